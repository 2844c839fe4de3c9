// A copy: features that name their points and lines. Those names and the points' places make the plan, and the other
// geometry adds only what no field holds.

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/locate.h"
#include "frmts/common/geometry/segment.h"
#include "frmts/csd/shapes.h"
#include "frmts/csd/write/assembly.h"

namespace frmts::csd {
namespace {

constexpr Loss stale_line{
    "lines are drawn by their points, their linconst and their centre, which their geometry does not fit"};
constexpr Loss stale_polygon{
    "polygons are drawn by their line_ids, which their geometry does not fit. Clear line_ids to use the geometry"};
constexpr Loss new_centre{
    "arcs take their centre from their geometry, since centre_x and centre_y are blank or do not fit"};
constexpr Loss new_label{"polygons get a new label point, since theirs is far from them"};

// Past the rounding of coordinates and the bending of a reprojection.
constexpr double near = 0.005;

bool is_drawn_by(const Path& given, const Path& made) {
    if (distance(given.xy.front(), made.xy.front()) > near || distance(given.xy.back(), made.xy.back()) > near)
        return false;
    if (given.size() == made.size() && std::equal(given.xy.begin(), given.xy.end(), made.xy.begin(),
                                                  [](XY a, XY b) { return distance(a, b) <= near; }))
        return true;
    const auto lies_on_it = [&](XY vertex) {
        bool found = false;
        for_each_segment(made,
                         [&](const Segment& segment, size_t, size_t) { found |= segment.distance_to(vertex) <= near; });
        return found;
    };
    return std::all_of(given.xy.begin(), given.xy.end(), lies_on_it);
}

// The stated centre stands if it fits the ends and the radius, or if the geometry was drawn from it.
void settle_centre(const LineDraft& line, XY from, XY to, LineShape& shape, Losses& losses) {
    const Path& path = line.path;
    if (const std::optional<XY> centre = location_at(line.arc.x, line.arc.y)) {
        const auto fits = [&](XY end) {
            return std::abs(distance(*centre, end) - line.arc.radius) < 0.05 + line.arc.radius / 1000;
        };
        if (path.size() < 3 || (fits(from) && fits(to))) return;
        Path drawn{{path.xy.front(), path.xy.back()}, {}, {}};
        curve_clockwise(*centre, drawn);
        if (is_drawn_by(path, drawn)) return;
    }
    if (path.size() < 3) return;
    const size_t last = path.xy.front() == path.xy.back() && path.size() > 3 ? path.size() - 2 : path.size() - 1;
    const std::optional<Arc> arc = arc_through(path.xy[0], path.xy[(last + 1) / 2], path.xy[last]);
    if (!arc) return;
    if (arc->sweep > 0) std::swap(shape.from, shape.to);
    shape.arc.x = arc->centre.x;
    shape.arc.y = arc->centre.y;
    losses.note(new_centre, line.source);
}

void link_line(LineDraft& line, const IdIndex& points, Assembly& assembly) {
    const auto find_end = [&](int64_t id) {
        const uint32_t point = points.find(id);
        if (point == not_found) {
            throw Error(line.source, ": ", is_given(line.record.id) ? cat("line ", line.record.id) : "it",
                        " names point ", id, ", which is not among the points");
        }
        return point;
    };
    LineShape shape{find_end(line.record.from), find_end(line.record.to), line.arc, {}, !is_given(line.record.id)};
    const XY from = assembly.location(shape.from);
    const XY to = assembly.location(shape.to);
    Path& path = line.path;
    if (!path.empty() && distance(path.xy.front(), to) + distance(path.xy.back(), from) <
                             distance(path.xy.front(), from) + distance(path.xy.back(), to))
        path.reverse();
    if (shape.is_new && !is_given(line.record.construction))
        line.record.construction = !path.arc_mids.empty() || is_given(line.arc.x) ? "A" : path.size() > 2 ? "T" : "S";
    const std::string_view construction = line.record.construction;
    if (construction == "T" && path.size() > 2) {
        if (!stroke(path, 0.001)) path = linearised(path);
        shape.inner.assign(path.xy.begin() + 1, path.xy.end() - 1);
    }
    const uint32_t first = shape.from;
    if (construction == "A") settle_centre(line, from, to, shape, assembly.losses);
    if (shape.from != first) path.reverse();
    const uint32_t added = assembly.add_line(line.record, std::move(shape));
    if (!path.empty() && !is_drawn_by(path, assembly.path_of(added))) assembly.losses.note(stale_line, line.source);
}

// A ring of one or two lines may be walked either way, so it is turned to have its polygon on the right.
void orient_short_rings(const std::vector<DirectedLine>& walked, const Assembly& assembly, std::vector<Step>& steps) {
    struct Ring {
        size_t begin;
        size_t end;
        double area;
    };
    std::vector<Ring> rings;
    for (size_t i = 0; i < walked.size(); ++i) {
        if (!walked[i].follows_on) rings.push_back({i, i, 0});
        rings.back().end = i + 1;
    }
    const auto is_short = [&](const Ring& ring) { return ring.end - ring.begin <= 2 && walked[ring.end - 1].closes; };
    if (std::none_of(rings.begin(), rings.end(), is_short)) return;
    const XY base = assembly.location(assembly.shapes[steps[0].line].from);
    for (Ring& ring : rings) {
        for (size_t i = ring.begin; i < ring.end; ++i)
            ring.area += signed_area(assembly.path_of(steps[i].line), base) * (steps[i].backwards ? -1 : 1);
    }
    const Ring* shell = &*std::max_element(
        rings.begin(), rings.end(), [](const Ring& a, const Ring& b) { return std::abs(a.area) < std::abs(b.area); });
    for (const Ring& ring : rings) {
        if (!is_short(ring) || (ring.area < 0) == (&ring == shell)) continue;
        for (size_t i = ring.begin; i < ring.end; ++i) steps[i].backwards = !steps[i].backwards;
    }
}

void compare_shapes(const PolygonDraft& given, const Surface& made, Polygon& record, Losses& losses) {
    const Box box = envelope(made.rings[0]);
    const std::optional<XY> label = location_at(record.x, record.y);
    // Without the reader's metadata, a move to another grid leaves it behind.
    if (label && !box.grown(1000).contains({*label, *label})) {
        const XY inside = interior_point(linearised(made), to_millimetres).value_or(box.low);
        record.x = inside.x;
        record.y = inside.y;
        losses.note(new_label, given.source);
    }
    if (given.surface.shells.empty()) return;
    const bool is_stroked = made.has_arcs() && !given.surface.has_arcs();
    const double margin = is_stroked ? 1 : near;
    const Box given_box = envelope(given.surface.rings[0]);
    if (distance(box.low, given_box.low) > margin || distance(box.high, given_box.high) > margin ||
        std::abs(area(made) - area(given.surface)) > length(made.rings[0]) * margin / 10)
        losses.note(stale_polygon, given.source);
}

void link_polygons(const std::vector<PolygonDraft>& polygons, Assembly& assembly) {
    const IdIndex lines = index_by_id(assembly.plan.lines);
    for (const PolygonDraft& polygon : polygons) {
        const bool is_new = !is_given(polygon.record.id);
        Boundary boundary{{}, is_new, is_new};
        for (const int64_t id : polygon.line_ids) {
            boundary.steps.push_back({lines.find(id), false});
            if (boundary.steps.back().line != not_found) continue;
            throw Error(polygon.source, ": ", is_new ? "it" : cat("polygon ", polygon.record.id), " names line ", id,
                        ", which is not among the lines");
        }
        assembly.add_polygon(polygon.record, std::move(boundary));
    }
    assembly.store_shapes("R");
    ProblemLog discarded("line", false);
    const Network network(assembly.plan, discarded);
    const ReferenceSystem in_metres;
    Shapes shapes(network, in_metres, std::nullopt, discarded);
    for (size_t i = 0; i < polygons.size(); ++i) {
        const Surface* surface = shapes.polygon(i);
        std::vector<Step>& steps = assembly.boundaries[i].steps;
        for (size_t k = 0; k < steps.size(); ++k) steps[k].backwards = shapes.walked_lines()[k].backwards;
        orient_short_rings(shapes.walked_lines(), assembly, steps);
        if (surface != nullptr) {
            compare_shapes(polygons[i], *surface, assembly.plan.polygons[i], assembly.losses);
        } else if (!polygons[i].surface.shells.empty()) {
            throw Error(polygons[i].source, ": the line_ids of polygon ", assembly.plan.polygons[i].id,
                        " do not close round it. Correct them, or clear them to use its geometry");
        }
    }
}

// Takes out of `features` those that pass.
template <class Feature, class Passes>
std::vector<Feature> take(std::vector<Feature>& features, Passes passes) {
    std::vector<Feature> taken;
    std::vector<Feature> left;
    for (Feature& feature : features) (passes(feature) ? taken : left).push_back(std::move(feature));
    features = std::move(left);
    return taken;
}

}  // namespace

void link_copied_features(PlanDraft& draft, Assembly& assembly) {
    for (const PointDraft& point : take(draft.points, [](const PointDraft& each) { return is_given(each.record.id); }))
        assembly.add_point(point.record);
    const IdIndex points = index_by_id(assembly.plan.points);
    const auto names_its_ends = [](const LineDraft& line) {
        return is_given(line.record.from) && is_given(line.record.to);
    };
    for (LineDraft& line : take(draft.lines, names_its_ends)) link_line(line, points, assembly);
    const auto is_linked = [](const PolygonDraft& polygon) {
        return !polygon.line_ids.empty() || polygon.surface.shells.empty();
    };
    link_polygons(take(draft.polygons, is_linked), assembly);
}

}  // namespace frmts::csd
