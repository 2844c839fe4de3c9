// The checksums that earlier releases put into GeoPackages, which must still copy back unchanged.
#pragma once

#include "frmts/ccogif/write/collect/volume_draft.h"

namespace frmts::ccogif {

/// Whether the data set came with one of those, and still has it. They cannot tell which entities were edited.
bool matches_released_checksum(DataSetDraft& data_set, FeatureStore& store);

}  // namespace frmts::ccogif
