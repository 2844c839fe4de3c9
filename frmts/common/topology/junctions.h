// The vertices at which rings meet or part.
#pragma once

#include <unordered_set>

#include "frmts/common/geometry/geometry.h"

namespace frmts {

/// A vertex is a junction where two visits to it come between different neighbours. Vertices are known by their
/// hashes alone, to save memory: a clash only adds a node, or leaves a boundary stored twice.
class Junctions {
  public:
    /// Room for this many vertices in all.
    explicit Junctions(size_t vertices) : visits_(vertices + vertices / 4 + 1) {}

    void force(const Vertex& vertex);

    /// A closed ring of two vertices or more.
    void visit(const Path& ring);

    /// Frees what only visit() needs.
    void finish();

    [[nodiscard]] bool contains(const Vertex& vertex) const;

  private:
    struct Visit {
        uint32_t vertex;  ///< 0 in a free slot.
        uint32_t neighbours;
    };

    std::vector<Visit> visits_;
    std::vector<uint64_t> hashes_;
    std::unordered_set<uint64_t> junctions_;
    std::vector<bool> may_be_junction_;  ///< Answers for most vertices without a look into the set.
};

}  // namespace frmts
