// The whole program, apart from how it is started.
#pragma once

#include <string>
#include <vector>

namespace ogrcheck {

/// Takes the arguments in UTF-8, without the program's name, and returns the exit code.
int run(const std::vector<std::string>& words);

/// Whether a report at this path would replace nothing but an earlier report.
bool is_free_for_report(const std::string& path);

}  // namespace ogrcheck
