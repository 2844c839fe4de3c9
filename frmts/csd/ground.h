// From a plan's coordinates to lengths, azimuths and areas on the spheroid.
#pragma once

#include <geodesic.h>
#include <proj.h>

#include <memory>

#include "frmts/common/geometry/local_plane.h"
#include "frmts/csd/reference_system.h"

namespace frmts::csd {

/// The geodesic between two places. Azimuths are in radians, clockwise from north.
struct Leg {
    double length = no_real;
    double azimuth = no_real;       ///< At the start, towards the end.
    double back_azimuth = no_real;  ///< At the end, towards the start.
};

/// Measures between coordinates in metres, by PROJ's geodesics, so that neither a grid's scale nor its bending of
/// straight lines shows in the result. Without a grid or a local plane it uses plane geometry.
class Ground {
  public:
    Ground() = default;
    /// Throws where PROJ refuses the grid.
    Ground(const TransverseMercator& grid, const ReferenceSystem& spheroid);
    Ground(const LocalPlane& plane, const ReferenceSystem& spheroid);

    [[nodiscard]] bool is_flat() const { return !projection_ && !plane_; }
    /// Longitude and latitude. Not finite far outside the grid.
    [[nodiscard]] XY to_degrees(XY location) const;
    [[nodiscard]] Leg leg(XY from, XY to) const;
    /// A length in the coordinates over the same on the spheroid, on average between two places.
    [[nodiscard]] double scale(XY from, XY to) const;
    [[nodiscard]] double area(const Surface& surface) const;

  private:
    [[nodiscard]] double geodesic_area(const Path& ring) const;

    std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context_{nullptr, proj_context_destroy};
    std::unique_ptr<PJ, decltype(&proj_destroy)> projection_{nullptr, proj_destroy};
    std::optional<LocalPlane> plane_;
    geod_geodesic spheroid_{};
};

}  // namespace frmts::csd
