// The page that --html writes.
#pragma once

#include <set>

#include "apps/ogrcheck/result.h"

namespace ogrcheck {

/// Gathers a section for each file, and makes one page of them that needs no other file.
class Report {
  public:
    /// How every page starts, and how an earlier one is known.
    static constexpr std::string_view opening = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Check of )";

    /// `ignored` are the rules that were left out, which the page names.
    explicit Report(std::set<std::string> ignored) : ignored_(std::move(ignored)) {}

    void add(const Result& result);
    [[nodiscard]] std::string page() const;

  private:
    std::set<std::string> ignored_;
    size_t files_ = 0;
    std::string title_;
    std::string contents_;
    std::string sections_;
};

}  // namespace ogrcheck
