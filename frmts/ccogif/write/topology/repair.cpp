#include "frmts/ccogif/write/topology/repair.h"

#include "frmts/common/geometry/ring_assembler.h"

namespace frmts::ccogif {
namespace {

void find_intact_areas(EntityGraph& graph) {
    std::vector<EntityDraft*> lines;
    std::unordered_map<const EntityDraft*, uint32_t> index_of;
    std::unordered_map<int64_t, std::vector<uint32_t>> naming;
    graph.data_set().for_each_entity(Kind::line, [&](EntityDraft& line) {
        if (!is_linked(line)) return;
        const auto index = static_cast<uint32_t>(lines.size());
        index_of[&line] = index;
        lines.push_back(&line);
        for (const size_t side : {entity::left_area, entity::right_area}) {
            const EntityDraft* area = graph.find(Kind::area, line.links[side]);
            if (area != nullptr && area->links.empty()) naming[area->id].push_back(index);
        }
    });
    std::vector<uint32_t> boundary;
    graph.data_set().for_each_entity(Kind::area, [&](EntityDraft& area) {
        boundary.clear();
        if (const auto named = naming.find(area.id); named != naming.end()) boundary = named->second;
        for (const int64_t id : area.links) {
            if (const EntityDraft* line = graph.find(Kind::line, id)) boundary.push_back(index_of.at(line));
        }
        cancel_repeats(boundary);
        area.links.clear();
        uint64_t segment_hash = 0;
        for (const uint32_t index : boundary) {
            const EntityDraft& line = *lines[index];
            if (line.links[entity::left_area] == area.id && line.links[entity::right_area] == area.id) continue;
            segment_hash += line.segment_hash;
            area.links.push_back(line.id);
        }
        area.follows_lines =
            area.shape != FeatureStore::none && !area.links.empty() && segment_hash == area.segment_hash;
        if (!area.follows_lines) area.links.clear();
    });
}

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
            if (node != nullptr && node->location.xy != tip) node = graph_.node_at(tip);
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
            return line == nullptr || !is_end_of(point, *line);
        };
        point.links.erase(std::remove_if(point.links.begin(), point.links.end(), is_stale), point.links.end());
        for (const int64_t id : point.links) listings_.emplace_back(point.id, id);
    }

    void add_listings(const EntityDraft& line) {
        for (const size_t end : {entity::start_node, entity::end_node}) {
            EntityDraft* node = graph_.find(Kind::point, line.reference(end));
            if (node == nullptr || (end == entity::end_node && node->id == line.links[entity::start_node])) continue;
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

void find_intact_shapes(EntityGraph& graph) {
    DataSetDraft& data_set = graph.data_set();
    // A target must hold its own vertices, since not every reader follows a chain.
    data_set.for_each_entity(Kind::line, [&](EntityDraft& line) {
        const EntityDraft* target = graph.find(Kind::line, line.reference(entity::collocated));
        line.follows_lines =
            target != nullptr && target->links[entity::collocated] == 0 && target->segment_hash == line.segment_hash;
    });
    data_set.for_each_entity(Kind::line, [&](EntityDraft& line) {
        if (is_linked(line) && !line.follows_lines) line.links[entity::collocated] = 0;
    });
    if (data_set.any_layer([](const LayerDraft& layer) { return layer.linked_kind == Kind::area; }))
        find_intact_areas(graph);
}

void repair_line_references(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store) {
    LineRepairer(graph, reducer, store).run();
}

}  // namespace frmts::ccogif
