// What a file's own records can prove about how it was read.
#pragma once

#include "frmts/csd/records.h"

namespace frmts::csd {

/// Compares record 2 with the rows that are there: a row lost in an edit shows only here.
void check_counts(const Plan& plan, ProblemLog& log);

/// The order of the point and the lines in records 13 and 14 is inferred. Where the data bears out another, takes it.
void choose_value_order(Plan& plan, ProblemLog& log);

}  // namespace frmts::csd
