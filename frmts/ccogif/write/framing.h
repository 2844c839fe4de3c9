// Chooses a data set's coordinate types, units and origin, and states its bounds.
#pragma once

#include "frmts/ccogif/write/rounder.h"

namespace frmts::ccogif {

struct Framing {
    Frame frame;
    bool keeps_source;  ///< Every coordinate is on the source's grid, which is used again.
};

/// Writes the choice into the header. The shapes of a data set that `is_unedited` need no second look.
Framing choose_frame(DataSetDraft& data_set, bool is_unedited, Workshop& workshop);

}  // namespace frmts::ccogif
