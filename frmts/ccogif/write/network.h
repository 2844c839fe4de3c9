// A data set's items by id, and the nodes and boundaries that the writer adds to them.
#pragma once

#include <unordered_map>

#include "frmts/ccogif/checksum.h"
#include "frmts/ccogif/write/draft.h"
#include "frmts/common/id_index.h"

namespace frmts::ccogif {

class Network {
  public:
    explicit Network(DataSetDraft& data_set);

    DataSetDraft& data_set() { return data_set_; }

    /// The first item that came with this id, or the node or line that was made with it. Null for none.
    [[nodiscard]] Item* find(Kind kind, int64_t id) const;

    /// Gives an id to each item that repeats one, that comes from a plain layer, or that topology may need to name.
    void settle_ids();

    /// A node or a line in an area's group.
    Item& make(Kind kind, const Item& area, bool has_z);

    /// Lets a point that is in numbers serve as the node at its place.
    void offer_node(Item& point) { nodes_.try_emplace(point.place.xy, &point); }
    [[nodiscard]] Item* node_at(XY place) const;

    /// Gives one end of a line a node, unless it has one.
    void tie(Item& line, entity::LineReference end, const Vertex& place, const Item& area);

  private:
    struct Register {
        std::vector<Item*> given;
        IdIndex by_id;
        std::vector<Item*> numbered;  ///< In order of id.
        int64_t last_id = 0;
    };

    int64_t next_id(Kind kind);

    DataSetDraft& data_set_;
    ByKind<Register> registers_;
    std::unordered_map<XY, Item*, XYHash> nodes_;
};

/// Whether an item's layer gave its topology.
inline bool is_linked(const Item& item) {
    return item.theme->table != nullptr && item.theme->table->linked_kind.has_value();
}

}  // namespace frmts::ccogif
