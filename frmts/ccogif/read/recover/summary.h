// What recovery has kept and lost, in words and in numbers.
#pragma once

#include "frmts/ccogif/read/recover/rebuild.h"
#include "frmts/ccogif/read/volume.h"
#include "frmts/common/metadata.h"

namespace frmts::ccogif {

/// Notes in each data set the lines that its own claims disprove, and adds them to the damage.
void disprove_lines(RecordStream& stream, Volume& volume, std::vector<Damage>& damage);

/// Logs each damaged place, and one warning for them all. Returns the same as metadata.
Metadata summarise(RecordStream& stream, const Volume& volume, const Rebuilt& rebuilt, ProblemLog& log);

}  // namespace frmts::ccogif
