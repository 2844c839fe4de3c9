#include "frmts/ccogif/write/topology/boundaries.h"

#include <utility>

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/crossings.h"
#include "frmts/common/geometry/locate.h"
#include "frmts/common/geometry/ring_assembler.h"
#include "frmts/common/topology/ring_cutter.h"

namespace frmts::ccogif {
namespace {

bool needs_lines(const EntityDraft& area) {
    return !area.follows_lines && area.shape != FeatureStore::none;
}

/// Gives each area its lines: those that it came with, or new ones cut from its rings and shared with its neighbours.
class BoundaryBuilder {
  public:
    BoundaryBuilder(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store)
        : graph_(graph), data_set_(graph.data_set()), reducer_(reducer), store_(store) {}

    void run() {
        clear_sides();
        data_set_.for_each_entity(Kind::area, [&](EntityDraft& area) {
            if (area.follows_lines) keep_lines(area);
        });
        size_t vertices = 0;
        data_set_.for_each_theme(Kind::area, [&](const ThemeDraft& theme) {
            if (std::any_of(theme.entities.begin(), theme.entities.end(), needs_lines))
                vertices += theme.layer->ring_vertices;
        });
        if (vertices == 0) return;
        Junctions junctions(vertices);
        offer_given_lines(junctions);
        data_set_.for_each_entity(Kind::area, [&](const EntityDraft& area) {
            if (!needs_lines(area)) return;
            load_rings(area);
            for (const Path& ring : rings_) junctions.visit(ring);
        });
        junctions.finish();
        data_set_.for_each_entity(Kind::area, [&](EntityDraft& area) {
            if (needs_lines(area)) make_lines(area, junctions);
        });
    }

  private:
    /// The collocated copies of a line, for the areas that find their side of it taken.
    struct CollocatedLines {
        std::vector<EntityDraft*> lines;
        std::array<size_t, 2> used{};  ///< On the left and on the right.
    };

    void clear_sides() {
        data_set_.for_each_entity(Kind::line, [&](EntityDraft& line) {
            if (!is_linked(line)) return;
            const int64_t left = std::exchange(line.links[entity::left_area], 0);
            if (std::exchange(line.links[entity::right_area], 0) == left && left != 0)
                inner_lines_.emplace(left, &line);
        });
    }

    void keep_lines(EntityDraft& area) {
        std::vector<EntityDraft*> lines;
        assembler_.edges().clear();
        for (const int64_t id : std::exchange(area.links, {})) {
            lines.push_back(graph_.find(Kind::line, id));
            reducer_.drawn_path(*lines.back(), assembler_.edges().add());
        }
        if (!assemble(area, true)) return;
        for (size_t i = 0; i < lines.size(); ++i) {
            if (const Side side = assembler_.role(i).inside; side != Side::neither)
                attach(area, *lines[i], side == Side::left);
        }
    }

    void offer_given_lines(Junctions& junctions) {
        data_set_.for_each_entity(Kind::line, [&](EntityDraft& line) {
            if (!is_linked(line) || line.id == 0 || line.form != EntityDraft::Form::given ||
                line.links[entity::collocated] != 0)
                return;
            reducer_.stored_path(line, path_);
            junctions.force(path_.vertex(0));
            junctions.force(path_.vertex(path_.size() - 1));
            lines_.try_emplace(edge_key(path_), &line);
        });
    }

    // False if a height was lost.
    bool load_rings(const EntityDraft& area) {
        reducer_.rings(area, rings_);
        bool keeps_heights = true;
        for (Path& ring : rings_) keeps_heights = remove_repeated_points(ring) && keeps_heights;
        return keeps_heights;
    }

    void make_lines(EntityDraft& area, const Junctions& junctions) {
        if (!load_rings(area)) area.theme->layer->note(loss::vertical_step, area);
        PathList& edges = assembler_.edges();
        edges.clear();
        for (const Path& ring : rings_) cut_ring(ring, junctions, edges);
        if (!assemble(area, cancel_doubled_edges(edges))) return;
        for (size_t i = 0; i < edges.size(); ++i) {
            const Side side = assembler_.role(i).inside;
            if (side == Side::neither) continue;
            const auto [line, runs_along] = line_for(edges[i], area);
            graph_.connect(*line, entity::start_node, edges[i].vertex(runs_along ? 0 : edges[i].size() - 1), area);
            graph_.connect(*line, entity::end_node, edges[i].vertex(runs_along ? edges[i].size() - 1 : 0), area);
            attach(area, *line, (side == Side::left) == runs_along);
        }
    }

