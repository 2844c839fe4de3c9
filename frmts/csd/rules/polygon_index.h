// Which of a plan's polygons lie at a place.
#pragma once

#include "frmts/common/geometry/locate.h"
#include "frmts/csd/shapes.h"

namespace frmts::csd {

/// Holds each polygon with its arcs stroked to a millimetre. It throws where that takes more vertices than the limit.
class PolygonIndex {
  public:
    PolygonIndex(const Plan& plan, Shapes& shapes);

    [[nodiscard]] bool has_shape(size_t polygon) const { return !surfaces_[polygon].shells.empty(); }
    [[nodiscard]] const Surface& surface(size_t polygon) const { return surfaces_[polygon]; }
    /// A place on the boundary counts as inside.
    bool contains(size_t polygon, XY location);
    /// In the order of the file.
    std::vector<uint32_t> polygons_at(XY location);
    /// A place on the right of a segment that is on no polygon's boundary, so that polygons which only touch are not
    /// both found there.
    std::optional<XY> clear_place_beside(XY from, XY to);

  private:
    std::vector<Surface> surfaces_;
    std::vector<std::vector<RingLocator>> locators_;  ///< Made when first needed, for polygons of many vertices.
    BoxIndex boxes_;
};

/// A place a centimetre to the right of a segment, `fraction` of the way along it. Boundaries have their polygon there.
XY beside(XY from, XY to, double fraction);

}  // namespace frmts::csd
