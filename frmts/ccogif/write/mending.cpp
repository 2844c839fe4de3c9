#include "frmts/ccogif/write/mending.h"

#include "frmts/common/ring_assembler.h"

namespace frmts::ccogif {
namespace {

void find_intact_areas(Network& network) {
    std::vector<Item*> lines;
    std::unordered_map<const Item*, uint32_t> place_of;
    std::unordered_map<int64_t, std::vector<uint32_t>> naming;
    network.data_set().for_each_item(Kind::line, [&](Item& line) {
        if (!is_linked(line)) return;
        const auto place = static_cast<uint32_t>(lines.size());
        place_of[&line] = place;
        lines.push_back(&line);
        for (const size_t side : {entity::left_area, entity::right_area}) {
            const Item* area = network.find(Kind::area, line.links[side]);
            if (area != nullptr && area->links.empty()) naming[area->id].push_back(place);
        }
    });
    std::vector<uint32_t> boundary;
    network.data_set().for_each_item(Kind::area, [&](Item& area) {
        boundary.clear();
        if (const auto named = naming.find(area.id); named != naming.end()) boundary = named->second;
        for (const int64_t id : area.links) {
            if (const Item* line = network.find(Kind::line, id)) boundary.push_back(place_of.at(line));
        }
        cancel_repeats(boundary);
        area.links.clear();
        uint64_t outline = 0;
        for (const uint32_t place : boundary) {
            const Item& line = *lines[place];
            if (line.links[entity::left_area] == area.id && line.links[entity::right_area] == area.id) continue;
            outline += line.outline;
            area.links.push_back(line.id);
        }
        area.follows_lines = area.shape != Stash::nothing && !area.links.empty() && outline == area.outline;
        if (!area.follows_lines) area.links.clear();
    });
}

class LineMender {
  public:
    LineMender(Network& network, Rounder& rounder, Stash& stash)
        : network_(network), rounder_(rounder), stash_(stash) {}

    void run() {
        DataSetDraft& data_set = network_.data_set();
        data_set.for_each_item(Kind::line, [&](const Item& line) {
            for (const size_t end : {entity::start_node, entity::end_node}) {
                if (Item* node = network_.find(Kind::point, line.reference(end))) network_.offer_node(*node);
            }
        });
        data_set.for_each_item(Kind::point, [&](Item& point) {
            if (!point.links.empty() && point.id != 0) network_.offer_node(point);
        });
        data_set.for_each_item(Kind::line, [&](Item& line) {
            if (is_linked(line)) mend_nodes(line);
        });
        data_set.for_each_item(Kind::line, [&](Item& line) {
            if (line.reference(entity::collocated) != 0 && !keeps_direction(line)) line.links[entity::collocated] = 0;
        });
        data_set.for_each_item(Kind::point, [&](Item& point) { drop_stale_listings(point); });
        std::sort(listings_.begin(), listings_.end());
        data_set.for_each_item(Kind::line, [&](const Item& line) { add_listings(line); });
    }

  private:
    void mend_nodes(Item& line) {
        if (line.links[entity::start_node] == 0 && line.links[entity::end_node] == 0) return;
        rounder_.stored_path(line, path_);
        for (const auto& [end, tip] :
             {std::pair(entity::start_node, path_.xy.front()), std::pair(entity::end_node, path_.xy.back())}) {
            const Item* node = network_.find(Kind::point, line.links[end]);
            if (node != nullptr && node->place.xy != tip) node = network_.node_at(tip);
            line.links[end] = node != nullptr ? node->id : 0;
        }
    }

    // A collocated line can run against its target only by its nodes.
    bool keeps_direction(const Item& line) {
        stash_.get(line.shape, path_);
        stash_.get(network_.find(Kind::line, line.links[entity::collocated])->shape, other_);
        if (path_.xy == other_.xy) return true;
        std::reverse(other_.xy.begin(), other_.xy.end());
        if (path_.xy != other_.xy) return false;
        rounder_.stored_path(line, path_);
        return path_.xy.front() != path_.xy.back() &&
               (line.links[entity::start_node] != 0 || line.links[entity::end_node] != 0);
    }

    // Some files have points that list their lines, but no lines that name their nodes.
    bool meets(const Item& point, const Item& line) {
        const int64_t start = line.links[entity::start_node];
        const int64_t end = line.links[entity::end_node];
        if (start == point.id || end == point.id) return true;
        if (start != 0 && end != 0) return false;
        rounder_.stored_path(line, path_);
        return path_.xy.front() == point.place.xy || path_.xy.back() == point.place.xy;
    }

    void drop_stale_listings(Item& point) {
        const auto is_stale = [&](int64_t id) {
            const Item* line = network_.find(Kind::line, id);
            return line == nullptr || !meets(point, *line);
        };
        point.links.erase(std::remove_if(point.links.begin(), point.links.end(), is_stale), point.links.end());
        for (const int64_t id : point.links) listings_.emplace_back(point.id, id);
    }

    void add_listings(const Item& line) {
        for (const size_t end : {entity::start_node, entity::end_node}) {
            Item* node = network_.find(Kind::point, line.reference(end));
            if (node == nullptr || (end == entity::end_node && node->id == line.links[entity::start_node])) continue;
            if (!std::binary_search(listings_.begin(), listings_.end(), std::pair(node->id, line.id)))
                node->links.push_back(line.id);
        }
    }

    Network& network_;
    Rounder& rounder_;
    Stash& stash_;
    std::vector<std::pair<int64_t, int64_t>> listings_;  ///< A point, and a line that it came listing.
    Path path_;
    Path other_;
};

}  // namespace

void find_intact_shapes(Network& network) {
    DataSetDraft& data_set = network.data_set();
    // A target must hold its own vertices, since not every reader follows a chain.
    data_set.for_each_item(Kind::line, [&](Item& line) {
        const Item* target = network.find(Kind::line, line.reference(entity::collocated));
        line.follows_lines =
            target != nullptr && target->links[entity::collocated] == 0 && target->outline == line.outline;
    });
    data_set.for_each_item(Kind::line, [&](Item& line) {
        if (is_linked(line) && !line.follows_lines) line.links[entity::collocated] = 0;
    });
    if (data_set.any_table([](const Table& table) { return table.linked_kind == Kind::area; }))
        find_intact_areas(network);
}

void mend_lines(Network& network, Rounder& rounder, Stash& stash) {
    LineMender(network, rounder, stash).run();
}

}  // namespace frmts::ccogif
