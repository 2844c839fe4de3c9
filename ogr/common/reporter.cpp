#include "ogr/common/reporter.h"

#include <cpl_error.h>

namespace ogr {

void Reporter::warn(const std::vector<std::string>& messages) const {
    for (const std::string& message : messages) {
        CPLError(CE_Warning, CPLE_AppDefined, "%s: %s", file_name_.c_str(), message.c_str());
    }
}

void Reporter::clear_last_warning() {
    if (CPLGetLastErrorType() == CE_Warning) CPLErrorReset();
}

void Reporter::fail(const char* message) const noexcept {
    CPLError(CE_Failure, CPLE_AppDefined, "%s: %s", file_name_.c_str(), message);
}

}  // namespace ogr
