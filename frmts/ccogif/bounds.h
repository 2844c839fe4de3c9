// A DSHR's bounding polygon and range of heights, as coordinates.
#pragma once

#include "frmts/ccogif/coordinate_format.h"

namespace frmts::ccogif {

/// Tells whether coordinates lie within what a DSHR states.
class Bounds {
  public:
    Bounds(const DataSetHeader& header, const CoordinateFormat& format);

    /// True where there is no polygon. The standard does not say whether the pairs are measured `from_origin`.
    [[nodiscard]] bool contains(XY location, bool from_origin) const;
    [[nodiscard]] bool contains_height(double z) const { return z == undefined_z || (z >= lowest_ && z <= highest_); }
    /// Empty where there is no polygon.
    [[nodiscard]] Box box(bool from_origin) const;
    [[nodiscard]] double lowest() const { return lowest_; }
    [[nodiscard]] double highest() const { return highest_; }

  private:
    std::array<Surface, 2> polygons_;  ///< As the pairs stand, and from the origin.
    double lowest_;
    double highest_;
};

}  // namespace frmts::ccogif
