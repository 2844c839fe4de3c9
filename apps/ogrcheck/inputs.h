// From the files, folders and "-" of the command line to what is checked.
#pragma once

#include <set>

#include "apps/ogrcheck/result.h"

namespace ogrcheck {

/// A folder gives all the plans and sheets below it, in the order of their names. The drivers must be registered.
class Inputs {
  public:
    explicit Inputs(const std::vector<std::string>& arguments);

    [[nodiscard]] size_t size() const { return inputs_.size(); }
    /// True of a file in a folder that was read as part of an earlier input, as a later reel is.
    [[nodiscard]] bool is_already_read(size_t i) const;
    Result check(size_t i, const std::vector<std::string>& open_options);

  private:
    struct Input {
        std::string path;
        bool is_from_folder = false;
        std::string failure = {};
    };

    void add_folder(const std::string& folder, std::set<std::string>& visited);

    std::vector<Input> inputs_;
    std::set<std::string> read_;
};

}  // namespace ogrcheck
