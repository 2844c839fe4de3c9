// The vertices at which rings meet or part.
#pragma once

#include <vector>

#include "frmts/common/dense_map.h"
#include "frmts/common/geometry/geometry.h"
#include "frmts/common/geometry/hash.h"
#include "frmts/common/id_index.h"

namespace frmts {

/// A vertex is a junction where two visits to it come between different neighbours, as in TopoJSON's "join" step.
class Junctions {
  public:
    void force(const Vertex& vertex) { junctions_.add(vertex); }
    /// A path of two vertices or more. The ends of a line, and of every arc, are junctions too.
    void visit(const Path& path, bool is_ring = true);
    /// Frees what only visit() needs.
    void finish() { visits_ = {}; }

    [[nodiscard]] bool contains(const Vertex& vertex) const { return junctions_.find(vertex) != nullptr; }

  private:
    /// Those of a vertex's first visit, as indices into `visits_`, the lesser first.
    struct Neighbours {
        uint32_t low = not_found;
        uint32_t high = not_found;
    };

    DenseMap<Vertex, Neighbours, VertexHash> visits_;
    DenseMap<Vertex, bool, VertexHash> junctions_;  ///< Only the keys count.
    std::vector<uint32_t> indices_;
};

}  // namespace frmts
