// Names for layers and fields.
#pragma once

#include <map>
#include <string>

namespace ogr::ccogif {

/// In lower case without accents, with an underscore for each run of other characters between the words.
std::string slug(std::string_view text, const std::string& if_empty);

/// Hands out names that differ in more than their letter case.
class UniqueNames {
  public:
    /// The name itself or, where that is taken, the name with _2, _3 and so on.
    std::string claim(const std::string& name);

  private:
    std::map<std::string, int> last_suffix_;
};

}  // namespace ogr::ccogif
