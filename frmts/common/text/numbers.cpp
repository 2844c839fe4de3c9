#include "frmts/common/text/numbers.h"

#include <cpl_conv.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iomanip>
#include <sstream>
#include <string>

#include "frmts/common/text/text.h"

namespace frmts {
namespace {

// from_chars takes a minus sign but no plus sign.
std::string_view without_plus(std::string_view text) {
    return text.size() > 1 && text[0] == '+' && text[1] != '-' ? text.substr(1) : text;
}

template <class Number>
std::optional<Number> parse_whole_text(std::string_view text) {
    Number value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return value;
}

}  // namespace

std::optional<int64_t> parse_unusual_integer(std::string_view text) {
    return parse_whole_text<int64_t>(without_plus(text));
}

std::optional<double> parse_real(std::string_view text) {
#ifdef __cpp_lib_to_chars
    const std::optional<double> value = parse_whole_text<double>(without_plus(text));
    return value && std::isfinite(*value) ? value : std::nullopt;
#else
    return parse_real_portably(text);
#endif
}

std::optional<double> parse_real_portably(std::string_view text) {
    if (text.empty() || text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return std::nullopt;
    const std::string terminated(text);
    char* end = nullptr;
    const double value = CPLStrtod(terminated.c_str(), &end);
    return *end == '\0' && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string format_real(double value, Notation notation, std::optional<int> decimals) {
#ifdef __cpp_lib_to_chars
    std::array<char, 64> digits{};
    char* const end = digits.data() + digits.size();
    const auto format = notation == Notation::fixed ? std::chars_format::fixed : std::chars_format::scientific;
    return {digits.data(), decimals ? std::to_chars(digits.data(), end, value, format, *decimals).ptr
                                    : std::to_chars(digits.data(), end, value, format).ptr};
#else
    return format_real_portably(value, notation, decimals);
#endif
}

std::string format_real_portably(double value, Notation notation, std::optional<int> decimals) {
    if (!std::isfinite(value)) return std::string(std::signbit(value) ? "-" : "") + (std::isnan(value) ? "nan" : "inf");
    constexpr int most_decimals = 24;
    std::ostringstream stream;
    stream.imbue(std::locale::classic());
    stream << (notation == Notation::fixed ? std::fixed : std::scientific);
    for (int count = decimals.value_or(0);; ++count) {
        stream.str("");
        stream << std::setprecision(count) << value;
        if (decimals || count == most_decimals || parse_real_portably(stream.str()) == value) return stream.str();
    }
}

std::optional<Date> parse_date(std::string_view text) {
    if (text.size() != 8 || !all_digits(text)) return std::nullopt;
    const int digits = *parse_whole_text<int>(text);
    const Date date{digits / 10000, digits / 100 % 100, digits % 100};
    const bool leap = date.year % 4 == 0 && (date.year % 100 != 0 || date.year % 400 == 0);
    const std::array<int, 12> days{31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (date.month < 1 || date.month > 12 || date.day < 1 || date.day > days[static_cast<size_t>(date.month - 1)]) {
        return std::nullopt;
    }
    return date;
}

std::optional<Date> parse_partial_date(std::string_view text) {
    const auto is_unknown = [&](size_t at) { return text.substr(at, 2) == "00" || text.substr(at, 2) == "  "; };
    if (text.size() != 8 || !is_unknown(6) || starts_with(text, "0")) return std::nullopt;
    return parse_date(std::string(text.substr(0, is_unknown(4) ? 4 : 6)) + (is_unknown(4) ? "0101" : "01"));
}

}  // namespace frmts
