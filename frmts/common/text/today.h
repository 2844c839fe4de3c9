// The date that the writers put on a new file.
#pragma once

#include <string>

namespace frmts {

/// As YYYYMMDD, by the user's own clock: in Perth, UTC is still yesterday until eight in the morning.
std::string today();

}  // namespace frmts
