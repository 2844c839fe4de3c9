// Keeps the topology that layers came with where it is still true, and clears the rest.
#pragma once

#include "frmts/ccogif/write/network.h"
#include "frmts/ccogif/write/rounder.h"

namespace frmts::ccogif {

/// Sets `follows_lines`, by the coordinates as they were given. An area that has it lists just its boundary.
void find_intact_shapes(Network& network);

/// Nodes, collocation and the points' lists of lines. The points must be in numbers.
void mend_lines(Network& network, Rounder& rounder, Stash& stash);

}  // namespace frmts::ccogif
