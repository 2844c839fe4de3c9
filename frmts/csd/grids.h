// The Map Grid of Australia and Landgate's project grids. Their parameters and extents are those of the EPSG register.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frmts/common/geometry/geometry.h"

namespace frmts::csd {

enum class Datum { gda94, gda2020 };

constexpr const char* name_of(Datum datum) {
    return datum == Datum::gda94 ? "GDA94" : "GDA2020";
}

struct TransverseMercator {
    double meridian;
    double scale;
    double false_easting;
    double false_northing;
    double latitude_of_origin = 0;
};

/// Whether a file's values, which are rounded, stand for the exact ones.
bool rounds_to(const TransverseMercator& exact, const TransverseMercator& stated);

struct Grid {
    std::string name;  ///< As in record 4: "PCG94".
    Datum datum;
    TransverseMercator parameters;
    int epsg;    ///< 0 where there is none.
    Box extent;  ///< Where it is used, in longitude and latitude.
};

/// All 40.
const std::vector<Grid>& project_grids();

Grid mga_grid(int zone, Datum datum);

}  // namespace frmts::csd
