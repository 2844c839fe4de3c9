#include "frmts/common/text/today.h"

#include <cpl_vsi.h>

#include <ctime>

namespace frmts {

std::string today() {
    std::tm now{};
    const std::time_t seconds = std::time(nullptr);
    VSILocalTime(&seconds, &now);
    return std::to_string((now.tm_year + 1900) * 10'000 + (now.tm_mon + 1) * 100 + now.tm_mday);
}

}  // namespace frmts
