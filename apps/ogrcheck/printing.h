// Results as lines of text and as JSON.
#pragma once

#include <cpl_json.h>

#include "apps/ogrcheck/result.h"

namespace ogrcheck {

/// Valid UTF-8 with no control characters, which a terminal would obey.
std::string printable(std::string_view text);

/// A line for each problem, as compilers print them, and then the verdict.
std::string as_lines(const Result& result);

CPLJSONObject as_json(const Result& result);

}  // namespace ogrcheck
