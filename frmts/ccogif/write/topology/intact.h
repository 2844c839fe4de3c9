// Which of the collocations and boundaries that layers came with still make their shapes.
#pragma once

#include "frmts/ccogif/write/topology/entity_graph.h"
#include "frmts/common/geometry/ring_assembler.h"

namespace frmts::ccogif {

/// Whatever is wrong between an unedited line and an unedited node is the source's own.
inline bool are_unedited(const EntityDraft& line, const EntityDraft* node) {
    return node != nullptr && line.is_unedited && node->is_unedited;
}

/// Sets `follows_lines` and `is_frozen`, by the coordinates as they were given. An area that follows its lines and is
/// not frozen lists just its boundary, and one that does not follow them lists none.
void find_intact_shapes(EntityGraph& graph, FeatureStore& store);

/// Assembles lines as the reader does: with each end moved to the node that `node_at` gives for it or, where that
/// fails, as they are.
bool assemble_as_read(const std::vector<EntityDraft*>& lines,
                      const std::function<void(const EntityDraft&, Path&)>& load,
                      const std::function<const EntityDraft*(const EntityDraft&, size_t)>& node_at,
                      RingAssembler& assembler);

}  // namespace frmts::ccogif
