// The `ring` and `area` rules. Shapes reports the rings that do not close.
#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/validity.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

// False where the lines are not listed as one walks them, which leaves no direction to judge.
bool check_order(const Inspection& in, const Polygon& polygon) {
    const std::vector<DirectedLine>& walked_lines = in.shapes.walked_lines();
    for (size_t i = 0; i < walked_lines.size(); ++i) {
        const bool is_last = i + 1 == walked_lines.size();
        // The way back from a hole along a connecting line closes a ring that began before the hole did.
        if (walked_lines[i].closes || is_last || walked_lines[i + 1].follows_on) continue;
        const uint32_t corner = in.network.end_of(walked_lines[i]);
        const bool returns =
            std::any_of(walked_lines.begin(), walked_lines.begin() + static_cast<std::ptrdiff_t>(i),
                        [&](const DirectedLine& earlier) { return earlier.line == walked_lines[i].line; });
        if (returns) continue;
        in.log.report(rule_error("ring"), subject(polygon).at(in.network.location(corner)), "line ",
                      in.plan.lines[walked_lines[i + 1].line].id, " does not start at a point where line ",
                      in.plan.lines[walked_lines[i].line].id,
                      " ends. List the lines in clockwise order, sharing their points");
        return false;
    }
    return true;
}

void check_area(const Inspection& in, const Polygon& polygon, const Surface& surface) {
    if (!is_given(polygon.area)) return;
    const Box box = surface.rings[0].box();
    const double scale = in.scale.at(midpoint(box.low, box.high));
    const double ground = area(surface) / (scale * scale);
    double perimeter = 0;
    for (const Path& ring : surface.rings) perimeter += length(ring);
    // Rounding the coordinates to a millimetre can move the boundary by half of one.
    if (std::abs(ground - polygon.area) <= in.tolerances.area + perimeter * 0.0005) return;
    in.log.report(rule_warning("area"), subject(polygon), "the stated area is ", polygon.area,
                  " m\xC2\xB2, but the coordinates give ", Fixed{ground, 2},
                  " m\xC2\xB2 on the ground. Check the area and the boundary");
}

}  // namespace

void check_rings(const Inspection& in) {
    for (size_t i = 0; i < in.plan.polygons.size(); ++i) {
        const Polygon& polygon = in.plan.polygons[i];
        const Surface* surface = in.shapes.polygon(i);
        if (surface == nullptr) continue;
        if (const std::optional<Invalidity> fault = ValidityChecker().check(*surface)) {
            in.log.report(rule_error("ring"), subject(polygon).at(fault->location), fault->reason,
                          ". Check the order of its points and the direction of its arcs");
            continue;
        }
        if (check_order(in, polygon) && !in.shapes.is_clockwise()) {
            in.log.report(rule_error("ring"), subject(polygon),
                          "its boundary runs anticlockwise. Reverse its records 17");
        }
        check_area(in, polygon, *surface);
    }
}

}  // namespace frmts::csd
