// The grids that a plan may be on, by the names that surveyors use.
#pragma once

#include <string>
#include <vector>

#include "ogr/common/crs.h"

namespace ogrconvert {

/// "MGA2020-50", "PCG94" and the like, those on GDA2020 first, and then "LOCAL".
std::vector<std::string> grid_names();

/// From one of those names, an EPSG code or WKT. Throws where it is none of them.
ogr::Crs find_grid(const std::string& name);

}  // namespace ogrconvert
