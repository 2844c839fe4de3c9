#include "frmts/ccogif/write/topology/leftovers.h"

#include <algorithm>
#include <map>
#include <set>

namespace frmts::ccogif {

void drop_unused_boundaries(EntityGraph& graph) {
    DataSetDraft& data_set = graph.data_set();
    std::map<int64_t, EntityDraft*> unused;
    data_set.for_each_entity(Kind::line, [&](EntityDraft& line) {
        if (!line.is_abandoned || line.links[entity::left_area] != 0 || line.links[entity::right_area] != 0) return;
        graph.give_id(line);
        unused[line.id] = &line;
    });
    if (unused.empty()) return;
    data_set.for_each_entity(Kind::area, [&](const EntityDraft& area) {
        for (const int64_t id : area.links) unused.erase(id);
    });
    std::set<int64_t> loose_nodes;
    for (const auto& [id, line] : unused) {
        line->is_dropped = true;
        line->theme->layer->note(loss::unused_line, *line);
        loose_nodes.insert({line->links[entity::start_node], line->links[entity::end_node]});
    }
    data_set.for_each_entity(Kind::line, [&](EntityDraft& line) {
        if (line.is_dropped || line.links.empty()) return;
        if (unused.count(line.links[entity::collocated]) > 0) line.links[entity::collocated] = 0;
        loose_nodes.erase(line.links[entity::start_node]);
        loose_nodes.erase(line.links[entity::end_node]);
    });
    data_set.for_each_entity(Kind::point, [&](EntityDraft& point) {
        const auto is_unused = [&](int64_t id) { return unused.count(id) > 0; };
        point.links.erase(std::remove_if(point.links.begin(), point.links.end(), is_unused), point.links.end());
        LayerDraft* const layer = point.theme->layer;
        if (point.id == 0 || loose_nodes.count(point.id) == 0 || (layer != nullptr && !layer->rows.columns().empty()))
            return;
        point.is_dropped = true;
        if (layer != nullptr) layer->note(loss::unused_node, point);
    });
}

}  // namespace frmts::ccogif
