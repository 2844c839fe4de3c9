#include "frmts/ccogif/bounds.h"

#include "frmts/common/locate.h"

namespace frmts::ccogif {

Bounds::Bounds(const Metadata& header, const Frame& frame)
    : origin_{frame.x.coordinate(0), frame.y.coordinate(0)},
      lowest_(frame.z.scaled(number_in(header, "DSHR_Z_MIN").value_or(-HUGE_VAL))),
      highest_(frame.z.scaled(number_in(header, "DSHR_Z_MAX").value_or(HUGE_VAL))) {
    std::vector<XY> corners;
    for (size_t i = 1; i <= most_bounding_pairs; ++i) {
        const std::optional<double> x = number_in(header, cat("DSHR_BOUND_", i, "_X"));
        const std::optional<double> y = number_in(header, cat("DSHR_BOUND_", i, "_Y"));
        if (x && y) corners.push_back(frame.is_geographic ? XY{*x, *y} : XY{frame.x.scaled(*x), frame.y.scaled(*y)});
    }
    if (corners.size() < 2) return;
    // Two pairs can only be the corners of a box.
    if (corners.size() == 2)
        corners = {corners[0], {corners[0].x, corners[1].y}, corners[1], {corners[1].x, corners[0].y}};
    corners.push_back(corners.front());
    polygon_.rings.add().xy = corners;
    polygon_.shells = {0};
}

bool Bounds::holds(XY place, bool from_origin) const {
    return polygon_.shells.empty() || locate(from_origin ? place - origin_ : place, polygon_) != Location::outside;
}

}  // namespace frmts::ccogif
