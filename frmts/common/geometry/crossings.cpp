#include "frmts/common/geometry/crossings.h"

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/box_index.h"

namespace frmts {
namespace {

struct Segment {
    XY a;
    XY b;
    size_t ring;
    size_t next;  ///< The segment that follows in the ring.
};

bool lies_on(XY point, const Segment& segment) {
    return cross(segment.b - segment.a, point - segment.a) == 0 &&
           box_of(segment.a, segment.b).intersects({point, point});
}

std::vector<Segment> segments_of(const PathList& rings) {
    std::vector<Segment> segments;
    for (size_t ring = 0; ring < rings.size(); ++ring) {
        const Path straight = rings[ring].arc_mids.empty() ? Path() : linearised(rings[ring]);
        const std::vector<XY>& vertices = straight.empty() ? rings[ring].xy : straight.xy;
        const size_t first = segments.size();
        if (first == 0) segments.reserve(vertices.size());
        for (size_t i = 1; i < vertices.size(); ++i) {
            if (vertices[i - 1] == vertices[i]) continue;
            segments.push_back({vertices[i - 1], vertices[i], ring, segments.size() + 1});
        }
        if (segments.size() > first) segments.back().next = first;
    }
    return segments;
}

// One shared place is allowed between neighbours in a ring and between different rings; none otherwise.
std::optional<XY> clash(const Segment& s, const Segment& t, bool may_touch) {
    if (const std::optional<XY> location = crossing(s.a, s.b, t.a, t.b)) return location;
    std::optional<XY> touch;
    for (const auto& [end, other] : {std::pair(s.a, &t), std::pair(s.b, &t), std::pair(t.a, &s), std::pair(t.b, &s)}) {
        if (!lies_on(end, *other)) continue;
        if (!may_touch || (touch && *touch != end)) return end;
        touch = end;
    }
    return std::nullopt;
}

// Calls `visit(i, j)`, with i < j, for the boxes that meet. Those that follow each other lie close together.
template <class Visit>
void pair_by_runs(const std::vector<Box>& boxes, Visit visit) {
    constexpr size_t run = 8;
    std::vector<Box> runs((boxes.size() + run - 1) / run);
    for (size_t i = 0; i < boxes.size(); ++i) runs[i / run].add(boxes[i]);
    for (size_t a = 0; a < runs.size(); ++a) {
        for (size_t b = a; b < runs.size(); ++b) {
            if (!runs[a].intersects(runs[b])) continue;
            for (size_t i = a * run; i < std::min(boxes.size(), (a + 1) * run); ++i) {
                if (!boxes[i].intersects(runs[b])) continue;
                for (size_t j = std::max(i + 1, b * run); j < std::min(boxes.size(), (b + 1) * run); ++j) {
                    if (boxes[i].intersects(boxes[j])) visit(i, j);
                }
            }
        }
    }
}

}  // namespace

std::optional<XY> crossing(XY a, XY b, XY c, XY d) {
    const auto opposite = [](double p, double q) { return (p < 0 && q > 0) || (p > 0 && q < 0); };
    const double side_of_a = cross(d - c, a - c);
    const double side_of_b = cross(d - c, b - c);
    if (!opposite(side_of_a, side_of_b) || !opposite(cross(b - a, c - a), cross(b - a, d - a))) return std::nullopt;
    return a + (b - a) * (side_of_a / (side_of_a - side_of_b));
}

std::optional<XY> find_crossing(const PathList& rings) {
    const std::vector<Segment> segments = segments_of(rings);
    std::vector<Box> boxes;
    boxes.reserve(segments.size());
    for (const Segment& segment : segments) boxes.push_back(box_of(segment.a, segment.b));
    std::optional<XY> found;
    const auto test = [&](size_t i, size_t j) {
        const Segment& s = segments[i];
        const Segment& t = segments[j];
        const bool are_neighbours = s.next == j || t.next == i;
        // Neighbours can clash only by doubling back.
        if (!found && (!are_neighbours || dot(s.b - s.a, t.b - t.a) < 0))
            found = clash(s, t, s.ring != t.ring || are_neighbours);
    };
    constexpr size_t worth_an_index = 1024;
    if (segments.size() < worth_an_index) {
        pair_by_runs(boxes, test);
        return found;
    }
    const BoxIndex index(boxes);
    for (size_t i = 0; i < segments.size() && !found; ++i) {
        index.search(boxes[i], [&](size_t j) {
            if (j > i) test(i, j);
        });
    }
    return found;
}

}  // namespace frmts
