// One straight segment or one circular arc, and where two of them cross.
#pragma once

#include <optional>
#include <vector>

#include "frmts/common/geometry/arcs.h"

namespace frmts {

struct Segment {
    XY a;
    XY b;
    std::optional<Arc> arc = std::nullopt;

    /// An arc through `mid`, or straight where the three lie in line.
    static Segment through(XY a, XY mid, XY b) { return {a, b, arc_through(a, mid, b)}; }

    [[nodiscard]] XY at(double fraction) const { return arc ? arc->at(fraction) : a + (b - a) * fraction; }
    [[nodiscard]] double length() const { return arc ? arc->radius * std::abs(arc->sweep) : distance(a, b); }
    /// With the bulge of an arc.
    [[nodiscard]] Box box() const;
    /// How far along, from 0 to 1, the nearest point lies.
    [[nodiscard]] double fraction_at(XY point) const;
    [[nodiscard]] double distance_to(XY point) const { return distance(point, at(fraction_at(point))); }
};

/// Calls `visit(segment, first, last)` with the indices of each segment's ends.
template <class Visit>
void for_each_segment(const Path& path, Visit visit) {
    auto mid = path.arc_mids.begin();
    for (size_t i = 0; i + 1 < path.size(); ++i) {
        if (mid != path.arc_mids.end() && *mid == i + 1) {
            visit(Segment::through(path.xy[i], path.xy[i + 1], path.xy[i + 2]), i, i + 2);
            ++mid;
            ++i;
        } else {
            visit(Segment{path.xy[i], path.xy[i + 1]}, i, i + 1);
        }
    }
}

/// The box of a path, with the bulges of its arcs.
Box envelope(const Path& path);

/// Positive where `point` lies to the left of a-b. The sign is right even where the three are nearly in line.
double orientation(XY a, XY b, XY point);

/// Where segment a-b passes from one side of c-d to the other. A touch is no crossing.
std::optional<XY> crossing(XY a, XY b, XY c, XY d);

/// Appends the points where two segments cross. Curves that cut into each other by no more than `tolerance` are
/// tangent, and do not.
void find_crossings(const Segment& s, const Segment& t, double tolerance, std::vector<XY>& points);

/// The middle of a stretch, longer than five times `tolerance`, where two segments are within it of each other.
std::optional<XY> find_overlap(const Segment& s, const Segment& t, double tolerance);

}  // namespace frmts
