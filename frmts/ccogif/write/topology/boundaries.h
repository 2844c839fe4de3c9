// Gives every area its lines, their sides and an inside point.
#pragma once

#include "frmts/ccogif/write/topology/entity_graph.h"
#include "frmts/ccogif/write/topology/precision_reducer.h"

namespace frmts::ccogif {

/// An area that `follows_lines` keeps them. The rings of the others are cut at junctions into shared lines.
void build_boundaries(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store);

}  // namespace frmts::ccogif
