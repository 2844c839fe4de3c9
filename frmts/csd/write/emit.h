// A plan as the text of a CSD file.
#pragma once

#include "frmts/common/io/output.h"
#include "frmts/csd/records.h"

namespace frmts::csd {

/// Writes the records in order, with true counts. Numbers keep up to ten decimals.
void emit_plan(const Plan& plan, Output& output);

}  // namespace frmts::csd
