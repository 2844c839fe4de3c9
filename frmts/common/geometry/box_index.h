// A packed R-tree. Unlike CPLQuadTree it stays balanced for long thin boxes and for many equal ones.
#pragma once

#include <vector>

#include "frmts/common/geometry/geometry.h"

namespace frmts {

/// Finds the boxes that intersect a box. It is built once and never changed.
class BoxIndex {
  public:
    BoxIndex() = default;

    /// Items are known by their index in `boxes`. Empty boxes are never found.
    explicit BoxIndex(const std::vector<Box>& boxes);

    [[nodiscard]] Box extent() const { return levels_.empty() ? Box() : levels_.back().front(); }

    /// Calls `visit(item)` for each box that meets `query`, in no set order.
    template <class Visit>
    void search(const Box& query, Visit&& visit) const {
        if (extent().intersects(query)) search_below(levels_.size() - 1, 0, query, visit);
    }

    /// Calls `visit(a, b)` once for each two boxes that intersect, and for each box with itself.
    template <class Visit>
    void for_each_pair(Visit&& visit) const {
        if (!levels_.empty()) pair_below(levels_.size() - 1, 0, 0, visit);
    }

  private:
    static constexpr size_t fan_out = 8;

    template <class Visit>
    void search_below(size_t level, size_t node, const Box& query, Visit& visit) const {
        if (level == 0) return visit(size_t{items_[node]});
        const std::vector<Box>& below = levels_[level - 1];
        const size_t end = std::min(below.size(), (node + 1) * fan_out);
        for (size_t child = node * fan_out; child < end; ++child) {
            if (below[child].intersects(query)) search_below(level - 1, child, query, visit);
        }
    }

    template <class Visit>
    void pair_below(size_t level, size_t first, size_t second, Visit& visit) const {
        if (level == 0) return visit(size_t{items_[first]}, size_t{items_[second]});
        const std::vector<Box>& below = levels_[level - 1];
        for (size_t a = first * fan_out; a < std::min(below.size(), (first + 1) * fan_out); ++a) {
            if (!below[a].intersects(levels_[level][second])) continue;
            for (size_t b = std::max(a, second * fan_out); b < std::min(below.size(), (second + 1) * fan_out); ++b) {
                if (below[a].intersects(below[b])) pair_below(level - 1, a, b, visit);
            }
        }
    }

    void order(const std::vector<Box>& boxes, size_t begin, size_t end);

    std::vector<uint32_t> items_;
    std::vector<std::vector<Box>> levels_;  ///< From the leaves up to the root.
};

}  // namespace frmts
