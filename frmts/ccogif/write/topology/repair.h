// Keeps the topology that layers came with where it is still true, and clears the rest.
#pragma once

#include "frmts/ccogif/write/topology/entity_graph.h"
#include "frmts/ccogif/write/topology/precision_reducer.h"

namespace frmts::ccogif {

/// Nodes, collocation and the points' lists of lines. The points must be in numbers.
void repair_line_references(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store);

}  // namespace frmts::ccogif
