#include "frmts/common/geometry/locate.h"

#include <numeric>

#include "frmts/common/geometry/arcs.h"

namespace frmts {
namespace {

constexpr size_t segments_per_run = 16;

// Counts the segments that a ray to the east crosses.
struct Ray {
    XY origin;
    bool odd = false;
    bool touches = false;

    void test(const std::vector<XY>& vertices, size_t begin, size_t end) {
        for (size_t i = begin + 1; i < end; ++i) {
            const XY a = vertices[i - 1];
            const XY b = vertices[i];
            if ((a.y < origin.y && b.y < origin.y) || (a.y > origin.y && b.y > origin.y)) continue;
            const double side = cross(b - a, origin - a);
            if (side == 0 && box_of(a, b).intersects({origin, origin})) touches = true;
            if ((a.y > origin.y) != (b.y > origin.y) && (side > 0) == (b.y > a.y)) odd = !odd;
        }
    }

    [[nodiscard]] Location result() const {
        return touches ? Location::boundary : odd ? Location::inside : Location::outside;
    }
};

struct Span {
    double width;
    XY middle;
};

// The stretches of the line at height y that lie inside, widest first.
std::vector<Span> spans_at(const Surface& surface, double y) {
    std::vector<double> crossings;
    for (const Path& ring : surface.rings) {
        for (size_t i = 1; i < ring.size(); ++i) {
            const XY a = ring.xy[i - 1];
            const XY b = ring.xy[i];
            if ((a.y > y) != (b.y > y)) crossings.push_back(a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)));
        }
    }
    std::sort(crossings.begin(), crossings.end());
    std::vector<Span> spans;
    for (size_t i = 1; i < crossings.size(); i += 2) {
        spans.push_back({crossings[i] - crossings[i - 1], {(crossings[i] + crossings[i - 1]) / 2, y}});
    }
    std::stable_sort(spans.begin(), spans.end(), [](const Span& a, const Span& b) { return a.width > b.width; });
    return spans;
}

// Inside with room to spare, so that any reader's arithmetic agrees.
bool is_clearly_inside(XY point, const Surface& surface) {
    const double room = 1e-13 * (std::abs(point.x) + std::abs(point.y));
    return locate(point - XY{room, room}, surface) == Location::inside &&
           locate(point + XY{room, -room}, surface) == Location::inside && locate(point, surface) == Location::inside;
}

}  // namespace

Location locate(XY point, const Surface& surface) {
    Ray ray{point};
    for (const Path& ring : surface.rings) {
        if (ring.arc_mids.empty()) {
            ray.test(ring.xy, 0, ring.size());
        } else {
            const Path straight = linearised(ring);
            ray.test(straight.xy, 0, straight.size());
        }
    }
    return ray.result();
}

RingLocator::RingLocator(const Path& ring) : vertices_(linearised(ring).xy) {
    std::vector<Box> boxes((vertices_.size() + segments_per_run - 1) / segments_per_run);
    for (size_t i = 1; i < vertices_.size(); ++i) {
        boxes[(i - 1) / segments_per_run].add(box_of(vertices_[i - 1], vertices_[i]));
    }
    runs_ = BoxIndex(boxes);
}

Location RingLocator::locate(XY point) const {
    Ray ray{point};
    runs_.search({point, {std::numeric_limits<double>::infinity(), point.y}}, [&](size_t run) {
        ray.test(vertices_, run * segments_per_run, std::min(vertices_.size(), (run + 1) * segments_per_run + 1));
    });
    return ray.result();
}

bool RingLocator::encloses(const Path& other) const {
    // Rings mostly touch at their first vertex, and never along a segment: so ask at midpoints, starting far away.
    const size_t segments = other.size() - 1;
    for (size_t step = 0; step < segments; ++step) {
        const size_t i = (segments / 3 + step) % segments;
        const Location found = locate(midpoint(other.xy[i], other.xy[i + 1]));
        if (found != Location::boundary) return found == Location::inside;
    }
    return false;
}

std::vector<size_t> order_by_size(const std::vector<double>& areas) {
    std::vector<size_t> by_size(areas.size());
    std::iota(by_size.begin(), by_size.end(), 0);
    std::stable_sort(by_size.begin(), by_size.end(),
                     [&](size_t a, size_t b) { return std::abs(areas[a]) > std::abs(areas[b]); });
    return by_size;
}

std::vector<size_t> find_enclosing_rings(const PathList& rings, const std::vector<size_t>& by_size) {
    std::vector<Box> boxes;
    boxes.reserve(by_size.size());
    for (const size_t ring : by_size) boxes.push_back(linearised(rings[ring]).box());
    const BoxIndex index(boxes);
    std::vector<std::optional<RingLocator>> locators(rings.size());
    std::vector<size_t> parents(rings.size(), no_ring);
    std::vector<size_t> larger;
    for (size_t rank = 1; rank < by_size.size(); ++rank) {
        const Path inner = linearised(rings[by_size[rank]]);
        const XY centre = midpoint(boxes[rank].low, boxes[rank].high);
        larger.clear();
        index.search({centre, centre}, [&](size_t other) {
            if (other < rank) larger.push_back(other);
        });
        std::make_heap(larger.begin(), larger.end());
        for (auto end = larger.end(); end != larger.begin(); std::pop_heap(larger.begin(), end--)) {
            const size_t outer = by_size[larger.front()];
            if (!locators[outer]) locators[outer].emplace(rings[outer]);
            if (!locators[outer]->encloses(inner)) continue;
            parents[by_size[rank]] = outer;
            break;
        }
    }
    return parents;
}

std::optional<XY> interior_point(const Surface& surface, const std::function<XY(XY)>& snap, const Surface* also_in) {
    constexpr size_t most_spans = 4;
    constexpr size_t most_polygons = 16;
    constexpr int finest_division = 256;
    for (int parts = 2; parts <= finest_division; parts *= 2) {
        for (size_t polygon = 0; polygon < std::min(surface.shells.size(), most_polygons); ++polygon) {
            const Box box = surface.rings[surface.shells[polygon]].box();
            for (int part = 1; part < parts; part += 2) {
                const double y = snap({box.low.x, box.low.y + (box.high.y - box.low.y) * part / parts}).y;
                const std::vector<Span> spans = spans_at(surface, y);
                for (size_t i = 0; i < std::min(spans.size(), most_spans); ++i) {
                    const XY candidate = snap(spans[i].middle);
                    if (is_clearly_inside(candidate, surface) &&
                        (also_in == nullptr || is_clearly_inside(candidate, *also_in)))
                        return candidate;
                }
            }
        }
    }
    return std::nullopt;
}

}  // namespace frmts
