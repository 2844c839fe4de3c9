// The vertices at which rings meet or part.
#pragma once

#include "frmts/common/dense_map.h"
#include "frmts/common/geometry/geometry.h"

namespace frmts {

/// A vertex is a junction where two visits to it come between different neighbours. Vertices are known by their
/// hashes alone, to save memory: a clash only adds a node, or leaves a boundary stored twice.
class Junctions {
  public:
    /// `vertices` is about how many will be visited. Most are visited twice.
    explicit Junctions(size_t vertices) : visits_(vertices / 3 * 2 + 8) {}

    void force(const Vertex& vertex);

    /// A path of two vertices or more. The ends of a line, and of every arc, are junctions too.
    void visit(const Path& path, bool is_ring = true);

    /// Frees what only visit() needs.
    void finish();

    [[nodiscard]] bool contains(const Vertex& vertex) const;

  private:
#pragma pack(push, 4)
    struct Visit {
        uint64_t vertex;  ///< 0 in a free slot.
        uint32_t neighbours;
    };
#pragma pack(pop)

    [[nodiscard]] size_t find_slot(uint64_t vertex) const;
    void grow(size_t more);

    std::vector<Visit> visits_;
    size_t used_ = 0;
    std::vector<uint64_t> hashes_;
    DenseMap<uint64_t, bool, IdentityHash> junctions_;  ///< Only the keys count.
    std::vector<bool> may_be_junction_;                 ///< Answers for most vertices without a look into the set.
};

}  // namespace frmts
