// From dissected shapes to points, lines and polygons, with each line stored once.

#include "frmts/common/geometry/locate.h"
#include "frmts/common/geometry/ring_assembler.h"
#include "frmts/common/geometry/validity.h"
#include "frmts/csd/write/dissect.h"
#include "frmts/csd/write/graph.h"

namespace frmts::csd {
namespace {

constexpr Loss spread_line{
    "lines become several, or lie along a line that is there, so their stated distance is not used"};
constexpr Loss merged_point{"points lie on another, which takes only the values that it lacks"};
constexpr Loss surround_hole{"the surround has holes, which may be gaps between the lots"};

using Trace = std::vector<DirectedEdge>;

/// What is known of an edge of the graph.
struct EdgeUse {
    Step step{not_found, false};  ///< Its line, and whether that runs against it.
    const LineDraft* feature = nullptr;
    bool is_string = false;
    bool is_whole_feature = false;
};

bool is_topographic(const Line& line) {
    return std::string_view(line.construction) == "T" ||
           (!is_given(line.construction) && std::string_view(line.type) == "W");
}

class Drawer {
  public:
    Drawer(PlanDraft& draft, Assembly& assembly)
        : draft_(draft),
          assembly_(assembly),
          tolerance_(std::max(assembly.options.snap_tolerance, least_gap)),
          arcs_(draft, tolerance_),
          graph_(tolerance_, 4 * draft.polygons.size()) {}

    void run() {
        const std::vector<Vertex> heights = take_heights();
        ValidityChecker checker(tolerance_);
        for (const PolygonDraft& polygon : draft_.polygons) {
            // A boundary is no thing to repair by a guess.
            if (const std::optional<Invalidity> fault = checker.check(polygon.surface))
                throw Error(polygon.source, ": the polygon is not valid: ", fault->reason);
        }
        dissect(draft_, assembly_);
        trace_copied_lines();
        for (const PointDraft& point : draft_.points) add_mark(point);
        for (const LineDraft& line : draft_.lines) trace_line(line);
        for (const PolygonDraft& polygon : draft_.polygons) rings_.push_back(trace_rings(polygon.surface));
        uses_.resize(graph_.edges().size());
        if (!assembly_.is_copy) add_surrounds();
        make_lines();
        for (size_t i = 0; i < rings_.size(); ++i) add_polygon(draft_.polygons[i], rings_[i]);
        for (const Vertex& vertex : heights) {
            const uint32_t found = graph_.add_vertex(to_millimetres(vertex.xy));
            if (found < points_.size() && points_[found] != not_found &&
                !is_given(assembly_.plan.points[points_[found]].height))
                assembly_.plan.points[points_[found]].height = std::round(vertex.z * 1000) / 1000;
        }
    }

  private:
    // A Z of 0 is what CAD gives a flat drawing.
    std::vector<Vertex> take_heights() {
        std::vector<Vertex> heights;
        const auto take = [&](Path& path) {
            for (size_t i = 0; i < path.z.size(); ++i) {
                if (path.z[i] != 0 && path.z[i] != undefined_z) heights.push_back(path.vertex(i));
            }
            path.z.clear();
        };
        for (LineDraft& line : draft_.lines) take(line.path);
        for (PolygonDraft& polygon : draft_.polygons)
            std::for_each(polygon.surface.rings.begin(), polygon.surface.rings.end(), take);
        return heights;
    }

    uint32_t& point_slot(uint32_t vertex) {
        points_.resize(graph_.vertices().size(), not_found);
        return points_[vertex];
    }

    uint32_t point_at(uint32_t vertex, Point record = {}) {
        uint32_t& point = point_slot(vertex);
        record.x = graph_.vertices()[vertex].x;
        record.y = graph_.vertices()[vertex].y;
        if (point == not_found) point = assembly_.add_point(record);
        return point;
    }

    void trace_copied_lines() {
        for (uint32_t point = 0; point < assembly_.plan.points.size(); ++point) {
            uint32_t& slot = point_slot(graph_.add_vertex(assembly_.location(point)));
            slot = std::min(slot, point);
        }
        for (uint32_t line = 0; line < assembly_.shapes.size(); ++line) {
            for (const DirectedEdge walked : graph_.trace(assembly_.path_of(line), false)) {
                uses_.resize(graph_.edges().size());
                if (uses_[walked.edge].step.line == not_found) uses_[walked.edge].step = {line, walked.backwards};
            }
        }
    }

