// Carries an edit from the layer where it was made to the others.
#pragma once

#include "frmts/ccogif/write/topology/entity_graph.h"

namespace frmts::ccogif {

/// Changes the shapes of the entities that follow. Where `source` vouches for none, as after a reprojection, there is
/// no telling which was edited, and all stay as they were given.
void follow_edits(EntityGraph& graph, const SourceFingerprints& source, FeatureStore& store);

}  // namespace frmts::ccogif
