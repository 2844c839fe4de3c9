#include "frmts/ccogif/write/network.h"

#include "frmts/ccogif/write/encode.h"

namespace frmts::ccogif {

Network::Network(DataSetDraft& data_set) : data_set_(data_set) {
    for (const Kind kind : kinds) {
        Register& known = registers_[kind];
        std::vector<int64_t> ids;
        data_set.for_each_item(kind, [&](Item& item) {
            if (item.id == 0) return;
            known.given.push_back(&item);
            ids.push_back(item.id);
            known.last_id = std::max(known.last_id, item.id);
        });
        known.by_id = IdIndex(ids, 0);
        // New ids follow the given ones where there is room, so that none passes for an entity that was filtered out.
        if (known.last_id > largest_integer - not_found) known.last_id = 0;
    }
}

Item* Network::find(Kind kind, int64_t id) const {
    const Register& known = registers_[kind];
    if (const uint32_t given = known.by_id.find(id); given != not_found) return known.given[given];
    const auto made = std::partition_point(known.numbered.begin(), known.numbered.end(),
                                           [&](const Item* item) { return item->id < id; });
    return made != known.numbered.end() && (*made)->id == id ? *made : nullptr;
}

int64_t Network::next_id(Kind kind) {
    Register& known = registers_[kind];
    while (known.by_id.find(++known.last_id) != not_found) continue;
    return known.last_id;
}

void Network::settle_ids() {
    // A reference to nothing must not come to name an item that is numbered below.
    for (const Kind kind : kinds) {
        data_set_.for_each_item(kind, [&](Item& item) {
            for (size_t i = 0; i < item.links.size(); ++i) {
                if (find(kind == Kind::line ? entity::line_references[i].target : Kind::line, item.links[i]) == nullptr)
                    item.links[i] = 0;
            }
        });
    }
    for (const Kind kind : kinds) {
        data_set_.for_each_item(kind, [&](Item& item) {
            const bool is_repeat = item.id != 0 && find(kind, item.id) != &item;
            const bool has_links =
                std::any_of(item.links.begin(), item.links.end(), [](int64_t id) { return id != 0; });
            if (!is_repeat && (item.id != 0 || (is_linked(item) && kind != Kind::area && !has_links))) return;
            if (is_repeat) item.theme->table->note(loss::renumbered, item);
            item.id = next_id(kind);
            if (is_linked(item)) registers_[kind].numbered.push_back(&item);
        });
    }
}

Item& Network::make(Kind kind, const Item& area, bool has_z) {
    // A theme is 2D only if it is so throughout.
    std::deque<ThemeDraft>& themes = data_set_.groups[area.theme->group].made;
    const auto found = std::find_if(themes.begin(), themes.end(), [&](const ThemeDraft& theme) {
        return theme.kind == kind && theme.has_z == has_z;
    });
    ThemeDraft& theme =
        found != themes.end() ? *found : themes.emplace_back(ThemeDraft{kind, nullptr, area.theme->group, has_z, {}});
    Item& item = theme.items.emplace_back();
    item.theme = &theme;
    item.id = next_id(kind);
    item.form = Item::Form::numbers;
    if (kind == Kind::line) item.links.resize(entity::line_references.size());
    registers_[kind].numbered.push_back(&item);
    return item;
}

Item* Network::node_at(XY place) const {
    const auto found = nodes_.find(place);
    return found == nodes_.end() ? nullptr : found->second;
}

void Network::tie(Item& line, entity::LineReference end, const Vertex& place, const Item& area) {
    if (line.links[end] != 0) return;
    Item*& node = nodes_[place.xy];
    if (node == nullptr) {
        node = &make(Kind::point, area, area.theme->has_z);
        node->place = place;
    }
    line.links[end] = node->id;
    std::vector<int64_t>& listed = node->links;
    const bool is_listed = is_linked(line) ? std::find(listed.begin(), listed.end(), line.id) != listed.end()
                                           : !listed.empty() && listed.back() == line.id;
    if (!is_listed) listed.push_back(line.id);
}

}  // namespace frmts::ccogif
