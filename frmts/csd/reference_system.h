// What records 0, 1, 3 and 4 say about where a plan lies.
#pragma once

#include <optional>
#include <string>

#include "frmts/csd/grids.h"
#include "frmts/csd/records.h"

namespace frmts::csd {

enum class Mode { unknown, plane, geographic, projected };

struct ReferenceSystem {
    Mode mode = Mode::unknown;
    std::optional<Datum> datum;  ///< None on a spheroid other than GRS80 and WGS84.
    std::string spheroid_name = "GRS80";
    double semi_major = 6378137;
    double inverse_flattening = 298.257222101;
    std::string grid_name;
    TransverseMercator grid{};
    int epsg = 0;  ///< The code of the projected system, where it is known to have one.
};

/// `chosen` is the open option DATUM.
ReferenceSystem find_reference_system(const Plan& plan, std::optional<Datum> chosen, ProblemLog& log);

}  // namespace frmts::csd
