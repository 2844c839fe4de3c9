#include "frmts/csd/write/assembly.h"

#include "frmts/csd/shapes.h"

namespace frmts::csd {

Assembly::Assembly(PlanDraft& draft, const WriteOptions& write_options, Losses& write_losses)
    : plan(draft.plan), options(write_options), losses(write_losses), is_copy(draft.is_copy) {
    const auto note_highest = [](const auto& features, Ids& ids) {
        for (const auto& feature : features) ids.highest = std::max(ids.highest, feature.record.id);
    };
    note_highest(draft.points, point_ids_);
    note_highest(draft.lines, line_ids_);
    note_highest(draft.polygons, polygon_ids_);
}

int64_t Assembly::claim(Ids& ids, int64_t wanted, const char* entity) const {
    static constexpr Loss renumbered{"ids are used twice, and the later feature gets another"};
    if (is_given(wanted)) {
        if (ids.taken.insert(wanted).second) return wanted;
        if (is_copy) throw Error("two features are ", entity, ' ', wanted, ". Clear the id of the one that was added");
        losses.note(renumbered, entity, ' ', wanted);
    }
    if (ids.highest == std::numeric_limits<int64_t>::max()) throw Error("no id is left for a new ", entity);
    return ++ids.highest;
}

uint32_t Assembly::add_point(Point point) {
    point.id = claim(point_ids_, point.id, "point");
    plan.points.push_back(point);
    return static_cast<uint32_t>(plan.points.size() - 1);
}

uint32_t Assembly::add_line(Line line, LineShape shape) {
    line.id = claim(line_ids_, line.id, "line");
    plan.lines.push_back(line);
    shapes.push_back(std::move(shape));
    return static_cast<uint32_t>(plan.lines.size() - 1);
}

uint32_t Assembly::add_polygon(Polygon polygon, Boundary boundary) {
    polygon.id = claim(polygon_ids_, polygon.id, "polygon");
    plan.polygons.push_back(polygon);
    boundaries.push_back(std::move(boundary));
    return static_cast<uint32_t>(plan.polygons.size() - 1);
}

Path Assembly::path_of(uint32_t line) const {
    const LineShape& shape = shapes[line];
    Path path;
    path.xy.push_back(location(shape.from));
    path.xy.insert(path.xy.end(), shape.inner.begin(), shape.inner.end());
    path.xy.push_back(location(shape.to));
    const std::optional<XY> centre = location_at(shape.arc.x, shape.arc.y);
    if (centre && std::string_view(plan.lines[line].construction) == "A") curve_clockwise(*centre, path);
    return path;
}

void Assembly::store_shapes(const char* reverse_letter) {
    plan.arcs.clear();
    plan.string_vertices.clear();
    plan.steps.clear();
    for (size_t i = 0; i < shapes.size(); ++i) {
        Line& line = plan.lines[i];
        const LineShape& shape = shapes[i];
        line.from = plan.points[shape.from].id;
        line.to = plan.points[shape.to].id;
        if (is_given(shape.arc.x)) plan.arcs.push_back({0, line.id, shape.arc.radius, shape.arc.x, shape.arc.y});
        int64_t sequence = 0;
        for (const XY vertex : shape.inner)
            plan.string_vertices.push_back({0, line.id, ++sequence, vertex.x, vertex.y});
    }
    for (size_t i = 0; i < boundaries.size(); ++i) {
        int64_t sequence = 0;
        for (const Step& step : boundaries[i].steps)
            plan.steps.push_back(
                {0, plan.polygons[i].id, ++sequence, plan.lines[step.line].id, step.backwards ? reverse_letter : "F"});
    }
    plan.line_index = index_by_id(plan.lines);
}

Role Assembly::role_of(const Polygon& polygon) const {
    const Role role = role_by_name(polygon);
    const bool has_interest_type = is_given(polygon.type) && (polygon.type == options.letters.interest ||
                                                              polygon.type == options.template_letters.interest);
    return role == Role::tenure && has_interest_type ? Role::interest : role;
}

}  // namespace frmts::csd
