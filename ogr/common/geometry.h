// From the formats' plain shapes to OGR geometry.
#pragma once

#include <ogr_geometry.h>

#include <memory>
#include <optional>

#include "frmts/common/geometry/geometry.h"

namespace ogr {

using Geometry = std::unique_ptr<OGRGeometry>;

/// Null for no place.
Geometry make_point(const std::optional<frmts::XY>& location);

/// `type` is a LineString or a CompoundCurve, with or without Z. Only the latter takes a path with arcs.
Geometry make_line(const frmts::Path& path, OGRwkbGeometryType type);

/// `type` is a Polygon, CurvePolygon, MultiPolygon or MultiSurface, with or without Z.
Geometry make_surface(const frmts::Surface& surface, OGRwkbGeometryType type);

}  // namespace ogr
