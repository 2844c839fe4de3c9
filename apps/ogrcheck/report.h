// The page that --html writes.
#pragma once

#include "apps/ogrcheck/result.h"

namespace ogrcheck {

/// Gathers a section for each file, and makes one page of them that needs no other file.
class Report {
  public:
    void add(const Result& result);
    [[nodiscard]] std::string page() const;

  private:
    size_t files_ = 0;
    std::string title_;
    std::string contents_;
    std::string sections_;
};

}  // namespace ogrcheck
