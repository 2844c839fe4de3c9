// The `doubled-line` rule: a boundary that is stored twice, each time with an area on one side only.

#include "frmts/ccogif/rules/validate.h"
#include "frmts/common/geometry/box_index.h"
#include "frmts/common/geometry/segment.h"

namespace frmts::ccogif {
namespace {

constexpr double tolerance = 0.002;

/// In metres, near enough.
struct LineSegment {
    Vertex a;
    Vertex b;
    uint32_t line;
    XY location;  ///< Its middle, in the data set's coordinates.

    [[nodiscard]] Segment segment() const { return {a.xy, b.xy}; }
    [[nodiscard]] double height_at(XY point) const { return a.z + (b.z - a.z) * segment().fraction_at(point); }
};

std::vector<LineSegment> segments_of_one_sided_lines(Entities& entities, Shapes& shapes) {
    const CoordinateFormat& format = entities.format();
    std::optional<XY> scale;
    std::vector<LineSegment> segments;
    Path path;
    for (uint32_t line = 0; line < entities.count(Kind::line); ++line) {
        const LineReferences references = entities.references(line);
        if ((references[entity::left_area] == 0) == (references[entity::right_area] == 0) ||
            references[entity::collocated] != 0 || !shapes.line(line, entities.data_set().is_3d(), path)) {
            continue;
        }
        path = linearised(path);
        if (!scale) {
            scale = format.is_geographic ? XY{std::cos(path.xy[0].y / format.degree * radians_per_degree), 1} *
                                               (metres_per_degree / format.degree)
                                         : XY{1, 1};
        }
        const auto in_metres = [&](size_t i) {
            return Vertex{{path.xy[i].x * scale->x, path.xy[i].y * scale->y}, path.vertex(i).z};
        };
        for (size_t i = 1; i < path.size(); ++i)
            segments.push_back({in_metres(i - 1), in_metres(i), line, midpoint(path.xy[i - 1], path.xy[i])});
    }
    return segments;
}

// Boundaries at different heights cannot be one line.
bool lie_along(const LineSegment& s, const LineSegment& t) {
    const std::optional<XY> shared = find_overlap(s.segment(), t.segment(), tolerance);
    return shared && std::abs(s.height_at(*shared) - t.height_at(*shared)) <= tolerance;
}

}  // namespace

void check_doubled_lines(Entities& entities, Shapes& shapes) {
    const std::vector<LineSegment> segments = segments_of_one_sided_lines(entities, shapes);
    std::vector<Box> boxes;
    boxes.reserve(segments.size());
    for (const LineSegment& each : segments) boxes.push_back(each.segment().box().grown(tolerance));
    const BoxIndex index(boxes);

    std::vector<bool> is_reported(entities.count(Kind::line));
    for (size_t i = 0; i < segments.size(); ++i) {
        const LineSegment& s = segments[i];
        if (is_reported[s.line]) continue;
        index.search(boxes[i], [&](size_t k) {
            const LineSegment& t = segments[k];
            if (t.line <= s.line || is_reported[t.line] || !lie_along(s, t)) return;
            is_reported[t.line] = true;
            const XY location = s.segment().length() < t.segment().length() ? s.location : t.location;
            entities.log().report(rule_warning("doubled-line"), entities.subject({Kind::line, t.line}).at(location),
                                  "it lies along line ", entities.id({Kind::line, s.line}),
                                  ", and each has an area on one side only. Store the boundary once, with both areas");
        });
    }
}

}  // namespace frmts::ccogif
