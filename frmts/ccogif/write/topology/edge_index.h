// The lines that new boundaries may use, found by their vertices.
#pragma once

#include <vector>

#include "frmts/ccogif/write/collect/layer_draft.h"
#include "frmts/common/dense_map.h"
#include "frmts/common/id_index.h"
#include "frmts/common/topology/ring_cutter.h"

namespace frmts::ccogif {

/// Lets an edge be stored once. All its paths are in the file's numbers.
class EdgeIndex {
  public:
    struct Found {
        EntityDraft* line = nullptr;
        bool runs_along = true;
    };

    explicit EdgeIndex(FeatureStore& store) : store_(store) {}

    /// Of the lines with these vertices, the first that `suits`, or else the first.
    template <class Suits>
    Found find(const Path& edge, Suits suits) {
        const Chain* const chain = chains_.find(edge_key(edge));
        Found first;
        for (uint32_t i = chain != nullptr ? chain->first : not_found; i != not_found; i = entries_[i].next) {
            store_.get(entries_[i].path, path_);
            const Match match = compare_edges(edge, path_);
            if (match == Match::none) continue;
            const Found found{entries_[i].line, match == Match::along};
            if (suits(found)) return found;
            if (first.line == nullptr) first = found;
        }
        return first;
    }

    Found find(const Path& edge) {
        return find(edge, [](const Found& /*found*/) { return true; });
    }

    /// For a line that a reader draws with these vertices.
    void add(EntityDraft& line, const Path& edge) {
        const auto index = static_cast<uint32_t>(entries_.size());
        entries_.push_back({&line, line.form == EntityDraft::Form::numbers ? line.shape : store_.put(edge), not_found});
        Chain& chain = chains_[edge_key(edge)];
        uint32_t& link = chain.first == not_found ? chain.first : entries_[chain.last].next;
        link = chain.last = index;
    }

    /// Makes an edge a line's shape.
    void store(EntityDraft& line, const Path& edge) {
        line.shape = store_.put(edge);
        line.form = EntityDraft::Form::numbers;
        line.theme->has_arcs = line.theme->has_arcs || !edge.arc_mids.empty();
    }

  private:
    struct Entry {
        EntityDraft* line;
        FeatureStore::Offset path;
        uint32_t next;  ///< With the same edge_key().
    };

    struct Chain {
        uint32_t first = not_found;
        uint32_t last = not_found;
    };

    FeatureStore& store_;
    DenseMap<uint64_t, Chain, IdentityHash> chains_;  ///< By edge_key().
    std::vector<Entry> entries_;
    Path path_;
};

}  // namespace frmts::ccogif
