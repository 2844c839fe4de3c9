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

/// A place well inside that is still inside after `snap` has rounded it. The rings must hold no arcs.
std::optional<XY> interior_point(const Surface& surface, const std::function<XY(XY)>& snap);

}  // namespace frmts
