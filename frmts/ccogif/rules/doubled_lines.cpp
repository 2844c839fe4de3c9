#include "frmts/ccogif/rules/doubled_lines.h"

#include "frmts/ccogif/rules/validate.h"
#include "frmts/common/geometry/box_index.h"

namespace frmts::ccogif {

void DoubledLineFinder::add(uint32_t line, const Path& curved) {
    const Path path = linearised(curved);
    if (!scale_) {
        scale_ = unit_.is_angle ? XY{std::cos(path.xy[0].y * unit_.size * radians_per_degree), 1} *
                                      (metres_per_degree * unit_.size)
                                : XY{unit_.size, unit_.size};
    }
    const auto in_metres = [&](size_t i) {
        return Vertex{{path.xy[i].x * scale_->x, path.xy[i].y * scale_->y}, path.vertex(i).z};
    };
    for (size_t i = 1; i < path.size(); ++i) segments_.push_back({in_metres(i - 1), in_metres(i), line});
}

void DoubledLineFinder::for_each_pair(double tolerance, const std::function<void(const Pair&)>& visit) const {
    std::vector<Box> boxes;
    boxes.reserve(segments_.size());
    for (const LineSegment& each : segments_) boxes.push_back(each.segment().box().grown(tolerance));
    BoxIndex(boxes).for_each_pair([&](size_t i, size_t k) {
        const LineSegment& s = segments_[std::min(i, k)];
        const LineSegment& t = segments_[std::max(i, k)];
        if (s.line == t.line) return;
        double reach = doubled_line_tolerance;
        std::optional<XY> shared = find_overlap(s.segment(), t.segment(), reach);
        if (!shared && tolerance > reach) shared = find_overlap(s.segment(), t.segment(), reach = tolerance);
        // Boundaries at different heights cannot be one line.
        if (!shared || std::abs(s.height_at(*shared) - t.height_at(*shared)) > reach) return;
        double gap = 0;
        for (const double apart : {s.segment().distance_to(t.a.xy), s.segment().distance_to(t.b.xy),
                                   t.segment().distance_to(s.a.xy), t.segment().distance_to(s.b.xy)}) {
            if (apart <= reach) gap = std::max(gap, apart);
        }
        visit({s.line, t.line, {shared->x / scale_->x, shared->y / scale_->y}, gap});
    });
}

void check_doubled_lines(Entities& entities, Shapes& shapes) {
    const CoordinateFormat& format = entities.format();
    DoubledLineFinder finder({format.is_geographic ? 1 / format.degree : 1, format.is_geographic});
    Path path;
    for (uint32_t line = 0; line < entities.count(Kind::line); ++line) {
        const LineReferences references = entities.references(line);
        const bool has_one_area = (references[entity::left_area] == 0) != (references[entity::right_area] == 0);
        if (has_one_area && references[entity::collocated] == 0 && shapes.line(line, entities.data_set().is_3d(), path))
            finder.add(line, path);
    }
    std::vector<bool> is_reported(entities.count(Kind::line));
    finder.for_each_pair(doubled_line_tolerance, [&](const DoubledLineFinder::Pair& pair) {
        if (is_reported[pair.later]) return;
        is_reported[pair.later] = true;
        entities.log().report(rule_warning("doubled-line"),
                              entities.subject({Kind::line, pair.later}).at(pair.location), "it lies along line ",
                              entities.id({Kind::line, pair.earlier}),
                              ", and each has an area on one side only. Store the boundary once, with both areas");
    });
}

}  // namespace frmts::ccogif
