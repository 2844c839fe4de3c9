// Makes a data set ready to be written: its coordinate format, its ids, its topology and its content indicator.
#pragma once

#include "frmts/ccogif/write/topology/precision_reducer.h"

namespace frmts::ccogif {

/// What has come unedited from a CCOGIF file keeps all it came with, flaws included. Elsewhere the geometry wins.
PrecisionReducer prepare(DataSetDraft& data_set, WriteContext& context);

}  // namespace frmts::ccogif
