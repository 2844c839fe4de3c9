// The command line.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace ogrcheck {

struct Arguments {
    std::vector<std::string> files;         ///< Or folders, or "-" for standard input.
    std::vector<std::string> open_options;  ///< Each NAME=VALUE.
    std::string html;                       ///< The report's path; empty for none.
    std::set<std::string> ignored;          ///< Rules.
    bool is_strict = false;
    bool json = false;
    bool help = false;
    bool version = false;
};

extern const char* const usage;

/// `words` are in UTF-8, without the program's name. Throws frmts::Error where they make no sense.
Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace ogrcheck
