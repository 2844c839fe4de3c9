// What has been edited since a CCOGIF source was read, and what the writer then changes.
#pragma once

#include "frmts/ccogif/write/collect/volume_draft.h"

namespace frmts::ccogif {

/// Sets `is_original` and `is_unedited`. True where all the source's entities are there, unedited, and no other.
bool mark_unedited(DataSetDraft& data_set, const Fingerprints& source, WriteContext& context);

/// Remembers the references that entities came with, so that each change can be warned of.
class GivenReferences {
  public:
    explicit GivenReferences(DataSetDraft& data_set);

    /// Counts the entities whose references have changed among their layers' losses. False if there are none.
    bool note_changes();

  private:
    std::vector<std::pair<const EntityDraft*, uint64_t>> hashes_;
};

}  // namespace frmts::ccogif
