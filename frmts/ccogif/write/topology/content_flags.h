// What the DSHR says that a data set holds.
#pragma once

#include "frmts/ccogif/write/collect/volume_draft.h"

namespace frmts::ccogif {

/// Sets the content indicator and the list of feature classes from the entities, whose topology is complete.
void set_content_flags(DataSetDraft& data_set, bool is_3d);

}  // namespace frmts::ccogif
