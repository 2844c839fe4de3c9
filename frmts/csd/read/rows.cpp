#include "frmts/csd/read/rows.h"

#include <algorithm>
#include <cmath>

#include "frmts/common/limits.h"
#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"

namespace frmts::csd {
namespace {

constexpr size_t npos = std::string_view::npos;
constexpr std::string_view no_break_space = "\xC2\xA0";

// The length of the straight or curly quote that starts the text, or 0.
size_t quote_length(std::string_view text) {
    if (text.empty() || (text[0] != '"' && text[0] != '\xE2')) return 0;
    if (text[0] == '"') return 1;
    return starts_with(text, "\xE2\x80\x9C") || starts_with(text, "\xE2\x80\x9D") ? 3 : 0;
}

std::string_view skip_blanks(std::string_view text, char delimiter) {
    while (!text.empty()) {
        if (text[0] == ' ' || (text[0] == '\t' && delimiter != '\t')) {
            text.remove_prefix(1);
        } else if (text[0] == no_break_space[0] && starts_with(text, no_break_space)) {
            text.remove_prefix(no_break_space.size());
        } else {
            break;
        }
    }
    return text;
}

std::string_view without_blanks(std::string_view text) {
    text = skip_blanks(text, ',');
    while (!text.empty()) {
        if (text.back() == ' ' || text.back() == '\t') {
            text.remove_suffix(1);
        } else if (text.back() == no_break_space[1] && ends_with(text, no_break_space)) {
            text.remove_suffix(no_break_space.size());
        } else {
            break;
        }
    }
    return text;
}

bool ends_value(std::string_view text, char delimiter) {
    text = skip_blanks(text, delimiter);
    return text.empty() || text[0] == delimiter;
}

// A character of numbers and code letters, which make most values and need none of the care of take_value().
bool is_bare(char c) {
    return static_cast<signed char>(c) > ',' && c != ';';
}

// Whatever follows the record id.
char find_delimiter(std::string_view row) {
    if (row.size() > 2 && is_digit(row[0]) && is_digit(row[1]) && row[2] == ',') return ',';
    const size_t first = row.find_first_of(",;\t", row.find_first_not_of(" \t"));
    if (first == npos) return ',';
    const std::string_view after_tabs = skip_blanks(row.substr(first), ',');
    return starts_with(after_tabs, ",") || starts_with(after_tabs, ";") ? after_tabs[0] : row[first];
}

struct Closing {
    size_t at;
    size_t length;
};

// By the rules of CSV, where a quote inside is doubled.
std::optional<Closing> find_strict_closing(std::string_view inside, char delimiter) {
    size_t at = inside.find('"');
    while (at != npos && starts_with(inside.substr(at), "\"\"")) at = inside.find('"', at + 2);
    return at != npos && ends_value(inside.substr(at + 1), delimiter) ? std::optional(Closing{at, 1}) : std::nullopt;
}

// Any quote that the value's end follows.
std::optional<Closing> find_loose_closing(std::string_view inside, char delimiter) {
    for (size_t at = 0; at < inside.size(); ++at) {
        const size_t length = quote_length(inside.substr(at));
        if (length > 0 && ends_value(inside.substr(at + length), delimiter)) return Closing{at, length};
    }
    return std::nullopt;
}

// Excel takes quotes after a blank for text, and wraps them in quotes of its own.
std::string_view without_second_quotes(std::string_view text) {
    const size_t opening = quote_length(text);
    if (opening == 0) return text;
    for (size_t at = opening; at < text.size(); ++at) {
        const size_t closing = quote_length(text.substr(at));
        if (closing > 0) return at + closing == text.size() ? without_blanks(text.substr(opening, at - opening)) : text;
    }
    return text;
}

}  // namespace

std::optional<int64_t> parse_flag(std::string_view text) {
    if (text == "Y" || text == "y") return 1;
    if (text == "N" || text == "n") return 0;
    return std::nullopt;
}

std::string_view take_row(std::string_view& text) {
    // A stretch at a time, so that a file with only one kind of line end is not searched to its end for the other.
    constexpr size_t stretch = 256;
    size_t end = 0;
    for (bool is_found = false; !is_found && end < text.size();) {
        const std::string_view piece = text.substr(end, stretch);
        const std::string_view before_feed = piece.substr(0, piece.find('\n'));
        const size_t plain = std::min(before_feed.size(), before_feed.find('\r'));
        is_found = plain < piece.size();
        end += plain;
    }
    const std::string_view row = text.substr(0, end);
    text.remove_prefix(row.size());
    // CR CR LF is what a second conversion to CRLF leaves.
    const size_t line_end = starts_with(text, "\r\n") ? 2 : starts_with(text, "\r\r\n") ? 3 : 1;
    text.remove_prefix(std::min(line_end, text.size()));
    return row;
}

bool RowReader::next() {
    while (!rest_.empty()) {
        row_ = take_row(rest_);
        ++number_;
        if (row_.size() > limits::csd_line_bytes) {
            throw Error("line ", number_, " has ", row_.size(), " bytes. The limit is ", limits::csd_line_bytes);
        }
        const bool is_excel_hint = number_ == 1 && row_.size() == 5 && starts_with(row_, "sep=");
        if (is_excel_hint || row_.empty() || (!is_digit(row_[0]) && row_.find_first_not_of(" \t,;\x1A") == npos))
            continue;
        if (!rewritten_.empty()) rewritten_.clear();
        split(row_);
        // A row that was pasted into one cell comes back as one quoted value.
        if (values_.size() == 1 && values_[0].quoted) split(values_[0].text);
        if (std::any_of(values_.begin(), values_.end(), [](const Value& value) { return !value.text.empty(); })) {
            return true;
        }
    }
    return false;
}

void RowReader::split(std::string_view row) {
    values_.clear();
    has_unclosed_quote_ = false;
    delimiter_ = find_delimiter(row);
    while (!row.empty()) {
        size_t length = 0;
        while (length < row.size() && is_bare(row[length])) ++length;
        if (length == row.size() || row[length] == delimiter_) {
            Value& value = values_.emplace_back();
            value.text = value.raw = {row.data(), length};
            row.remove_prefix(length);
        } else {
            values_.push_back(take_value(row));
        }
        if (!row.empty()) row.remove_prefix(1);
    }
    while (!values_.empty() && values_.back().text.empty()) values_.pop_back();
}

// Leaves `row` at the delimiter after the value.
Value RowReader::take_value(std::string_view& row) {
    const std::string_view whole = row;
    const auto advance = [&](std::string_view from) {
        row = from.substr(static_cast<size_t>(std::find(from.begin(), from.end(), delimiter_) - from.begin()));
        return whole.substr(0, whole.size() - row.size());
    };
    const std::string_view start = skip_blanks(row, delimiter_);
    const size_t opening = quote_length(start);
    if (opening > 0) {
        const std::string_view inside = start.substr(opening);
        std::optional<Closing> closing = opening == 1 ? find_strict_closing(inside, delimiter_) : std::nullopt;
        const bool is_strict = closing.has_value();
        if (!closing) closing = find_loose_closing(inside, delimiter_);
        if (closing) {
            const std::string_view text = inside.substr(0, closing->at);
            return {without_second_quotes(without_blanks(is_strict ? unescaped(text) : text)), true,
                    advance(inside.substr(closing->at + closing->length))};
        }
        has_unclosed_quote_ = true;
    }
    const std::string_view raw = advance(start);
    return {without_blanks(raw), false, raw};
}

std::string_view RowReader::unescaped(std::string_view text) {
    if (text.find('"') == npos) return text;
    std::string& plain = rewritten_.emplace_back();
    for (size_t i = 0; i < text.size(); i += text[i] == '"' ? 2U : 1U) plain += text[i];
    return plain;
}

std::optional<int64_t> RowReader::record_id() const {
    if (const std::optional<int64_t> id = integer(0)) return id;
    // Two digits survive a spreadsheet's exponent.
    const double number = real(0).value_or(-1);
    return number >= 0 && number < 100 && number == std::floor(number) ? std::optional(static_cast<int64_t>(number))
                                                                       : std::nullopt;
}

std::string RowReader::with_decimal_point(size_t i) const {
    std::string text((*this)[i].text);
    if (delimiter_ == ';') std::replace(text.begin(), text.end(), ',', '.');
    return text;
}

std::optional<double> RowReader::real(size_t i) const {
    return delimiter_ == ';' ? parse_real(with_decimal_point(i)) : parse_real((*this)[i].text);
}

// A spreadsheet column of decimals writes 12 as 12.000. An exponent may have cost digits.
std::optional<int64_t> RowReader::integer_with_decimals(size_t i) const {
    const std::string text = with_decimal_point(i);
    const size_t point = text.find('.');
    if (point == npos || text.find_first_not_of('0', point + 1) != npos) return std::nullopt;
    return parse_integer(std::string_view(text).substr(0, point));
}

void RowReader::insert_blank(size_t i) {
    values_.insert(values_.begin() + static_cast<std::ptrdiff_t>(i), Value());
}

void RowReader::join(size_t first, size_t last) {
    const char* const start = values_[first].raw.data();
    const std::string_view raw(start, static_cast<size_t>(values_[last].raw.data() - start) + values_[last].raw.size());
    values_[first] = {without_blanks(raw), true, raw};
    values_.erase(values_.begin() + static_cast<std::ptrdiff_t>(first + 1),
                  values_.begin() + static_cast<std::ptrdiff_t>(last + 1));
}

}  // namespace frmts::csd
