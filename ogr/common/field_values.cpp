#include "ogr/common/field_values.h"

#include <algorithm>

#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"

namespace ogr {
namespace {

using frmts::cat;

constexpr double largest_id = 999'999'999'999'999;

OGRFieldType type_of(const OGRFeature& feature, int field) {
    return feature.GetFieldDefnRef(field)->GetType();
}

[[noreturn]] void refuse(const OGRFeature& feature, int field, const char* expected) {
    throw frmts::Error("expected ", expected, " in ", feature.GetFieldDefnRef(field)->GetNameRef(), ", found ",
                       frmts::quote(text_in(feature, field)));
}

}  // namespace

std::string text_in(const OGRFeature& feature, int field) {
    const OGRFieldType type = type_of(feature, field);
    if (type == OFTReal) return cat(feature.GetFieldAsDouble(field));
    if (type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList || type == OFTStringList) {
        const std::unique_ptr<char, decltype(&VSIFree)> json(feature.GetFieldAsSerializedJSon(field), VSIFree);
        return json ? json.get() : "";
    }
    std::string text = feature.GetFieldAsString(field);
    if (type == OFTDateTime || type == OFTDate) {
        std::replace(text.begin(), text.end(), '/', '-');
        std::replace(text.begin(), text.end(), ' ', 'T');
    }
    return text;
}

std::optional<double> real_in(const OGRFeature& feature, int field) {
    if (feature.IsFieldSetAndNotNull(field) == 0) return std::nullopt;
    const OGRFieldType type = type_of(feature, field);
    if (type == OFTReal || type == OFTInteger || type == OFTInteger64) return feature.GetFieldAsDouble(field);
    const std::string text(frmts::trim(text_in(feature, field)));
    const std::optional<double> number = frmts::parse_real(text);
    if (!number && !text.empty()) refuse(feature, field, "a number");
    return number;
}

int64_t id_in(const OGRFeature& feature, int field) {
    const double number = real_in(feature, field).value_or(0);
    if (!(std::abs(number) <= largest_id) || number != static_cast<double>(static_cast<int64_t>(number))) {
        refuse(feature, field, "a whole number of up to 15 digits");
    }
    return static_cast<int64_t>(number);
}

std::string date_digits(const std::string& text) {
    std::string digits = text.substr(0, text.find_first_of("T "));
    digits.erase(std::remove_if(digits.begin(), digits.end(), [](char c) { return c == '-' || c == '/'; }),
                 digits.end());
    return frmts::all_digits(digits) ? digits : text;
}

frmts::Date date_in(const OGRFeature& feature, int field) {
    if (const OGRFieldType type = type_of(feature, field); type == OFTDate || type == OFTDateTime) {
        const auto& date = feature.GetRawFieldRef(field)->Date;
        return {date.Year, date.Month, date.Day};
    }
    const std::optional<frmts::Date> date = frmts::parse_date(date_digits(text_in(feature, field)));
    if (!date) refuse(feature, field, "a date");
    return *date;
}

void ids_in(const OGRFeature& feature, int field, std::vector<int64_t>& ids) {
    ids.clear();
    if (feature.IsFieldSetAndNotNull(field) == 0) return;
    const std::string text = text_in(feature, field);
    std::string_view rest = frmts::trim(text);
    // Hosts write [1,2], [ 1, 2 ], {1,2} or 1,2, and OGR prints its own lists as (2:1,2).
    const size_t bracket = rest.empty() ? std::string_view::npos : std::string_view("[{(").find(rest[0]);
    if (bracket != std::string_view::npos) {
        if (rest.size() < 2 || rest.back() != "]})"[bracket]) return;
        rest = rest.substr(1, rest.size() - 2);
        rest.remove_prefix(rest.find(':') + 1);
    }
    while (!rest.empty()) {
        const size_t end = std::min(rest.find(','), rest.size());
        std::string_view word = frmts::trim(rest.substr(0, end));
        if (word.size() > 2 && word.front() == '"' && word.back() == '"') word = word.substr(1, word.size() - 2);
        const std::optional<int64_t> id = frmts::parse_integer(word);
        if (!id || std::abs(static_cast<double>(*id)) > largest_id) return ids.clear();
        if (*id != 0) ids.push_back(*id);
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
}

}  // namespace ogr
