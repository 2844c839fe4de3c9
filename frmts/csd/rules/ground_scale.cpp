#include "frmts/csd/rules/ground_scale.h"

namespace frmts::csd {

GroundScale::GroundScale(const ReferenceSystem& system) {
    if (system.mode != Mode::projected) return;
    context_.reset(proj_context_create());
    proj_log_level(context_.get(), PJ_LOG_NONE);
    const TransverseMercator& grid = system.grid;
    const double flattening = system.inverse_flattening > 0 ? 1 / system.inverse_flattening : 0;
    const std::string definition =
        cat("+proj=tmerc +lat_0=", grid.latitude_of_origin, " +lon_0=", grid.meridian, " +k=", grid.scale,
            " +x_0=", grid.false_easting, " +y_0=", grid.false_northing, " +a=", system.semi_major, " +f=", flattening);
    projection_.reset(proj_create(context_.get(), definition.c_str()));
    if (!projection_) throw Error("PROJ cannot set up ", definition);
}

double GroundScale::at(XY location) const {
    if (!projection_) return 1;
    const PJ_COORD radians = proj_trans(projection_.get(), PJ_INV, proj_coord(location.x, location.y, 0, 0));
    const double factor = std::isfinite(radians.lp.lam) ? proj_factors(projection_.get(), radians).meridional_scale : 0;
    proj_errno_reset(projection_.get());
    return std::isfinite(factor) && factor > 0 ? factor : 1;
}

double GroundScale::along(XY from, XY to) const {
    constexpr double short_line = 1000;
    const double middle = at(midpoint(from, to));
    return distance(from, to) < short_line ? middle : (at(from) + 4 * middle + at(to)) / 6;
}

}  // namespace frmts::csd
