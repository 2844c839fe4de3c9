// Longitudes that are west, but were written without their sign.
#pragma once

#include "frmts/ccogif/read/volume.h"

namespace frmts::ccogif {

/// Where all the data lies in Asia on a datum of North America, and would lie in North America with its signs changed,
/// warns of it and changes them, unless the user `has_chosen_crs`.
void turn_longitudes_west(const Volume& volume, const DataSet& data_set, bool has_chosen_crs, CoordinateFormat& format,
                          ProblemLog& log);

}  // namespace frmts::ccogif