    std::pair<EntityDraft*, bool> line_for(const Path& edge, const EntityDraft& area) {
        EntityDraft*& line = lines_[edge_key(edge)];
        if (line != nullptr) {
            reducer_.stored_path(*line, path_);
            if (const Match match = compare_edges(edge, path_); match != Match::none)
                return {line, match == Match::along};
        }
        line = &graph_.make(Kind::line, area, area.theme->has_z);
        line->shape = store_.put(edge);
        return {line, true};
    }

    // The reader's own assembler finds the sides, so the two cannot disagree.
    bool assemble(EntityDraft& area, bool is_whole) {
        LayerDraft& layer = *area.theme->layer;
        area.is_dropped = !assembler_.assemble();
        if (area.is_dropped) {
            layer.note(loss::collapsed, area);
            return false;
        }
        for (size_t i = 0; i < assembler_.edges().size(); ++i)
            is_whole = is_whole && assembler_.role(i).inside != Side::neither;
        if (!is_whole) layer.note(loss::part_collapsed, area);
        if (find_crossing(assembler_.surface().rings)) layer.note(loss::invalid, area);
        find_inside_point(area, assembler_.surface());
        keep_inner_lines(area, assembler_.surface());
        return true;
    }

    void find_inside_point(EntityDraft& area, const Surface& surface) {
        if (area.has_location() && locate(area.location.xy, surface) == Location::inside) return;
        const auto has_arcs = [](const Path& ring) { return !ring.arc_mids.empty(); };
        Surface straight;
        if (std::any_of(surface.rings.begin(), surface.rings.end(), has_arcs)) {
            straight.shells = surface.shells;
            for (const Path& ring : surface.rings) straight.rings.add() = linearised(ring);
        }
        const std::optional<XY> inside = interior_point(straight.shells.empty() ? surface : straight,
                                                        [&](XY location) { return reducer_.snap(location); });
        if (!inside) area.theme->layer->note(loss::no_inside_point, area);
        area.location = {inside.value_or(XY{not_given, not_given}),
                         area.has_location() ? area.location.z : surface.rings[0].z[0]};
    }

    // A line that has one area on both sides keeps it while it still lies inside.
    void keep_inner_lines(const EntityDraft& area, const Surface& surface) {
        for (auto [entry, end] = inner_lines_.equal_range(area.id); entry != end; ++entry) {
            EntityDraft& line = *entry->second;
            reducer_.drawn_path(line, path_);
            if (line.links[entity::left_area] != 0 || line.links[entity::right_area] != 0) continue;
            if (locate(midpoint(path_.xy[0], path_.xy[1]), surface) != Location::inside) continue;
            line.links[entity::left_area] = line.links[entity::right_area] = area.id;
        }
    }

    void attach(EntityDraft& area, EntityDraft& line, bool is_on_left) {
        const size_t side = is_on_left ? entity::left_area : entity::right_area;
        EntityDraft* boundary = &line;
        if (line.links[side] != 0) {
            CollocatedLines& copies = copies_[&line];
            size_t& used = copies.used[is_on_left ? 0 : 1];
            if (used == copies.lines.size()) copies.lines.push_back(&make_collocated(line, area));
            boundary = copies.lines[used++];
        }
        boundary->links[side] = area.id;
        area.links.push_back(boundary->id);
    }

    EntityDraft& make_collocated(const EntityDraft& line, const EntityDraft& area) {
        EntityDraft& copy = graph_.make(Kind::line, area, line.theme->has_z);
        copy.links[entity::collocated] = line.links[entity::collocated] != 0 ? line.links[entity::collocated] : line.id;
        for (const size_t end : {entity::start_node, entity::end_node}) {
            copy.links[end] = line.links[end];
            EntityDraft* node = graph_.find(Kind::point, line.links[end]);
            if (node != nullptr && node->links.back() != copy.id) node->links.push_back(copy.id);
        }
        return copy;
    }

    EntityGraph& graph_;
    DataSetDraft& data_set_;
    PrecisionReducer& reducer_;
    FeatureStore& store_;
    RingAssembler assembler_;
    std::unordered_map<uint64_t, EntityDraft*> lines_;  ///< By edge_key().
    std::unordered_map<const EntityDraft*, CollocatedLines> copies_;
    std::unordered_multimap<int64_t, EntityDraft*> inner_lines_;  ///< By the area that they came with on both sides.
    PathList rings_;
    Path path_;
};

}  // namespace

void build_boundaries(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store) {
    BoundaryBuilder(graph, reducer, store).run();
}

}  // namespace frmts::ccogif
