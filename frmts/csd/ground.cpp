#include "frmts/csd/ground.h"

#include "frmts/common/geometry/segment.h"

namespace frmts::csd {
namespace {

double flattening_of(const ReferenceSystem& system) {
    return system.inverse_flattening > 0 ? 1 / system.inverse_flattening : 0;
}

}  // namespace

Ground::Ground(const TransverseMercator& grid, const ReferenceSystem& spheroid) {
    geod_init(&spheroid_, spheroid.semi_major, flattening_of(spheroid));
    context_.reset(proj_context_create());
    proj_log_level(context_.get(), PJ_LOG_NONE);
    const std::string definition = cat("+proj=tmerc +lat_0=", grid.latitude_of_origin, " +lon_0=", grid.meridian,
                                       " +k=", grid.scale, " +x_0=", grid.false_easting, " +y_0=", grid.false_northing,
                                       " +a=", spheroid.semi_major, " +f=", flattening_of(spheroid));
    projection_.reset(proj_create(context_.get(), definition.c_str()));
    if (!projection_) throw Error("PROJ cannot set up ", definition);
}

Ground::Ground(const LocalPlane& plane, const ReferenceSystem& spheroid) : plane_(plane) {
    geod_init(&spheroid_, spheroid.semi_major, flattening_of(spheroid));
}

XY Ground::to_degrees(XY location) const {
    if (!projection_) return plane_ ? plane_->to_degrees(location) : XY{no_real, no_real};
    const PJ_COORD radians = proj_trans(projection_.get(), PJ_INV, proj_coord(location.x, location.y, 0, 0));
    proj_errno_reset(projection_.get());
    return XY{radians.lp.lam, radians.lp.phi} * (1 / radians_per_degree);
}

Leg Ground::leg(XY from, XY to) const {
    const XY start = to_degrees(from);
    const XY end = to_degrees(to);
    if (!is_finite(start) || !is_finite(end)) {
        const double bearing = pi / 2 - direction(from, to);
        return {distance(from, to), bearing, bearing + pi};
    }
    Leg leg;
    geod_inverse(&spheroid_, start.y, start.x, end.y, end.x, &leg.length, &leg.azimuth, &leg.back_azimuth);
    return {leg.length, leg.azimuth * radians_per_degree, leg.back_azimuth * radians_per_degree + pi};
}

double Ground::scale(XY from, XY to) const {
    if (distance(from, to) < 1) to = from + XY{1, 0};
    const double factor = distance(from, to) / leg(from, to).length;
    return std::isfinite(factor) && factor > 0 ? factor : 1;
}

double Ground::area(const Surface& surface) const {
    // Across this the scale changes by two parts in a million at most.
    constexpr double small = 300;
    const Box box = envelope(surface.rings[0]);
    if (is_flat() || surface.shells.size() > 1 || distance(box.low, box.high) < small)
        return frmts::area(surface) / std::pow(scale(box.low, box.high), 2);
    double total = 2 * geodesic_area(surface.rings[0]);
    for (const Path& ring : surface.rings) total -= geodesic_area(ring);
    return std::isfinite(total) ? total : frmts::area(surface);
}

// The polygon of the chords, and then what each arc adds to it.
double Ground::geodesic_area(const Path& ring) const {
    geod_polygon polygon{};
    geod_polygon_init(&polygon, 0);
    double bulges = 0;
    for_each_segment(ring, [&](const Segment& segment, size_t /*first*/, size_t /*last*/) {
        const XY corner = to_degrees(segment.a);
        geod_polygon_addpoint(&spheroid_, &polygon, corner.y, corner.x);
        if (!segment.arc) return;
        const Arc& arc = *segment.arc;
        bulges += std::pow(arc.radius / scale(arc.at(0.25), arc.at(0.75)), 2) * (arc.sweep - std::sin(arc.sweep)) / 2;
    });
    double chords = 0;
    geod_polygon_compute(&spheroid_, &polygon, 0, 1, &chords, nullptr);
    return std::abs(chords + bulges);
}

}  // namespace frmts::csd
