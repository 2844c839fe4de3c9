// Writes a whole volume.
#pragma once

#include "frmts/ccogif/write/draft.h"

namespace frmts::ccogif {

/// Throws, and leaves no complete file, where there is nothing to write or it cannot be written.
void write_volume(VolumeDraft& volume, Workshop& workshop, const std::string& path);

}  // namespace frmts::ccogif
