// The boundaries that an edit leaves behind.
#pragma once

#include "frmts/ccogif/write/topology/entity_graph.h"

namespace frmts::ccogif {

/// Drops each line that a redrawn area has left and no other uses, and the bare nodes that only such lines reached. The
/// lines of an area that is merely absent stay, since a filter cannot be told from a deletion.
void drop_unused_boundaries(EntityGraph& graph);

}  // namespace frmts::ccogif
