// Writes a whole volume.
#pragma once

#include "frmts/ccogif/write/collect/volume_draft.h"

namespace frmts::ccogif {

/// Throws, and leaves no complete file, where there is nothing to write or it cannot be written.
void write_volume(VolumeDraft& volume, WriteContext& context, const std::string& path);

}  // namespace frmts::ccogif
