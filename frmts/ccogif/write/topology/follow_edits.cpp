// A sheet may be too large for memory, so only the entities round its edits are made into a Coverage.

#include "frmts/ccogif/write/topology/follow_edits.h"

#include <set>
#include <unordered_map>
#include <unordered_set>

#include "frmts/common/topology/edits.h"
#include "frmts/common/topology/known_arcs.h"

namespace frmts::ccogif {
namespace {

using Drafts = std::unordered_set<const EntityDraft*>;

// The part of a split line that has got a new id.
bool is_split_off(const EntityDraft& line, const EntityDraft& area) {
    return line.is_duplicate && !line.is_original && std::count(area.links.begin(), area.links.end(), line.id) == 0;
}

class EditFollower {
  public:
    EditFollower(EntityGraph& graph, FeatureStore& store) : graph_(graph), data_set_(graph.data_set()), store_(store) {
        for_each_linked(Kind::line, [&](EntityDraft& line) {
            for (const size_t side : {entity::left_area, entity::right_area}) {
                const EntityDraft* const area = graph_.find(Kind::area, line.links[side]);
                if (area != nullptr && (area->links.empty() || is_split_off(line, *area)))
                    naming_[area].push_back(&line);
            }
        });
    }

    void run(const SourceFingerprints& source) {
        gather();

        coverage_.tolerance = millimetre_in(data_set_.unit) / 100;
        coverage_.was_shape_of = [&](size_t i, const Path& path) {
            Path reversed = path;
            reversed.reverse();
            LayerDraft& layer = *lines_[i]->theme->layer;
            return source.entities.contains(layer.fingerprint(*lines_[i], path)) ||
                   source.entities.contains(layer.fingerprint(*lines_[i], reversed));
        };
        for (Coverage::Line& line : coverage_.lines) {
            for (const auto& [end, tip] :
                 {std::pair(size_t{0}, line.path.xy.front()), std::pair(size_t{1}, line.path.xy.back())})
                line.has_old_gap[end] = line.nodes[end] != not_found &&
                                        source.gaps.contains(fingerprint_of_gap(nodes_[line.nodes[end]]->id, tip));
        }
        restore_arcs();
        spread_edits(coverage_);
        take(nodes_, coverage_.nodes, [](EntityDraft& point, Coverage::Node& node) { point.location = node.place; });
        take(lines_, coverage_.lines, [&](EntityDraft& line, Coverage::Line& merged) {
            line.shape = store_.put(merged.path);
            line.segment_hash = shape_hash(merged.path);
        });
        take(areas_, coverage_.polygons, [](EntityDraft& area, Coverage::Polygon& polygon) {
            area.theme->layer->set_shape(area, polygon.surface);
        });
    }

  private:
    template <class Visit>
    void for_each_linked(Kind kind, Visit visit) {
        data_set_.for_each_entity(kind, [&](EntityDraft& draft) {
            if (is_linked(draft)) visit(draft);
        });
    }

    [[nodiscard]] std::array<EntityDraft*, 2> nodes_of(const EntityDraft& line) const {
        return {graph_.find(Kind::point, line.links[entity::start_node]),
                graph_.find(Kind::point, line.links[entity::end_node])};
    }

    // Without those that have it on both sides.
    const std::vector<EntityDraft*>& lines_of(const EntityDraft& area) {
        listed_.clear();
        if (naming_.count(&area) > 0) listed_ = naming_[&area];
        for (const int64_t id : area.links) listed_.push_back(graph_.find(Kind::line, id));
        const auto is_inner = [&](const EntityDraft* line) {
            return line->links[entity::left_area] == area.id && line->links[entity::right_area] == area.id;
        };
        listed_.erase(std::remove_if(listed_.begin(), listed_.end(), is_inner), listed_.end());
        return listed_;
    }