    void add_mark(const PointDraft& mark) {
        const uint32_t vertex = graph_.add_vertex(to_millimetres(*mark.record.location()));
        const bool is_taken = point_slot(vertex) != not_found;
        Point& point = assembly_.plan.points[point_at(vertex, mark.record)];
        if (!is_taken) return;
        // One that has no method yet was made for this mark, by splitting a line.
        if (is_given(point.method) || is_given(point.label)) assembly_.losses.note(merged_point, mark.source);
        for (const auto member : {&Point::method, &Point::type, &Point::label}) {
            if (!is_given(point.*member)) point.*member = mark.record.*member;
        }
        for (const auto member : {&Point::height, &Point::accuracy}) {
            if (!is_given(point.*member)) point.*member = mark.record.*member;
        }
        if (!is_given(point.surveyed)) point.surveyed = mark.record.surveyed;
    }

    void trace_line(const LineDraft& line) {
        const Trace trace = graph_.trace(line.path);
        if (trace.empty()) throw Error(line.source, ": the line has no length");
        uses_.resize(graph_.edges().size());
        point_at(graph_.start_of(trace.front()));
        point_at(graph_.end_of(trace.back()));
        for (const DirectedEdge walked : trace) {
            EdgeUse& use = uses_[walked.edge];
            if (use.step.line != not_found || use.feature != nullptr) continue;
            use.feature = &line;
            use.is_string = is_topographic(line.record) && !graph_.edges()[walked.edge].mid;
        }
        line_traces_.push_back(trace);
    }

    Trace trace_rings(const Surface& surface, size_t polygon = 0) {
        Trace all;
        for (size_t ring = surface.shells[polygon]; ring < surface.end_of(polygon); ++ring) {
            const Trace trace = graph_.trace(surface.rings[ring]);
            all.insert(all.end(), trace.begin(), trace.end());
        }
        return all;
    }

    // Where interests overlap, a side of one may lie inside another.
    [[nodiscard]] bool is_inside_a_polygon(uint32_t edge) const {
        const Path path = graph_.path_of(edge);
        const XY middle = path.size() == 3 ? path.xy[1] : midpoint(path.xy[0], path.xy[1]);
        const auto is_covered = [&](double turn) {
            const XY place = polar(middle, 0.05, direction(path.xy.front(), path.xy.back()) + turn);
            return std::any_of(draft_.polygons.begin(), draft_.polygons.end(), [&](const PolygonDraft& polygon) {
                return locate(place, polygon.surface) == Location::inside;
            });
        };
        return is_covered(pi / 2) && is_covered(-pi / 2);
    }

    // The outline of the lots and roads, or of the interests in a plan that has nothing else.
    void add_surrounds() {
        std::vector<Role> roles;
        for (const PolygonDraft& polygon : draft_.polygons) roles.push_back(assembly_.role_of(polygon.record));
        if (roles.empty() || std::count(roles.begin(), roles.end(), Role::surround) > 0) return;
        const Role outlined = std::count(roles.begin(), roles.end(), Role::tenure) > 0 ? Role::tenure : Role::interest;
        std::vector<int> excess(graph_.edges().size());
        for (size_t i = 0; i < roles.size(); ++i) {
            for (const DirectedEdge walked : rings_[i])
                excess[walked.edge] += roles[i] != outlined ? 0 : walked.backwards ? -1 : 1;
        }
        RingAssembler assembler;
        for (uint32_t edge = 0; edge < excess.size(); ++edge) {
            const bool is_outline =
                outlined == Role::tenure ? excess[edge] % 2 != 0 : excess[edge] != 0 && !is_inside_a_polygon(edge);
            if (is_outline) assembler.edges().add() = graph_.path_of(edge);
        }
        if (!assembler.assemble()) throw Error("the polygons overlap, so they have no outline to make a surround of");
        const Surface& outline = assembler.surface();
        for (size_t i = 0; i < outline.shells.size(); ++i) {
            PolygonDraft& surround = draft_.polygons.emplace_back();
            surround.record.ident1 = "SURROUND";
            rings_.push_back(trace_rings(outline, i));
            for (size_t hole = outline.shells[i] + 1; hole < outline.end_of(i); ++hole)
                assembly_.losses.note(surround_hole, Fixed{std::abs(signed_area(outline.rings[hole])), 2},
                                      " m\xC2\xB2");
        }
        uses_.resize(graph_.edges().size());
    }

