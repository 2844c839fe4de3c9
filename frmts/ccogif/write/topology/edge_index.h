// The lines that store their own vertices, found by those vertices.
#pragma once

#include "frmts/ccogif/write/topology/precision_reducer.h"
#include "frmts/common/dense_map.h"
#include "frmts/common/topology/ring_cutter.h"

namespace frmts::ccogif {

/// Lets an edge be stored once. All its paths are in the file's numbers.
class EdgeIndex {
  public:
    struct Found {
        EntityDraft* line = nullptr;
        bool runs_along = true;
    };

    EdgeIndex(PrecisionReducer& reducer, FeatureStore& store) : reducer_(reducer), store_(store) {}

    Found find(const Path& edge) {
        EntityDraft* const* const found = lines_.find(edge_key(edge));
        if (found == nullptr) return {};
        reducer_.stored_path(**found, path_);
        const Match match = compare_edges(edge, path_);
        return match == Match::none ? Found() : Found{*found, match == Match::along};
    }

    /// For a line that is already written with these vertices.
    void add(EntityDraft& line, const Path& edge) {
        if (EntityDraft*& first = lines_[edge_key(edge)]; first == nullptr) first = &line;
    }

    /// Makes an edge a line's shape.
    void store(EntityDraft& line, const Path& edge) {
        line.shape = store_.put(edge);
        line.form = EntityDraft::Form::numbers;
        line.theme->has_arcs = line.theme->has_arcs || !edge.arc_mids.empty();
    }

  private:
    PrecisionReducer& reducer_;
    FeatureStore& store_;
    DenseMap<uint64_t, EntityDraft*, IdentityHash> lines_;  ///< By edge_key().
    Path path_;
};

}  // namespace frmts::ccogif
