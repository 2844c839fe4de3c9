// Records 0, 1, 3 and 4.
#pragma once

#include "frmts/csd/write/draft.h"

namespace frmts::csd {

/// Text as a record can hold it: on one line. Throws where it has more than `limit` characters.
const char* keep_text(std::string text, const char* name, size_t limit, TextStore& texts, Losses& losses);

/// The system that a source plan's records give, from the reader's metadata. `chosen` is as the open option DATUM.
ReferenceSystem source_system(const Metadata& source, std::optional<Datum> chosen);

/// A copy keeps its own, faulty or not, as far as they still fit its coordinate system. A guessed datum is not stated.
void add_headers(PlanDraft& draft, const WriteOptions& options, Losses& losses);

}  // namespace frmts::csd
