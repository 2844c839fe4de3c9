#include "frmts/ccogif/write/topology/line_network.h"

namespace frmts::ccogif {
namespace {

// A list, since splitting them adds to their themes.
template <class Test>
std::vector<EntityDraft*> lines_where(DataSetDraft& data_set, Test test) {
    std::vector<EntityDraft*> lines;
    data_set.for_each_entity(Kind::line, [&](EntityDraft& line) {
        if (test(line)) lines.push_back(&line);
    });
    return lines;
}

// Calls `take(entity, piece)`: the first piece stays the line, and each other is a new entity.
template <class Take>
void split_into(const PathList& pieces, EntityDraft& line, EntityGraph& graph, Take take) {
    if (pieces.size() > 1) line.theme->layer->note(loss::line_split, line);
    for (size_t i = 0; i < pieces.size(); ++i) take(i == 0 ? line : graph.make_part_of(line), pieces[i]);
}

void connect(EntityDraft& line, const Path& piece, EntityGraph& graph, EdgeIndex& index) {
    line.links.resize(entity::line_references.size());
    graph.connect(line, entity::start_node, piece.vertex(0), line);
    graph.connect(line, entity::end_node, piece.vertex(piece.size() - 1), line);
    const auto [target, runs_along] = index.find(piece);
    // Only its nodes can say that a line runs against its target, and a closed line's cannot.
    if (target != nullptr && (runs_along || piece.xy.front() != piece.xy.back())) {
        line.links[entity::collocated] = target->id;
    } else {
        index.store(line, piece);
        index.add(line, piece);
    }
}

}  // namespace

void connect_lines(EntityGraph& graph, NodedShapes& shapes, const Junctions& junctions, EdgeIndex& index) {
    const std::vector<EntityDraft*> lines = lines_where(graph.data_set(), needs_nodes);
    Path path;
    PathList edges;
    const auto cut = [&](const EntityDraft& line) {
        const bool keeps_heights = shapes.line(line, path);
        edges.clear();
        cut_line(path, junctions, edges);
        return keeps_heights;
    };
    std::unordered_map<uint64_t, size_t> uses;
    for (const EntityDraft* line : lines) {
        if (!cut(*line)) line->theme->layer->note(loss::vertical_step, *line);
        for (const Path& edge : edges) ++uses[edge_key(edge)];
    }

    PathList pieces;
    for (EntityDraft* line : lines) {
        cut(*line);
        pieces.clear();
        // A line stays whole where others only touch or cross it.
        bool follows_own_edge = false;
        for (const Path& edge : edges) {
            const bool is_own = edge.arc_mids.empty() && uses[edge_key(edge)] == 1 && index.find(edge).line == nullptr;
            (is_own && follows_own_edge ? pieces[pieces.size() - 1] : pieces.add()).extend(edge, false);
            follows_own_edge = is_own;
        }
        split_into(pieces, *line, graph,
                   [&](EntityDraft& part, const Path& piece) { connect(part, piece, graph, index); });
    }
}

void split_lines_at_arcs(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store, EdgeIndex& index) {
    const auto is_plain = [](const EntityDraft& line) {
        return line.theme->layer != nullptr && !is_linked(line) && !needs_nodes(line);
    };
    Path path;
    PathList pieces;
    for (EntityDraft* line : lines_where(graph.data_set(), is_plain)) {
        store.get(line->shape, path);
        if (path.arc_mids.empty()) continue;
        split_full_circles(path);
        reducer.round(path, reducer.flat_z(*line->theme));
        if (!remove_repeated_points(path)) line->theme->layer->note(loss::vertical_step, *line);
        if (path.size() == 1) continue;

        pieces.clear();
        bool follows_straight = false;
        for_each_segment(path, [&](const Segment& /*segment*/, size_t first, size_t last) {
            const bool is_straight = last == first + 1;
            if (!is_straight || !follows_straight) pieces.add().push(path.vertex(first), true);
            Path& piece = pieces[pieces.size() - 1];
            if (!is_straight) piece.push_mid(path.vertex(first + 1), true);
            piece.push(path.vertex(last), true);
            follows_straight = is_straight;
        });
        split_into(pieces, *line, graph, [&](EntityDraft& part, const Path& piece) { index.store(part, piece); });
    }
}

}  // namespace frmts::ccogif
