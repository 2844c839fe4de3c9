// Gives every area its lines, their sides and an inside point.
#pragma once

#include "frmts/ccogif/write/network.h"
#include "frmts/ccogif/write/rounder.h"

namespace frmts::ccogif {

/// An area that `follows_lines` keeps them. The rings of the others are cut at junctions into shared lines.
void bound_areas(Network& network, Rounder& rounder, Stash& stash);

}  // namespace frmts::ccogif
