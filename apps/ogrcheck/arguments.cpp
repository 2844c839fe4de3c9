#include "apps/ogrcheck/arguments.h"

#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"

namespace ogrcheck {

const char* const usage = R"(Usage: ogrcheck FILE... [-oo NAME=VALUE]... [--html REPORT] [--json]

Checks CSD plans and CCOGIF sheets, and prints one line for each problem.

  -oo NAME=VALUE  An open option of the driver, such as DATUM=GDA2020
  --html REPORT   Also write one page that shows the problems on a map
  --json          Print JSON in place of the lines

Exits with 0 if there is no error, 1 if there are errors, and 2 if a file cannot be read.
)";

Arguments parse_arguments(const std::vector<std::string>& words) {
    Arguments arguments;
    bool takes_options = true;
    for (size_t i = 0; i < words.size(); ++i) {
        const std::string& word = words[i];
        const auto value = [&] {
            if (++i == words.size() || words[i].empty()) throw frmts::Error(word, " needs a value");
            return words[i];
        };
        if (!takes_options || !frmts::starts_with(word, "-")) {
            arguments.files.push_back(word);
        } else if (word == "--") {
            takes_options = false;
        } else if (word == "-oo") {
            if (!frmts::contains(arguments.open_options.emplace_back(value()), "="))
                throw frmts::Error("-oo needs NAME=VALUE, not ", frmts::quote(words[i]));
        } else if (word == "--html") {
            arguments.html = value();
        } else if (word == "--json") {
            arguments.json = true;
        } else if (word == "--help" || word == "-h") {
            arguments.help = true;
        } else if (word == "--version") {
            arguments.version = true;
        } else {
            throw frmts::Error("unknown option ", frmts::quote(word));
        }
    }
    if (arguments.files.empty() && !arguments.help && !arguments.version) throw frmts::Error("name a file to check");
    return arguments;
}

}  // namespace ogrcheck
