// Strict parsers: the whole text is the value, or there is no value.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace frmts {

constexpr double pi = 3.14159265358979323846;
constexpr double radians_per_degree = pi / 180;

/// Along a great circle of the Earth, near enough for tolerances and for the reach of one curve.
constexpr double metres_per_degree = 111'195;

std::optional<int64_t> parse_integer(std::string_view text);

/// A finite decimal number, correctly rounded.
std::optional<double> parse_real(std::string_view text);

struct Date {
    int year;
    int month;
    int day;
};

/// YYYYMMDD, for a day that exists.
std::optional<Date> parse_date(std::string_view text);

/// The first day of YYYY0000 or YYYYMM00. Blanks may stand for the zeros.
std::optional<Date> parse_partial_date(std::string_view text);

}  // namespace frmts
