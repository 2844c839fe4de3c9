#include "frmts/ccogif/write/topology/repair.h"

#include "frmts/ccogif/write/topology/intact.h"

namespace frmts::ccogif {
namespace {

/// Clears or corrects the nodes and collocations that an edit has made false, and brings the nodes' lists up to date.
class LineRepairer {
  public:
    LineRepairer(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store)
        : graph_(graph), reducer_(reducer), store_(store) {}

    void run() {
        DataSetDraft& data_set = graph_.data_set();
        data_set.for_each_entity(Kind::line, [&](const EntityDraft& line) {
            for (const size_t end : {entity::start_node, entity::end_node}) {
                if (EntityDraft* node = graph_.find(Kind::point, line.reference(end))) graph_.offer_node(*node);
            }
        });
        data_set.for_each_entity(Kind::point, [&](EntityDraft& point) {
            if (!point.links.empty() && point.id != 0) graph_.offer_node(point);
        });
        data_set.for_each_entity(Kind::line, [&](EntityDraft& line) {
            if (is_linked(line)) repair_nodes(line);
        });
        data_set.for_each_entity(Kind::line, [&](EntityDraft& line) {
            if (line.reference(entity::collocated) != 0 && !keeps_direction(line)) line.links[entity::collocated] = 0;
        });
        data_set.for_each_entity(Kind::point, [&](EntityDraft& point) { drop_stale_listings(point); });
        std::sort(listings_.begin(), listings_.end());
        data_set.for_each_entity(Kind::line, [&](const EntityDraft& line) { add_listings(line); });
    }

  private:
    void repair_nodes(EntityDraft& line) {
        if (line.links[entity::start_node] == 0 && line.links[entity::end_node] == 0) return;
        reducer_.stored_path(line, path_);
        for (const auto& [end, tip] :
             {std::pair(entity::start_node, path_.xy.front()), std::pair(entity::end_node, path_.xy.back())}) {
            const EntityDraft* node = graph_.find(Kind::point, line.links[end]);
            if (node != nullptr && node->location.xy != tip && !are_unedited(line, node)) node = graph_.node_at(tip);
            line.links[end] = node != nullptr ? node->id : 0;
        }
    }

    // A collocated line can run against its target only by its nodes.
    bool keeps_direction(const EntityDraft& line) {
        store_.get(line.shape, path_);
        store_.get(graph_.find(Kind::line, line.links[entity::collocated])->shape, other_);
        if (path_.xy == other_.xy) return true;
        std::reverse(other_.xy.begin(), other_.xy.end());
        if (path_.xy != other_.xy) return false;
        if (line.is_unedited && line.links[entity::start_node] != 0 && line.links[entity::end_node] != 0 &&
            line.links[entity::start_node] != line.links[entity::end_node])
            return true;
        reducer_.stored_path(line, path_);
        return path_.xy.front() != path_.xy.back() &&
               (line.links[entity::start_node] != 0 || line.links[entity::end_node] != 0);
    }

    // Some files have points that list their lines, but no lines that name their nodes.
    bool is_end_of(const EntityDraft& point, const EntityDraft& line) {
        const int64_t start = line.links[entity::start_node];
        const int64_t end = line.links[entity::end_node];
        if (start == point.id || end == point.id) return true;
        if (start != 0 && end != 0) return false;
        reducer_.stored_path(line, path_);
        return path_.xy.front() == point.location.xy || path_.xy.back() == point.location.xy;
    }

    void drop_stale_listings(EntityDraft& point) {
        const auto is_stale = [&](int64_t id) {
            const EntityDraft* line = graph_.find(Kind::line, id);
            return !are_unedited(*line, &point) && !is_end_of(point, *line);
        };
        point.links.erase(std::remove_if(point.links.begin(), point.links.end(), is_stale), point.links.end());
        for (const int64_t id : point.links) listings_.emplace_back(point.id, id);
    }

    void add_listings(const EntityDraft& line) {
        for (const size_t end : {entity::start_node, entity::end_node}) {
            EntityDraft* node = graph_.find(Kind::point, line.reference(end));
            if (node == nullptr || are_unedited(line, node) ||
                (end == entity::end_node && node->id == line.links[entity::start_node]))
                continue;
            if (!std::binary_search(listings_.begin(), listings_.end(), std::pair(node->id, line.id)))
                node->links.push_back(line.id);
        }
    }

    EntityGraph& graph_;
    PrecisionReducer& reducer_;
    FeatureStore& store_;
    std::vector<std::pair<int64_t, int64_t>> listings_;  ///< A point, and a line that it came listing.
    Path path_;
    Path other_;
};

}  // namespace

void repair_line_references(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store) {
    LineRepairer(graph, reducer, store).run();
}

}  // namespace frmts::ccogif
