// Makes a data set ready to be written: its frame, its ids, its topology and its content indicator.
#pragma once

#include "frmts/ccogif/write/rounder.h"

namespace frmts::ccogif {

/// A data set that has come whole and unedited from a CCOGIF file keeps all it came with, flaws included.
/// In any other, the geometry wins.
Rounder prepare(DataSetDraft& data_set, Workshop& workshop);

}  // namespace frmts::ccogif
