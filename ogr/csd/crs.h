// A plan's reference system, as GDAL knows it.
#pragma once

#include "frmts/csd/reference_system.h"
#include "ogr/common/crs.h"

namespace ogr::csd {

Crs make_crs(const frmts::csd::ReferenceSystem& system);

}  // namespace ogr::csd
