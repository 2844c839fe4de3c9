// The one place where the CSD writer snaps.
#pragma once

#include <vector>

#include "frmts/common/topology/noder.h"

namespace frmts::csd {

/// Which crossings of a path get a vertex.
enum class Crossings {
    none,        ///< A tie passes over anything.
    by_cutters,  ///< A lot's boundary may only be crossed by an interest's.
    all          ///< It cuts each path that it crosses, ties aside.
};

struct NodingPath {
    Path* path;      ///< Flat. One vertex is a point.
    size_t feature;  ///< From 1, with each feature's paths together; or Noder::fixed for those that come first.
    Crossings crossings = Crossings::none;
};

/// Rounds the paths that are not fixed to millimetres, and gives all a vertex wherever others meet or cross them.
/// Vertices that are one corner are then equal. Returns where a rounded vertex has gone.
Noder node_paths(const std::vector<NodingPath>& paths, double tolerance);

}  // namespace frmts::csd
