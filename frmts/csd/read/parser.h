// From text to typed records.
#pragma once

#include <optional>
#include <string_view>

#include "frmts/csd/records.h"

namespace frmts::csd {

Plan parse_plan(std::string_view text, ProblemLog& log);

/// Decimal degrees from "30:45:5" or "-0:30:12.5".
std::optional<double> parse_dms(std::string_view text);

}  // namespace frmts::csd
