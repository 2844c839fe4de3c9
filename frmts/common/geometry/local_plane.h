// Metres east and north of a place on the spheroid, for shapes in longitude and latitude.
#pragma once

#include <geodesic.h>

#include "frmts/common/geometry/geometry.h"
#include "frmts/common/text/numbers.h"

namespace frmts {

/// The azimuthal equidistant projection: distances and bearings from the centre are true.
class LocalPlane {
  public:
    LocalPlane(XY centre, double semi_major, double inverse_flattening) : centre_(centre) {
        geod_init(&spheroid_, semi_major, inverse_flattening > 0 ? 1 / inverse_flattening : 0);
    }

    /// Not finite for a latitude past the pole.
    [[nodiscard]] XY to_metres(XY degrees) const {
        double metres = 0;
        double bearing = 0;
        geod_inverse(&spheroid_, centre_.y, centre_.x, degrees.y, degrees.x, &metres, &bearing, nullptr);
        return polar({0, 0}, metres, (90 - bearing) * radians_per_degree);
    }

    [[nodiscard]] XY to_degrees(XY metres) const {
        XY degrees{};
        const double bearing = 90 - direction({0, 0}, metres) / radians_per_degree;
        geod_direct(&spheroid_, centre_.y, centre_.x, bearing, distance({0, 0}, metres), &degrees.y, &degrees.x,
                    nullptr);
        return degrees;
    }

  private:
    XY centre_;
    geod_geodesic spheroid_{};
};

}  // namespace frmts
