// How our programs start.
#pragma once

#include <string>
#include <vector>

/// Each program defines it. It takes the arguments in UTF-8, without the program's name, and returns the exit code.
int run_program(const std::vector<std::string>& words);
