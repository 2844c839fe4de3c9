// A drawing's lines as one graph, and the way back from its edges to clean polygons.
#pragma once

#include <map>

#include "frmts/common/geometry/segment.h"
#include "frmts/csd/write/graph.h"
#include "frmts/csd/write/line_work.h"

namespace frmts::csd {

/// Lines are joined wherever they cross or come within the tolerance, and one that is drawn twice is one edge. Each
/// edge remembers the drawn segments that run along it.
class NodedDrawing {
  public:
    /// The lines must outlive it.
    NodedDrawing(const std::vector<DrawnLine>& lines, double tolerance);

    [[nodiscard]] const Graph& graph() const { return graph_; }
    /// The edges of one of the lines, in order.
    [[nodiscard]] const std::vector<uint32_t>& edges_of(size_t line) const { return line_edges_[line]; }
    /// For each edge, whether a line of this use runs along it.
    [[nodiscard]] std::vector<bool> edges_of(LayerUse use) const;
    [[nodiscard]] bool is_closed(size_t line) const { return is_closed_[line]; }
    /// The drawn segments along an edge, as ascending indices for segment().
    [[nodiscard]] const std::vector<uint32_t>& segments_along(uint32_t edge) const { return along_[edge]; }
    [[nodiscard]] const Segment& segment(uint32_t index) const { return segments_[index]; }
    [[nodiscard]] size_t segment_count() const { return segments_.size(); }

    /// The surface that each list of edges bounds, with the drawn heights. A segment that was cut only by lines which
    /// bound none of them, such as an overshoot, is whole again. Each part of an arc keeps the drawn radius.
    [[nodiscard]] std::vector<Surface> surfaces_of(const std::vector<std::vector<uint32_t>>& outlines) const;

  private:
    /// The vertices that have two edges.
    [[nodiscard]] std::vector<uint32_t> worst_fitting_first(const std::vector<std::set<uint32_t>>& edges_at) const;
    [[nodiscard]] Path path_along(const std::vector<uint32_t>& segments, XY from, XY to) const;

    const std::vector<DrawnLine>& lines_;
    Graph graph_;
    std::vector<Segment> segments_;
    std::vector<std::vector<uint32_t>> along_;
    std::vector<std::vector<uint32_t>> line_edges_;
    std::vector<bool> is_closed_;
    std::map<XY, double> heights_;
};

}  // namespace frmts::csd
