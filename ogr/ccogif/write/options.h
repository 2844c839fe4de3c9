// The creation options.
#pragma once

#include "frmts/ccogif/write/collect/volume_draft.h"
#include "ogr/common/options.h"

namespace ogr::ccogif {

/// For GDAL_DMD_CREATIONOPTIONLIST.
std::string creation_option_list();

frmts::ccogif::WriteOptions read_creation_options(const Options& options);

}  // namespace ogr::ccogif
