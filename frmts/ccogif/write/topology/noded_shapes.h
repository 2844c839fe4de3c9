// The shapes that topology is built from: noded, rounded to the file's numbers, and still valid.
#pragma once

#include "frmts/ccogif/write/topology/precision_reducer.h"
#include "frmts/common/topology/junctions.h"
#include "frmts/common/topology/noder.h"

namespace frmts::ccogif {

/// An area whose rings must be cut into lines.
inline bool needs_lines(const EntityDraft& area) {
    return !area.follows_lines && area.shape != FeatureStore::none;
}

/// A plain line that gets nodes.
inline bool needs_nodes(const EntityDraft& line) {
    return line.theme->layer != nullptr && !is_linked(line) && line.theme->layer->topology.has_line_topology;
}

/// Gives the shapes of the areas that need lines and the lines that need nodes. Each vertex has a Z.
class NodedShapes {
  public:
    /// Reads all those shapes, to node them.
    NodedShapes(DataSetDraft& data_set, PrecisionReducer& reducer, WriteContext& context);

    [[nodiscard]] bool empty() const { return vertices_ == 0; }

    /// Also finds the polygons that rounding would make invalid, so it comes before the two below.
    Junctions find_junctions();

    /// These return false where a height was lost.
    bool rings(const EntityDraft& area, Surface& surface);
    bool line(const EntityDraft& line, Path& path);

  private:
    /// Strokes arcs, or readies them to be kept.
    void prepare_arcs(Path& path) const;
    /// True where the surface is no longer as it was given.
    bool load_noded(const EntityDraft& area, Surface& surface);
    bool round(const EntityDraft& owner, bool is_ring, Path& path);
    bool visit_area(EntityDraft& area, bool is_last_try, Junctions& junctions);
    bool is_spoilt(bool is_changed);

    DataSetDraft& data_set_;
    PrecisionReducer& reducer_;
    FeatureStore& store_;
    bool keeps_arcs_;
    size_t vertices_ = 0;
    Noder noder_;
    SnapRounder snap_rounder_;
    ValidityChecker validity_;
    Surface noded_;
    Surface rounded_;
};

}  // namespace frmts::ccogif
