// The vertices and edges that noded shapes share.
#pragma once

#include <optional>
#include <unordered_map>

#include "frmts/common/geometry/hash.h"
#include "frmts/common/id_index.h"

namespace frmts::csd {

/// An edge, as a path runs along it.
struct DirectedEdge {
    uint32_t edge;
    bool backwards;
};

/// Keeps each vertex and each segment or arc once. Vertices within the tolerance of each other are the same.
class Graph {
  public:
    struct Edge {
        uint32_t from;
        uint32_t to;
        std::optional<XY> mid;  ///< Of an arc.
        uint32_t next;          ///< Another edge whose lesser vertex is the same.
    };

    Graph(double tolerance, size_t vertices);

    uint32_t add_vertex(XY location);
    /// Adds what is not there yet, rounded to millimetres if `rounds`. Segments that shrink to nothing are left out.
    std::vector<DirectedEdge> trace(const Path& path, bool rounds = true);

    [[nodiscard]] const std::vector<XY>& vertices() const { return vertices_; }
    [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
    [[nodiscard]] uint32_t start_of(DirectedEdge walked) const {
        return walked.backwards ? edges_[walked.edge].to : edges_[walked.edge].from;
    }
    [[nodiscard]] uint32_t end_of(DirectedEdge walked) const { return start_of({walked.edge, !walked.backwards}); }
    [[nodiscard]] Path path_of(uint32_t edge) const;

  private:
    DirectedEdge add_edge(uint32_t from, uint32_t to, std::optional<XY> mid);

    double tolerance_;
    std::vector<XY> vertices_;
    std::unordered_multimap<XY, uint32_t, XYHash> cells_;
    std::vector<uint32_t> first_edges_;  ///< For each vertex.
    std::vector<Edge> edges_;
};

}  // namespace frmts::csd
