// Lines that are cut into several entities: to get nodes, to bound new areas, or to keep their arcs.
#pragma once

#include "frmts/ccogif/write/topology/edge_index.h"
#include "frmts/ccogif/write/topology/entity_graph.h"
#include "frmts/ccogif/write/topology/noded_shapes.h"

namespace frmts::ccogif {

/// For each line that was cut, all its parts in order. The first is the line itself.
using LineParts = std::unordered_map<const EntityDraft*, std::vector<EntityDraft*>>;

/// Cuts the lines of a copy where new shapes start or stop running along them, and offers them to those shapes. The
/// parts have the line's code, attributes and areas.
LineParts cut_given_lines(EntityGraph& graph, NodedShapes& shapes, const Junctions& junctions, EdgeIndex& index,
                          PrecisionReducer& reducer);

/// Gives each line that needs them a node at both ends. A stretch that a boundary or an earlier line already stores
/// becomes a collocated entity of its own, since only a whole entity can be collocated.
void connect_lines(EntityGraph& graph, NodedShapes& shapes, const Junctions& junctions, EdgeIndex& index);

/// Makes each arc of the other plain lines an entity of its own, as Appendix C needs.
void split_lines_at_arcs(EntityGraph& graph, PrecisionReducer& reducer, FeatureStore& store, EdgeIndex& index);

}  // namespace frmts::ccogif
