// From OGR geometry to the writers' plain shapes.
#pragma once

#include <ogr_geometry.h>

#include "frmts/common/geometry/geometry.h"
#include "frmts/common/losses.h"

namespace ogr {

/// Replaces `parts` by those of a geometry, which may be null. A multi-polygon stays one area, and rings are closed.
/// What is left out is counted in `losses` under the feature's number.
void split_geometry(const OGRGeometry* geometry, int64_t feature, frmts::GeometryParts& parts, frmts::Losses& losses);

/// Repairs a surface that has no arcs with GEOS: shells are united, and holes are cut from them. False, with the
/// surface unchanged, where GDAL has no GEOS or nothing would be left.
bool make_valid(frmts::Surface& surface);

}  // namespace ogr
