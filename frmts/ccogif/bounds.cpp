#include "frmts/ccogif/bounds.h"

#include "frmts/common/geometry/locate.h"

namespace frmts::ccogif {
namespace {

// By the arithmetic that the vertices go through, so that one on the boundary stays on it.
double coordinate_of(double stated, Axis axis, const CoordinateFormat& format, bool from_origin) {
    if (!from_origin) axis.origin = 0;
    if (!format.is_geographic) return axis.coordinate(stated);
    return axis.coordinate(axis.type == ValueType::dms ? std::round(stated * ticks_per_degree)
                                                       : stated * format.degree / std::abs(axis.scaled(1)));
}

Surface polygon_of(const DataSetHeader& header, const CoordinateFormat& format, bool from_origin) {
    std::vector<XY> corners;
    for (const auto& [x, y] : header.bounds) {
        if (x && y)
            corners.push_back(
                {coordinate_of(*x, format.x, format, from_origin), coordinate_of(*y, format.y, format, from_origin)});
    }
    Surface polygon;
    if (corners.size() < 2) return polygon;
    // Two pairs can only be the corners of a box.
    if (corners.size() == 2)
        corners = {corners[0], {corners[0].x, corners[1].y}, corners[1], {corners[1].x, corners[0].y}};
    corners.push_back(corners.front());
    polygon.rings.add().xy = corners;
    polygon.shells = {0};
    return polygon;
}

}  // namespace

Bounds::Bounds(const DataSetHeader& header, const CoordinateFormat& format)
    : polygons_{polygon_of(header, format, false), polygon_of(header, format, true)},
      lowest_(format.z.scaled(header.z_min.value_or(-HUGE_VAL))),
      highest_(format.z.scaled(header.z_max.value_or(HUGE_VAL))) {}

Box Bounds::box(bool from_origin) const {
    Box box;
    for (const Path& ring : polygons_[from_origin ? 1 : 0].rings) {
        for (const XY corner : ring.xy) box.add(corner);
    }
    return box;
}

bool Bounds::contains(XY location, bool from_origin) const {
    const Surface& polygon = polygons_[from_origin ? 1 : 0];
    return polygon.shells.empty() || locate(location, polygon) != Location::outside;
}

}  // namespace frmts::ccogif
