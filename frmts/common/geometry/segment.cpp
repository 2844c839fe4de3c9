#include "frmts/common/geometry/segment.h"

#include <array>

#include "frmts/common/text/numbers.h"

namespace frmts {
namespace {

using TwoPoints = std::optional<std::array<XY, 2>>;

// Past 1 where the angle lies outside the arc.
double fraction_of_sweep(const Arc& arc, double angle) {
    return positive_angle(arc.sweep < 0 ? arc.start - angle : angle - arc.start) / std::abs(arc.sweep);
}

TwoPoints cut_line_and_circle(XY a, XY b, const Arc& circle, double tolerance) {
    if (a == b) return std::nullopt;
    const XY along = (b - a) * (1 / distance(a, b));
    const double offset = std::abs(cross(along, circle.centre - a));
    if (!(circle.radius - offset > tolerance)) return std::nullopt;
    const double foot = dot(along, circle.centre - a);
    const double half_chord = std::sqrt((circle.radius - offset) * (circle.radius + offset));
    return std::array{a + along * (foot - half_chord), a + along * (foot + half_chord)};
}

TwoPoints cut_circles(const Arc& p, const Arc& q, double tolerance) {
    const double apart = distance(p.centre, q.centre);
    if (!(std::min(p.radius + q.radius - apart, apart - std::abs(p.radius - q.radius)) > tolerance))
        return std::nullopt;
    const XY along = (q.centre - p.centre) * (1 / apart);
    const double foot = (apart + (p.radius - q.radius) * (p.radius + q.radius) / apart) / 2;
    const XY half_chord = XY{-along.y, along.x} * std::sqrt(std::max(0.0, (p.radius - foot) * (p.radius + foot)));
    return std::array{p.centre + along * foot - half_chord, p.centre + along * foot + half_chord};
}

}  // namespace

Box Segment::box() const {
    Box box = box_of(a, b);
    if (!arc) return box;
    for (int quarter = 0; quarter < 4; ++quarter) {
        if (fraction_of_sweep(*arc, quarter * pi / 2) < 1) box.add(polar(arc->centre, arc->radius, quarter * pi / 2));
    }
    return box;
}

double Segment::fraction_at(XY point) const {
    if (!arc) return nearest_fraction(point, a, b);
    const double fraction = fraction_of_sweep(*arc, direction(arc->centre, point));
    return fraction <= 1 ? fraction : distance(point, a) <= distance(point, b) ? 0 : 1;
}

Box envelope(const Path& path) {
    Box box = path.box();
    for (const size_t mid : path.arc_mids)
        box.add(Segment::through(path.xy[mid - 1], path.xy[mid], path.xy[mid + 1]).box());
    return box;
}

double orientation(XY a, XY b, XY point) {
    const XY u = b - a;
    const XY v = point - a;
    const double product = u.y * v.x;
    const double rough = u.x * v.y - product;
    if (std::abs(rough) > 1e-14 * std::abs(product)) return rough;
    // Kahan's determinant, which keeps the bits that the two products lose.
    return std::fma(u.x, v.y, -product) - std::fma(u.y, v.x, -product);
}

std::optional<XY> crossing(XY a, XY b, XY c, XY d) {
    const auto opposite = [](double p, double q) { return (p < 0 && q > 0) || (p > 0 && q < 0); };
    const double side_of_a = orientation(c, d, a);
    const double side_of_b = orientation(c, d, b);
    if (!opposite(side_of_a, side_of_b) || !opposite(orientation(a, b, c), orientation(a, b, d))) return std::nullopt;
    return a + (b - a) * (side_of_a / (side_of_a - side_of_b));
}

void find_crossings(const Segment& s, const Segment& t, double tolerance, std::vector<XY>& points) {
    if (!s.arc && !t.arc) {
        if (const std::optional<XY> point = crossing(s.a, s.b, t.a, t.b)) points.push_back(*point);
        return;
    }
    const TwoPoints cuts = !s.arc   ? cut_line_and_circle(s.a, s.b, *t.arc, tolerance)
                           : !t.arc ? cut_line_and_circle(t.a, t.b, *s.arc, tolerance)
                                    : cut_circles(*s.arc, *t.arc, tolerance);
    if (!cuts) return;
    const auto is_within = [](const Segment& segment, XY point) {
        const double fraction = segment.fraction_at(point);
        return fraction > 0 && fraction < 1;
    };
    for (const XY point : *cuts) {
        if (is_within(s, point) && is_within(t, point)) points.push_back(point);
    }
}

std::optional<XY> find_overlap(const Segment& s, const Segment& t, double tolerance) {
    // Such a stretch starts and ends at an end of one or the other.
    std::array<double, 4> limits{};
    size_t count = 0;
    const auto add = [&](double fraction) {
        size_t i = count++;
        for (; i > 0 && limits[i - 1] > fraction; --i) limits[i] = limits[i - 1];
        limits[i] = fraction;
    };
    if (t.distance_to(s.a) <= tolerance) add(0);
    if (t.distance_to(s.b) <= tolerance) add(1);
    for (const XY end : {t.a, t.b}) {
        if (s.distance_to(end) <= tolerance) add(s.fraction_at(end));
    }
    for (size_t i = 1; i < count; ++i) {
        const auto point_at = [&](double part) { return s.at(limits[i - 1] + (limits[i] - limits[i - 1]) * part); };
        const auto is_shared = [&](double part) { return t.distance_to(point_at(part)) <= tolerance; };
        if ((limits[i] - limits[i - 1]) * s.length() > 5 * tolerance && is_shared(0.25) && is_shared(0.5) &&
            is_shared(0.75))
            return point_at(0.5);
    }
    return std::nullopt;
}

}  // namespace frmts
