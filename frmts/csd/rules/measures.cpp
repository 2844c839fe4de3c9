// The `distance`, `arc` and `angle` rules: stated values against the coordinates.
#include "frmts/common/geometry/arcs.h"
#include "frmts/common/text/numbers.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

Fixed metres(double value) {
    return {value, 3};
}

void check_radius(const Inspection& in, size_t line, const Path& path) {
    const CircularArc& arc = in.plan.arcs[in.network.links(line).arc];
    const XY centre{arc.x, arc.y};
    const Subject where = subject(arc).at(path.xy[1]);
    if (!is_given(arc.radius)) return in.log.report(rule_warning("arc"), where, "record 15 gives no radius");
    const double first = distance(centre, path.xy.front()) / in.scale.along(centre, path.xy.front());
    const double second = distance(centre, path.xy.back()) / in.scale.along(centre, path.xy.back());
    if (std::max(std::abs(first - arc.radius), std::abs(second - arc.radius)) <= in.tolerances.distance) return;
    in.log.report(rule_warning("arc"), where, "the stated radius is ", arc.radius, " m, but the ends are ",
                  metres(first), " m and ", metres(second),
                  " m from the centre on the ground. Check the radius and the centre");
}

void check_line(const Inspection& in, size_t i, const Path& path) {
    const Line& line = in.plan.lines[i];
    const bool is_arc = !path.arc_mids.empty();
    if (is_arc) check_radius(in, i, path);
    if (!is_given(line.distance)) return;
    const double scale = in.scale.along(path.xy.front(), path.xy.back());
    const double chord = distance(path.xy.front(), path.xy.back()) / scale;
    const double expected = is_arc ? length(path) / scale : chord;
    const auto agrees = [&](double ground) { return std::abs(ground - line.distance) <= in.tolerances.distance; };
    if (agrees(expected) || agrees(chord)) return;
    in.log.report(rule_warning("distance"), in.network.line_subject(i), "the stated distance is ", line.distance,
                  " m, but the coordinates give ", metres(expected), " m on the ground",
                  is_arc ? cat(" along the arc (", metres(chord), " m by the chord)") : "", ", ",
                  metres(std::abs(expected - line.distance)), " m apart. Check the distance and its two points");
}

// From a point to the other end of a line that ends there.
std::optional<XY> chord_from(const Inspection& in, uint32_t point, int64_t line_id) {
    const uint32_t line = in.network.find_line(line_id);
    if (line == not_found || point == not_found) return std::nullopt;
    const LineLinks& links = in.network.links(line);
    const std::optional<XY> near = in.network.location(point);
    const std::optional<XY> far = in.network.location(links.from == point ? links.to : links.from);
    if ((links.from != point && links.to != point) || !near || !far) return std::nullopt;
    return *far - *near;
}

std::string as_dms(double radians) {
    const int64_t seconds = std::llround(radians / radians_per_degree * 3600);
    return cat(seconds / 3600, ':', seconds / 60 % 60, ':', seconds % 60);
}

void check_angle(const Inspection& in, const Angle& angle) {
    const uint32_t point = in.network.find_point(angle.point);
    const std::optional<XY> from = chord_from(in, point, angle.from_line);
    const std::optional<XY> to = chord_from(in, point, angle.to_line);
    if (!from || !to || !is_given(angle.degrees)) return;
    const double clockwise = positive_angle(std::atan2(cross(*to, *from), dot(*to, *from)));
    const double error = std::abs(std::remainder(clockwise - angle.degrees * radians_per_degree, 2 * pi));
    const double offset = error * std::sqrt(std::min(dot(*from, *from), dot(*to, *to)));
    if (!(offset > in.tolerances.angle)) return;
    in.log.report(rule_warning("angle"), subject(angle).at(in.network.location(point)), "the stated angle is ",
                  angle.dms, ", but the coordinates give ", as_dms(clockwise), " clockwise from line ", angle.from_line,
                  " to line ", angle.to_line, ": ", metres(offset),
                  " m at the end of the shorter. Check the angle and its direction");
}

}  // namespace

void check_measures(const Inspection& in) {
    Path path;
    for (size_t line = 0; line < in.plan.lines.size(); ++line) {
        if (in.shapes.line(line, path)) check_line(in, line, path);
    }
    for (const Angle& angle : in.plan.angles) check_angle(in, angle);
}

}  // namespace frmts::csd
