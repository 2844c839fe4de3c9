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

/// "line 24", or the like. Nothing where the problem is of the whole file, or its message says what it is of.
std::string unnamed_subject(const Problem& problem);

/// What was found in all the files of a run.
struct Totals {
    size_t files = 0;
    size_t unreadable = 0;
    size_t errors = 0;
    size_t warnings = 0;

    void add(const Result& result);
    /// "3 files: 2 errors, 1 warning".
    [[nodiscard]] std::string as_text() const;
    [[nodiscard]] CPLJSONObject as_json() const;
};

}  // namespace ogrcheck
