// Tells CSD from the CSV files, grids and scores that look like it or share its extension.
#pragma once

#include <string_view>

namespace frmts::csd {

enum class Verdict { no, yes, needs_more };

/// `head` is the start of a file, or all of it if `is_whole`. A file named .csd may have a damaged header.
Verdict identify(std::string_view head, bool is_whole, bool is_named_csd);

}  // namespace frmts::csd
