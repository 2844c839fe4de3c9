// Inside or outside.
#pragma once

#include <functional>
#include <optional>

#include "frmts/common/geometry/box_index.h"
#include "frmts/common/geometry/geometry.h"

namespace frmts {

enum class Location { outside, boundary, inside };

/// By the even-odd rule over all the rings.
Location locate(XY point, const Surface& surface);

/// Answers many questions about one ring, in less than linear time each.
class RingLocator {
  public:
    explicit RingLocator(const Path& ring);

    [[nodiscard]] Location locate(XY point) const;

    /// Whether another ring, which may touch this one but does not cross it, lies inside.
    [[nodiscard]] bool encloses(const Path& other) const;

  private:
    std::vector<XY> vertices_;
    BoxIndex runs_;
};

constexpr size_t no_ring = std::numeric_limits<size_t>::max();

/// The indices of rings with these signed areas, from the largest ring to the smallest.
std::vector<size_t> order_by_size(const std::vector<double>& areas);
/// The smallest ring round each ring, or `no_ring`. Rings may touch, but not cross.
std::vector<size_t> find_enclosing_rings(const PathList& rings, const std::vector<size_t>& by_size);

/// A point well inside, and inside `also_in`, after `snap` has rounded it. The rings of `surface` must have no arcs.
std::optional<XY> interior_point(const Surface& surface, const std::function<XY(XY)>& snap,
                                 const Surface* also_in = nullptr);

}  // namespace frmts
