#include "frmts/ccogif/write/collect/rows.h"

#include <cstring>

#include "frmts/ccogif/encode.h"
#include "frmts/common/limits.h"

namespace frmts::ccogif {

void Rows::add_column(const Attribute& attribute) {
    if (columns_.size() == limits::attributes_per_theme)
        throw Error("a theme takes ", limits::attributes_per_theme, " attributes at most");
    long_wholes_.emplace_back();
    Attribute& column = columns_.emplace_back(attribute);
    column.name = encoder_.encode(attribute.name, losses_, "the field name ", quote(attribute.name));
    if (column.name.size() <= adr::name.width) return;
    losses_.note(loss::name_cut, quote(attribute.name));
    column.name.resize(adr::name.width);
}

void Rows::clear_unused_lengths() {
    for (Attribute& column : columns_) {
        if (column.type != ValueType::text) column.stated_length = 0;
    }
}

void Rows::choose_final_types() {
    for (size_t i = 0; i < columns_.size(); ++i) {
        const LongWholes& wholes = long_wholes_[i];
        if (wholes.has_fraction) {
            for (const int64_t feature : wholes.features)
                losses_.note(loss::real_cut, "feature ", feature, ' ', columns_[i].name);
        } else if (!wholes.features.empty()) {
            columns_[i].type = ValueType::integer;
            losses_.note(loss::long_whole, quote(columns_[i].name));
        }
    }
}

std::string_view Rows::in_final_type(size_t column, std::string_view field) {
    LongWholes& wholes = long_wholes_[column];
    const std::optional<double> number = wholes.features.empty() ? std::nullopt : parse_real(field);
    if (!number || !write_number(columns_[column].type, *number, wholes.recoded.data())) return field;
    return {wholes.recoded.data(), number_width};
}

void Rows::start(RowHead head, std::string_view code) {
    feature_ = head.feature;
    next_ = 0;
    const std::string_view encoded = encoder_.encode(code, losses_, "feature ", feature_);
    if (encoded.size() > head.code.size())
        throw Error("the feat_code ", quote(code), " is longer than its field of 12 characters");
    std::copy(encoded.begin(), encoded.end(), head.code.begin());
    std::array<char, number_width> angle{};
    if (!write_number(ValueType::real, head.angle, angle.data()))
        throw Error("the angle ", head.angle, " does not fit a REAL");
    if (round_real(head.angle) != head.angle) losses_.note(loss::real_cut, "feature ", feature_, " angle");
    bytes_.assign(reinterpret_cast<const char*>(&head), sizeof head);
}

void Rows::put_null() {
    if (columns_[next_].type == ValueType::text) return put_text("");
    extend(columns_[next_++].width());
}

void Rows::put_integer(int64_t value) {
    if (!fits_integer(value)) refuse(cat(value), "15 digits");
    write_integer(value, extend(number_width));
    ++next_;
}

void Rows::put_real(double value, bool is_single_precision) {
    const Attribute& column = columns_[next_];
    if (std::isnan(value)) {
        losses_.note(loss::nan_value, "feature ", feature_, ' ', column.name);
        return put_null();
    }
    const bool is_dms = column.type == ValueType::dms;
    const bool is_whole = !is_dms && std::abs(value) <= largest_integer && value == std::trunc(value);
    if (!is_whole) long_wholes_[next_].has_fraction = true;
    if (is_whole && !is_single_precision && round_real(value) != value) {
        long_wholes_[next_].features.push_back(feature_);
        return put_integer(static_cast<int64_t>(value));
    }
    char* const field = extend(number_width);
    if (!write_number(column.type, is_dms ? value * ticks_per_degree : value, field)) {
        refuse(cat(value), is_dms ? "less than 1000 degrees" : "finite numbers with an exponent from -99 to 99");
    }
    // Ten digits always tell one single-precision number from another.
    if (!is_single_precision && read_value(column.type, {field, number_width}) != value) {
        losses_.note(loss::real_cut, "feature ", feature_, ' ', column.name);
    }
    ++next_;
}

void Rows::put_date(Date value) {
    const std::string digits = cat(100'000'000 + value.year * 10'000 + value.month * 100 + value.day);
    if (value.year < 0 || value.year > 9999 || !parse_date(digits.substr(1))) {
        refuse(cat(value.year, '-', value.month, '-', value.day), "real days of years of four digits");
    }
    digits.copy(extend(date_width), date_width, 1);
    ++next_;
}

void Rows::put_text(std::string_view utf8) {
    Attribute& column = columns_[next_];
    const std::string_view text = encoder_.encode(utf8, losses_, "feature ", feature_, ' ', column.name);
    if (text.size() > limits::char_width) refuse(quote(utf8), "a million characters");
    column.stated_length = std::max(column.stated_length, static_cast<int64_t>(text.size()));
    const auto length = static_cast<uint32_t>(text.size());
    bytes_.append(reinterpret_cast<const char*>(&length), sizeof length).append(text);
    ++next_;
}

size_t Rows::encoded_length(std::string_view utf8) {
    Losses counted_when_put;
    return encoder_.encode(utf8, counted_when_put).size();
}

RowHead Rows::head_of(std::string_view row) {
    RowHead head;
    std::memcpy(&head, row.data(), sizeof head);
    return head;
}

void Rows::split(std::string_view row, std::vector<std::string_view>& values) {
    constexpr std::string_view blanks = "                ";
    row.remove_prefix(sizeof(RowHead));
    values.clear();
    for (const Attribute& column : columns_) {
        const bool is_text = column.type == ValueType::text;
        auto length = static_cast<uint32_t>(is_text ? 0 : column.width());
        if (row.empty()) {
            values.push_back(blanks.substr(0, length));
            continue;
        }
        if (is_text) {
            std::memcpy(&length, row.data(), sizeof length);
            row.remove_prefix(sizeof length);
        }
        values.push_back(in_final_type(values.size(), row.substr(0, length)));
        row.remove_prefix(length);
    }
}

char* Rows::extend(size_t length) {
    bytes_.append(length, ' ');
    return &bytes_[bytes_.size() - length];
}

void Rows::refuse(const std::string& value, const char* limit) const {
    throw Error("the value ", value, " of ", quote(columns_[next_].name),
                " does not fit its field: ", name_of(columns_[next_].type), " holds ", limit);
}

}  // namespace frmts::ccogif
