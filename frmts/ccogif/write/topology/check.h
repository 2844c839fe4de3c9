// The rules, on what the writer has built or changed.
#pragma once

#include "frmts/ccogif/write/topology/entity_graph.h"
#include "frmts/ccogif/write/topology/precision_reducer.h"

namespace frmts::ccogif {

/// Adds one warning where boundaries are doubled, or nearly so. The `ring` rule has been run as each area was built,
/// and the rules on nodes, sides, inside points and references hold by the way in which it was built.
void check_boundaries(EntityGraph& graph, PrecisionReducer& reducer, WriteContext& context);

}  // namespace frmts::ccogif
