// A plan's reference system, as GDAL knows it.
#pragma once

#include "frmts/csd/reference_system.h"
#include "ogr/common/crs.h"

namespace ogr::csd {

Crs make_crs(const frmts::csd::ReferenceSystem& system);

/// The other way. Null is the plane. Throws for a system that Landgate does not take.
frmts::csd::ReferenceSystem reference_system_of(const Crs& crs);

std::optional<frmts::csd::Datum> datum_of(const OGRSpatialReference& crs);

}  // namespace ogr::csd
