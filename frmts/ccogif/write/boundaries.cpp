#include "frmts/ccogif/write/boundaries.h"

#include <utility>

#include "frmts/ccogif/write/ring_cutter.h"
#include "frmts/common/arcs.h"
#include "frmts/common/crossings.h"
#include "frmts/common/locate.h"
#include "frmts/common/ring_assembler.h"

namespace frmts::ccogif {
namespace {

bool needs_lines(const Item& area) {
    return !area.follows_lines && area.shape != Stash::nothing;
}

class Bounder {
  public:
    Bounder(Network& network, Rounder& rounder, Stash& stash)
        : network_(network), data_set_(network.data_set()), rounder_(rounder), stash_(stash) {}

    void run() {
        clear_sides();
        data_set_.for_each_item(Kind::area, [&](Item& area) {
            if (area.follows_lines) keep_lines(area);
        });
        size_t vertices = 0;
        data_set_.for_each_theme(Kind::area, [&](const ThemeDraft& theme) {
            if (std::any_of(theme.items.begin(), theme.items.end(), needs_lines))
                vertices += theme.table->ring_vertices;
        });
        if (vertices == 0) return;
        Junctions junctions(vertices);
        offer_given_lines(junctions);
        data_set_.for_each_item(Kind::area, [&](const Item& area) {
            if (!needs_lines(area)) return;
            load_rings(area);
            for (const Path& ring : rings_) junctions.visit(ring);
        });
        junctions.finish();
        data_set_.for_each_item(Kind::area, [&](Item& area) {
            if (needs_lines(area)) make_lines(area, junctions);
        });
    }

  private:
    /// The collocated copies of a line, for the areas that find their side of it taken.
    struct Twins {
        std::vector<Item*> lines;
        std::array<size_t, 2> used{};  ///< On the left and on the right.
    };

    void clear_sides() {
        data_set_.for_each_item(Kind::line, [&](Item& line) {
            if (!is_linked(line)) return;
            const int64_t left = std::exchange(line.links[entity::left_area], 0);
            if (std::exchange(line.links[entity::right_area], 0) == left && left != 0)
                inner_lines_.emplace(left, &line);
        });
    }

    void keep_lines(Item& area) {
        std::vector<Item*> lines;
        assembler_.edges().clear();
        for (const int64_t id : std::exchange(area.links, {})) {
            lines.push_back(network_.find(Kind::line, id));
            rounder_.drawn_path(*lines.back(), assembler_.edges().add());
        }
        if (!assemble(area, true)) return;
        for (size_t i = 0; i < lines.size(); ++i) {
            if (const Side side = assembler_.role(i).inside; side != Side::neither)
                attach(area, *lines[i], side == Side::left);
        }
    }

    void offer_given_lines(Junctions& junctions) {
        data_set_.for_each_item(Kind::line, [&](Item& line) {
            if (!is_linked(line) || line.id == 0 || line.form != Item::Form::given ||
                line.links[entity::collocated] != 0)
                return;
            rounder_.stored_path(line, path_);
            junctions.force(path_.vertex(0));
            junctions.force(path_.vertex(path_.size() - 1));
            lines_.try_emplace(edge_key(path_), &line);
        });
    }

    // False if a height was lost.
    bool load_rings(const Item& area) {
        rounder_.rings(area, rings_);
        bool keeps_heights = true;
        for (Path& ring : rings_) keeps_heights = tidy_ring(ring) && keeps_heights;
        return keeps_heights;
    }

    void make_lines(Item& area, const Junctions& junctions) {
        if (!load_rings(area)) area.theme->table->note(loss::vertical_step, area);
        PathList& edges = assembler_.edges();
        edges.clear();
        for (const Path& ring : rings_) cut_ring(ring, junctions, edges);
        if (!assemble(area, cancel_doubled_edges(edges))) return;
        for (size_t i = 0; i < edges.size(); ++i) {
            const Side side = assembler_.role(i).inside;
            if (side == Side::neither) continue;
            const auto [line, runs_along] = line_for(edges[i], area);
            network_.tie(*line, entity::start_node, edges[i].vertex(runs_along ? 0 : edges[i].size() - 1), area);
            network_.tie(*line, entity::end_node, edges[i].vertex(runs_along ? edges[i].size() - 1 : 0), area);
            attach(area, *line, (side == Side::left) == runs_along);
        }
    }

