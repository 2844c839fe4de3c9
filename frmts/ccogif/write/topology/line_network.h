// Plain lines that get nodes, or that keep their arcs.
#pragma once

#include "frmts/ccogif/write/topology/edge_index.h"
#include "frmts/ccogif/write/topology/entity_graph.h"
#include "frmts/ccogif/write/topology/noded_shapes.h"

namespace frmts::ccogif {

/// Gives each line that needs them a node at both ends. A stretch that a boundary or an earlier line already stores
/// becomes a collocated entity of its own, since only a whole entity can be collocated.
void connect_lines(EntityGraph& graph, NodedShapes& shapes, const Junctions& junctions, EdgeIndex& index);

/// Makes each arc of the other plain lines an entity of its own, as Appendix C needs.
void split_lines_at_arcs(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store, EdgeIndex& index);

}  // namespace frmts::ccogif