    // Every vertex becomes a point, except where a topographic string merely passes through.
    void make_lines() {
        const std::vector<Graph::Edge>& edges = graph_.edges();
        AdjacencyList::Pairs ends;
        for (uint32_t i = 0; i < edges.size(); ++i) ends.insert(ends.end(), {{edges[i].from, i}, {edges[i].to, i}});
        edges_at_ = AdjacencyList(graph_.vertices().size(), ends);
        for (const auto& [vertex, edge] : ends) {
            const EdgeUse& use = uses_[edge];
            if (use.step.line == not_found && (!use.is_string || edges_at_[vertex].size() != 2)) point_at(vertex);
        }
        for (size_t i = 0; i < line_traces_.size(); ++i) {
            const Trace& trace = line_traces_[i];
            const auto is_inner = [&](DirectedEdge walked) { return point_slot(graph_.start_of(walked)) == not_found; };
            EdgeUse& first = uses_[trace[0].edge];
            const bool is_whole =
                first.feature == &draft_.lines[i] && std::all_of(trace.begin() + 1, trace.end(), is_inner);
            if (!is_whole && is_given(draft_.lines[i].record.distance))
                assembly_.losses.note(spread_line, draft_.lines[i].source);
            first.is_whole_feature |= is_whole;
        }
        // Edges are numbered as they were first traced, so a string is met at its start.
        for (uint32_t edge = 0; edge < edges.size(); ++edge) {
            if (uses_[edge].step.line == not_found) make_line(edge);
        }
    }

    void make_line(uint32_t edge) {
        const auto line = static_cast<uint32_t>(assembly_.shapes.size());
        const EdgeUse use = uses_[edge];
        Line record = use.feature != nullptr ? use.feature->record : Line();
        if (!use.is_whole_feature) {
            record.id = no_integer;
            record.distance = no_real;
            record.derivation = "";
        }
        LineShape shape{point_at(graph_.edges()[edge].from), not_found, {}, {}, true};
        DirectedEdge walked{edge, false};
        while (point_slot(graph_.end_of(walked)) == not_found) {
            uses_[walked.edge].step = {line, walked.backwards};
            const uint32_t vertex = graph_.end_of(walked);
            shape.inner.push_back(graph_.vertices()[vertex]);
            const uint32_t next = edges_at_[vertex][edges_at_[vertex][0] == walked.edge ? 1 : 0];
            walked = {next, graph_.edges()[next].from != vertex};
        }
        shape.to = point_at(graph_.end_of(walked));
        record.construction = shape.inner.empty() ? "S" : "T";
        if (const std::optional<XY>& mid = graph_.edges()[edge].mid) {
            const Segment part = Segment::through(assembly_.location(shape.from), *mid, assembly_.location(shape.to));
            if (part.arc) {
                const XY centre = to_millimetres(arcs_.centre_of(part));
                shape.arc = {0, no_integer, use.feature != nullptr ? use.feature->arc.radius : no_real, centre.x,
                             centre.y};
                record.construction = "A";
                // By the centre that is written, since a very flat part may seem to bend the other way.
                const bool is_major = std::abs(part.arc->sweep) > pi / 2;
                walked.backwards = is_major ? part.arc->sweep > 0 : cross(part.a - centre, part.b - centre) > 0;
                if (walked.backwards) std::swap(shape.from, shape.to);
            }
        }
        uses_[walked.edge].step = {line, walked.backwards};
        assembly_.add_line(record, std::move(shape));
    }

    // A line of several edges is entered once, at its point.
    void add_polygon(const PolygonDraft& polygon, const Trace& trace) {
        Boundary boundary{{}, true, true};
        for (const DirectedEdge walked : trace) {
            const Step step = uses_[walked.edge].step;
            if (point_slot(graph_.start_of(walked)) != not_found)
                boundary.steps.push_back({step.line, step.backwards != walked.backwards});
        }
        if (boundary.steps.empty()) throw Error(polygon.source, ": the polygon is smaller than the snap tolerance");
        assembly_.add_polygon(polygon.record, std::move(boundary));
    }

    PlanDraft& draft_;
    Assembly& assembly_;
    double tolerance_;
    GivenArcs arcs_;
    Graph graph_;
    std::vector<uint32_t> points_;  ///< For each vertex.
    std::vector<EdgeUse> uses_;     ///< For each edge.
    AdjacencyList edges_at_;
    std::vector<Trace> line_traces_;  ///< For each line of the draft.
    std::vector<Trace> rings_;        ///< For each polygon of the draft.
};

}  // namespace

void draw_features(PlanDraft& draft, Assembly& assembly) {
    if (!draft.points.empty() || !draft.lines.empty() || !draft.polygons.empty()) Drawer(draft, assembly).run();
}

}  // namespace frmts::csd
