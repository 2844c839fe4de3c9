// Chooses a data set's coordinate types, units and origin, and states its bounds.
#pragma once

#include "frmts/ccogif/write/topology/precision_reducer.h"

namespace frmts::ccogif {

struct FormatChoice {
    CoordinateFormat format;
    bool keeps_source;  ///< Every coordinate is on the source's grid, which is used again.
};

/// The source's own, where the options and the arcs allow it. The other shapes of such a data set need no second look.
std::optional<CoordinateFormat> format_of_unedited(DataSetDraft& data_set, WriteContext& context);

/// Writes the choice into the header.
FormatChoice choose_format(DataSetDraft& data_set, WriteContext& context);

}  // namespace frmts::ccogif
