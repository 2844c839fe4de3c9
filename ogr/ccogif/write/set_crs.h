// Puts a CRS into a data set's header and, where the block is too small, its user records.
#pragma once

#include "frmts/ccogif/write/collect/volume_draft.h"
#include "ogr/common/crs.h"

namespace ogr::ccogif {

/// A source's header stays where it still reads as this CRS.
/// False where a new block alone would put the data somewhere else.
bool set_crs(frmts::ccogif::DataSetDraft& data_set, const Crs& crs);

}  // namespace ogr::ccogif