    std::pair<Item*, bool> line_for(const Path& edge, const Item& area) {
        Item*& line = lines_[edge_key(edge)];
        if (line != nullptr) {
            rounder_.stored_path(*line, path_);
            if (const Match match = compare_edges(edge, path_); match != Match::none)
                return {line, match == Match::along};
        }
        line = &network_.make(Kind::line, area, area.theme->has_z);
        line->shape = stash_.put(edge);
        return {line, true};
    }

    // The reader's own assembler finds the sides, so the two cannot disagree.
    bool assemble(Item& area, bool is_whole) {
        Table& table = *area.theme->table;
        area.is_dropped = !assembler_.assemble();
        if (area.is_dropped) {
            table.note(loss::collapsed, area);
            return false;
        }
        for (size_t i = 0; i < assembler_.edges().size(); ++i)
            is_whole = is_whole && assembler_.role(i).inside != Side::neither;
        if (!is_whole) table.note(loss::part_collapsed, area);
        if (find_crossing(assembler_.surface().rings)) table.note(loss::invalid, area);
        settle_inside_point(area, assembler_.surface());
        keep_inner_lines(area, assembler_.surface());
        return true;
    }

    void settle_inside_point(Item& area, const Surface& surface) {
        if (area.has_place() && locate(area.place.xy, surface) == Location::inside) return;
        const auto has_arcs = [](const Path& ring) { return !ring.arc_mids.empty(); };
        Surface straight;
        if (std::any_of(surface.rings.begin(), surface.rings.end(), has_arcs)) {
            straight.shells = surface.shells;
            for (const Path& ring : surface.rings) straight.rings.add() = linearised(ring);
        }
        const std::optional<XY> inside = interior_point(straight.shells.empty() ? surface : straight,
                                                        [&](XY place) { return rounder_.snap(place); });
        if (!inside) area.theme->table->note(loss::no_inside_point, area);
        area.place = {inside.value_or(XY{not_given, not_given}),
                      area.has_place() ? area.place.z : surface.rings[0].z[0]};
    }

    // A line that has one area on both sides keeps it while it still lies inside.
    void keep_inner_lines(const Item& area, const Surface& surface) {
        for (auto [entry, end] = inner_lines_.equal_range(area.id); entry != end; ++entry) {
            Item& line = *entry->second;
            rounder_.drawn_path(line, path_);
            if (line.links[entity::left_area] != 0 || line.links[entity::right_area] != 0) continue;
            if (locate(midpoint(path_.xy[0], path_.xy[1]), surface) != Location::inside) continue;
            line.links[entity::left_area] = line.links[entity::right_area] = area.id;
        }
    }

    void attach(Item& area, Item& line, bool is_on_left) {
        const size_t side = is_on_left ? entity::left_area : entity::right_area;
        Item* bearer = &line;
        if (line.links[side] != 0) {
            Twins& twins = twins_[&line];
            size_t& used = twins.used[is_on_left ? 0 : 1];
            if (used == twins.lines.size()) twins.lines.push_back(&make_twin(line, area));
            bearer = twins.lines[used++];
        }
        bearer->links[side] = area.id;
        area.links.push_back(bearer->id);
    }

    Item& make_twin(const Item& line, const Item& area) {
        Item& twin = network_.make(Kind::line, area, line.theme->has_z);
        twin.links[entity::collocated] = line.links[entity::collocated] != 0 ? line.links[entity::collocated] : line.id;
        for (const size_t end : {entity::start_node, entity::end_node}) {
            twin.links[end] = line.links[end];
            Item* node = network_.find(Kind::point, line.links[end]);
            if (node != nullptr && node->links.back() != twin.id) node->links.push_back(twin.id);
        }
        return twin;
    }

    Network& network_;
    DataSetDraft& data_set_;
    Rounder& rounder_;
    Stash& stash_;
    RingAssembler assembler_;
    std::unordered_map<uint64_t, Item*> lines_;  ///< By edge_key().
    std::unordered_map<const Item*, Twins> twins_;
    std::unordered_multimap<int64_t, Item*> inner_lines_;  ///< By the area that they came with on both sides.
    PathList rings_;
    Path path_;
};

}  // namespace

void bound_areas(Network& network, Rounder& rounder, Stash& stash) {
    Bounder(network, rounder, stash).run();
}

}  // namespace frmts::ccogif
