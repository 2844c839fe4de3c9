// Chooses a data set's coordinate types, units and origin, and states its bounds.
#pragma once

#include "frmts/ccogif/write/topology/precision_reducer.h"

namespace frmts::ccogif {

struct FormatChoice {
    CoordinateFormat format;
    bool keeps_source;  ///< Every coordinate is on the source's grid, which is used again.
};

/// As the header has it now.
CoordinateFormat format_of(const DataSetDraft& data_set);

/// Writes the choice into the header. A data set that `is_unedited` keeps its bounds, true or not.
FormatChoice choose_format(DataSetDraft& data_set, bool is_unedited, WriteContext& context);

}  // namespace frmts::ccogif