    // What was edited may move its nodes, those their lines, and those their areas.
    void gather() {
        Drafts lines;
        Drafts nodes;
        for_each_linked(Kind::area, [&](const EntityDraft& area) {
            if (area.is_original) return;
            for (const EntityDraft* line : lines_of(area)) lines.insert(line);
        });
        for_each_linked(Kind::line, [&](const EntityDraft& line) {
            if (!line.is_original) lines.insert(&line);
            for (const EntityDraft* node : nodes_of(line)) {
                if (node != nullptr && (!node->is_original || lines.count(&line) > 0)) nodes.insert(node);
            }
        });
        for_each_linked(Kind::line, [&](EntityDraft& line) {
            const std::array<EntityDraft*, 2> ends = nodes_of(line);
            if (lines.count(&line) + nodes.count(ends[0]) + nodes.count(ends[1]) == 0) return;
            lines.insert(&line);
            add_line(line);
        });
        for_each_linked(Kind::area, [&](EntityDraft& area) {
            const std::vector<EntityDraft*>& own = lines_of(area);
            const bool is_touched =
                std::any_of(own.begin(), own.end(), [&](const EntityDraft* line) { return lines.count(line) > 0; });
            if (area.shape != FeatureStore::none && (is_touched || !area.is_original)) add_area(area, own);
        });
        // A line may have been dragged onto any other node.
        std::set<XY> tips;
        for (const Coverage::Line& line : coverage_.lines) tips.insert({line.path.xy.front(), line.path.xy.back()});
        for_each_linked(Kind::point, [&](EntityDraft& point) {
            if (!point.links.empty() && tips.count(point.location.xy) > 0) add_node(&point);
        });
    }

    uint32_t add_node(EntityDraft* point) {
        if (point == nullptr) return not_found;
        const auto [entry, is_new] = indices_.try_emplace(point, nodes_.size());
        if (is_new) {
            nodes_.push_back(point);
            coverage_.nodes.push_back({{!point->is_original}, point->location});
        }
        return entry->second;
    }

    uint32_t add_line(EntityDraft& line) {
        const auto [entry, is_new] = indices_.try_emplace(&line, lines_.size());
        const uint32_t index = entry->second;
        if (!is_new) return index;
        lines_.push_back(&line);
        Coverage::Line& added = coverage_.lines.emplace_back();
        added.is_edited = !line.is_original;
        added.is_duplicate = line.is_duplicate && !line.is_original;
        added.nodes = {add_node(nodes_of(line)[0]), add_node(nodes_of(line)[1])};
        store_.get(line.shape, added.path);
        if (line.is_original) return index;
        // QGIS can reverse a line.
        const auto is_at = [&](size_t end, XY tip) {
            return added.nodes[end] != not_found && coverage_.nodes[added.nodes[end]].place.xy == tip;
        };
        if (is_at(0, added.path.xy.back()) || is_at(1, added.path.xy.front()))
            std::swap(added.nodes[0], added.nodes[1]);
        return index;
    }

    void add_area(EntityDraft& area, const std::vector<EntityDraft*>& lines) {
        areas_.push_back(&area);
        Coverage::Polygon& added = coverage_.polygons.emplace_back();
        added.is_edited = !area.is_original;
        store_.get(area.shape, added.surface);
        for (EntityDraft* line : lines) added.lines.push_back(add_line(*line));
    }

    void restore_arcs() {
        std::vector<Segment> found;
        for (const Coverage::Line& line : coverage_.lines) collect_arcs(line.path, found);
        KnownArcs arcs(std::move(found), 2 * millimetre_in(data_set_.unit));
        for (Coverage::Polygon& polygon : coverage_.polygons) {
            for (size_t i = 0; i < polygon.surface.rings.size() && polygon.is_edited; ++i) {
                arcs.learn_steps(polygon.surface.rings[i]);
                arcs.restore(polygon.surface.rings[i]);
            }
        }
    }

    template <class Feature, class Store>
    static void take(const std::vector<EntityDraft*>& drafts, std::vector<Feature>& features, Store store) {
        for (size_t i = 0; i < drafts.size(); ++i) {
            if (!features[i].has_followed) continue;
            store(*drafts[i], features[i]);
            drafts[i]->is_unedited = false;
            drafts[i]->theme->layer->note(loss::followed, *drafts[i]);
        }
    }

    EntityGraph& graph_;
    DataSetDraft& data_set_;
    FeatureStore& store_;
    std::unordered_map<const EntityDraft*, std::vector<EntityDraft*>> naming_;  ///< An area's unlisted lines.
    std::vector<EntityDraft*> listed_;
    Coverage coverage_;
    std::vector<EntityDraft*> nodes_;  ///< These three stand beside the coverage's lists.
    std::vector<EntityDraft*> lines_;
    std::vector<EntityDraft*> areas_;
    std::unordered_map<const EntityDraft*, uint32_t> indices_;
};

}  // namespace

void follow_edits(EntityGraph& graph, const SourceFingerprints& source, FeatureStore& store) {
    bool has_original = false;
    bool has_edit = false;
    for (const Kind kind : kinds) {
        graph.data_set().for_each_entity(kind, [&](const EntityDraft& draft) {
            has_original = has_original || draft.is_original;
            has_edit = has_edit || (is_linked(draft) && !draft.is_original);
        });
    }
    if (has_original && has_edit) EditFollower(graph, store).run(source);
}

}  // namespace frmts::ccogif
