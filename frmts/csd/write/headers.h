// Records 0, 1, 3 and 4.
#pragma once

#include "frmts/csd/write/draft.h"

namespace frmts::csd {

/// Text as a record can hold it: on one line. Throws where it has more than `limit` characters.
const char* keep_text(std::string text, const char* name, size_t limit, TextStore& texts, Losses& losses);

/// A copy keeps its own as far as they still fit its coordinate system.
void add_headers(PlanDraft& draft, const WriteOptions& options, Losses& losses);

}  // namespace frmts::csd
