#include "frmts/ccogif/values.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

constexpr size_t npos = std::string_view::npos;
constexpr std::array<const char*, 5> type_names{"INT", "REAL", "DMS", "CHAR", "DATE"};

// The checks against a lost digit matter: with a byte damaged, a standard field can pass for a loose one.
std::optional<double> loose_int(std::string_view digits, std::string_view field) {
    const bool has_lost_digit = digits.size() > 1 && digits[0] == '0' && field.back() == ' ';
    const bool has_lost_sign = digits.size() == number_width && digits[0] != '0';
    if (digits.empty() || !all_digits(digits) || has_lost_digit || has_lost_sign) return std::nullopt;
    return parse_real(digits);
}

std::optional<double> loose_real(std::string_view digits, std::string_view field) {
    std::string text = to_upper(digits);
    std::replace(text.begin(), text.end(), 'D', 'E');
    // Fortran writes a blank for the exponent's plus sign.
    if (const size_t at = text.find("E "); at != npos) text[at + 1] = '+';
    const bool looks_standard = field[12] == 'E' && digits.size() > 12;
    const bool is_damaged =
        looks_standard && (field.back() == ' ' || is_digit(field[13]) || is_digit(field[0]) || !contains(digits, "."));
    if (text.empty() || !(is_digit(text[0]) || text[0] == '.') || is_damaged) return std::nullopt;
    return parse_real(text);
}

std::optional<double> loose_dms(std::string_view digits) {
    std::array<double, 3> parts{};
    for (size_t i = 0; i < parts.size(); ++i) {
        const std::string_view part = i == 2 ? digits : digits.substr(0, digits.find(' '));
        const std::optional<double> value = parse_real(part);
        if (!value || part.find_first_not_of(i == 2 ? "0123456789." : "0123456789") != npos) return std::nullopt;
        parts[i] = *value;
        digits = trim(digits.substr(part.size()));
    }
    if (parts[0] >= 1000 || parts[1] >= 60 || parts[2] > 60) return std::nullopt;
    return (parts[0] * 60 + parts[1]) * 6'000'000 + std::round(parts[2] * 1e9) / 1e4;
}

}  // namespace

const char* name_of(ValueType type) {
    return type_names[static_cast<size_t>(type)];
}

std::optional<ValueType> value_type_named(std::string_view name) {
    // FME's manual lists DATA, so other software may write it.
    if (to_upper(name) == "DATA") return ValueType::date;
    const auto found = std::find(type_names.begin(), type_names.end(), to_upper(trim(name)));
    if (found == type_names.end()) return std::nullopt;
    return static_cast<ValueType>(found - type_names.begin());
}

bool has_standard_form(ValueType type, std::string_view field) {
    Digits digits{};
    switch (type) {
        case ValueType::integer:
            return read_digits(field.data(), int_form, digits);
        case ValueType::real:
            return read_digits(field.data(), real_form, digits);
        case ValueType::dms:
            return read_digits(field.data(), dms_form, digits);
        case ValueType::date:
            return parse_date(field).has_value();
        default:
            return std::none_of(field.begin(), field.end(), [](char c) { return (c >= 0 && c < ' ') || c == '\x7F'; });
    }
}

bool read_loose_number(ValueType type, const char* bytes, double& number) {
    const std::string_view field(bytes, number_width);
    number = 0;
    if (field.find('\0') != npos) return false;
    std::string_view digits = trim(field);
    const bool negative = starts_with(digits, "-");
    if (negative || starts_with(digits, "+")) digits = trim(digits.substr(1));
    const std::optional<double> size = type == ValueType::integer ? loose_int(digits, field)
                                       : type == ValueType::real  ? loose_real(digits, field)
                                                                  : loose_dms(digits);
    // Beyond what the standard's form can hold, and where products overflow.
    constexpr double too_large = 1e100;
    if (!size || *size >= too_large) return false;
    number = negative ? -*size : *size;
    return true;
}

bool read_loose_integer(std::string_view field, int64_t& value) {
    double number = 0;
    const bool is_number = read_loose_number(ValueType::integer, field.data(), number);
    value = static_cast<int64_t>(number);
    return is_number || field.find_first_not_of(' ') == npos;
}

bool is_no_date(std::string_view field) {
    const std::string word = to_upper(trim(field));
    return word.empty() || word == "UNKNOWN" || word == "NONE" || word == "00000000";
}

}  // namespace frmts::ccogif
