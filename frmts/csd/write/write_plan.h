// From a draft to a CSD file.
#pragma once

#include "frmts/csd/write/draft.h"

namespace frmts::csd {

/// Uses up the draft. `warnings` gets what is said of the file as a whole. Throws, and leaves no file, where the
/// features make no plan.
void write_plan(PlanDraft& draft, const WriteOptions& options, const std::string& path, Losses& losses,
                std::vector<std::string>& warnings);

}  // namespace frmts::csd
