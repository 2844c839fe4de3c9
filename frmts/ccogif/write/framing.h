// Chooses a data set's coordinate types, units and origin, and states its bounds.
#pragma once

#include "frmts/ccogif/write/rounder.h"

namespace frmts::ccogif {

struct Framing {
    Frame frame;
    bool keeps_source;  ///< Every coordinate is on the source's grid, which is used again.
};

/// The source's own, where the options and the arcs allow it. The other shapes of such a data set need no second look.
std::optional<Frame> frame_of_unedited(DataSetDraft& data_set, Workshop& workshop);

/// Writes the choice into the header.
Framing choose_frame(DataSetDraft& data_set, Workshop& workshop);

}  // namespace frmts::ccogif
