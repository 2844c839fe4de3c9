// The vertices and edges that noded shapes share.
#pragma once

#include <optional>

#include "frmts/common/dense_map.h"
#include "frmts/common/geometry/hash.h"
#include "frmts/common/id_index.h"
#include "frmts/csd/network.h"

namespace frmts::csd {

/// Keeps each vertex and each segment or arc once. Edges between the same vertices are one where their
/// middles are within the tolerance.
class Graph {
  public:
    struct Edge {
        uint32_t from;
        uint32_t to;
        std::optional<XY> mid;  ///< Of an arc.
        uint32_t next;          ///< Another edge whose lesser vertex is the same.
    };

    explicit Graph(double tolerance) : tolerance_(tolerance) {}

    uint32_t add_vertex(XY location) { return vertices_.add(location); }
    /// Adds what is not there yet. Segments of no length are left out. Each `line` is the index of an edge.
    std::vector<DirectedLine> trace(const Path& path);

    [[nodiscard]] size_t vertex_count() const { return vertices_.size(); }
    [[nodiscard]] XY location(uint32_t vertex) const { return vertices_.entry(vertex).first; }
    [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
    [[nodiscard]] uint32_t start_of(const DirectedLine& walked) const {
        return walked.backwards ? edges_[walked.line].to : edges_[walked.line].from;
    }
    [[nodiscard]] uint32_t end_of(const DirectedLine& walked) const {
        return start_of({walked.line, !walked.backwards});
    }
    [[nodiscard]] Path path_of(uint32_t edge) const;
    /// For each vertex.
    [[nodiscard]] AdjacencyList edges_at_vertices() const;

  private:
    struct FirstEdge {
        uint32_t index = not_found;
    };

    DirectedLine add_edge(uint32_t from, uint32_t to, std::optional<XY> mid);

    double tolerance_;
    DenseMap<XY, FirstEdge, XYHash> vertices_;
    std::vector<Edge> edges_;
};

}  // namespace frmts::csd
