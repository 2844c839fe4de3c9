// Which datum a coordinate system is on. PROJ's own comparison will not do: it misses MapInfo's spellings, and its
// newer versions take an unknown datum for any other on the same ellipsoid.
#pragma once

#include "ogr/common/crs.h"

namespace ogr {

/// The EPSG code of the datum's geographic system, such as 4283 for GDA94. It is 0 unless the datum is one that the
/// formats name, by its code or one of its spellings, and has its ellipsoid and the meridian of Greenwich.
int known_datum_of(const OGRSpatialReference& crs);

/// As GDAL spells it. Empty in a local system.
std::string datum_name_of(const OGRSpatialReference& crs);

/// False where the datum of one of them is called unknown, and the other's is called something else.
bool may_share_datum(const OGRSpatialReference& a, const OGRSpatialReference& b);

/// A copy in which a known datum has the name by which PROJ knows it.
Crs with_registered_datum(const OGRSpatialReference& crs);

}  // namespace ogr
