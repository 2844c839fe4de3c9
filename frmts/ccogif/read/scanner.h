// The one pass that indexes a file.
#pragma once

#include "frmts/ccogif/read/cursor.h"
#include "frmts/ccogif/read/volume.h"

namespace frmts::ccogif {

/// Throws StructureError.
Volume scan_volume(RecordStream& stream, const std::string& encoding, ProblemLog& log, Inspection inspection);

/// A data group, from its DGHR to the end of its padding.
void scan_group(Cursor& cursor, DataSet& data_set);

}  // namespace frmts::ccogif
