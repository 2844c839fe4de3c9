#include "frmts/ccogif/read/recover/entity_check.h"

#include "frmts/common/limits.h"
#include "frmts/common/text/message.h"

namespace frmts::ccogif {
namespace {

constexpr size_t npos = std::string_view::npos;

bool is_number_or_blank(ValueType type, std::string_view field) {
    return read_value(type, field) || field.find_first_not_of(' ') == npos;
}

bool is_triplet(std::string_view bytes, const std::array<ValueType, 3>& types) {
    return read_value(types[0], bytes) && read_value(types[1], bytes.substr(number_width)) &&
           is_number_or_blank(types[2], bytes.substr(2 * number_width, number_width));
}

bool has_sound_numbers(std::string_view record, Kind kind, const std::array<ValueType, 3>& types) {
    const auto is_integer = [&](const Field& field) {
        return is_number_or_blank(ValueType::integer, field.in(record));
    };
    if (!is_integer(entity::id) || !is_integer(entity::capture) || !is_integer(entity::revision) ||
        !is_integer(layouts[kind].list_length))
        return false;
    if (kind == Kind::line) {
        return std::all_of(entity::line_references.begin(), entity::line_references.end(),
                           [&](const entity::Reference& reference) { return is_integer(reference.field); });
    }
    const std::string_view triplet = entity::position.in(record);
    if (kind == Kind::area) return is_triplet(triplet, types) || triplet.find_first_not_of(' ') == npos;
    return is_triplet(triplet, types) && is_number_or_blank(ValueType::real, entity::angle.in(record));
}

bool has_sound_items(RecordProbe& probe, uint64_t at, uint64_t end, Kind kind, const std::array<ValueType, 3>& types) {
    const size_t width = layouts[kind].item_width;
    for (; at < end; at += width) {
        const std::string_view item = probe.view(at, width);
        if (item.size() < width ||
            !(kind == Kind::line ? is_triplet(item, types) : read_value(ValueType::integer, item).has_value()))
            return false;
    }
    return true;
}

// Damage that has spared the first letters of the next code did not begin before it.
bool starts_like_a_code(std::string_view bytes) {
    return bytes.size() >= 2 && contains(" PF LF AF DT DG DS EO PV LV AV ", cat(' ', bytes.substr(0, 2), ' '));
}

bool has_run_of_digits(std::string_view bytes, size_t least) {
    return std::search_n(bytes.begin(), bytes.end(), static_cast<std::ptrdiff_t>(least), '0',
                         [](char c, char /*digit*/) { return is_digit(c); }) != bytes.end();
}

// Where bytes were lost or added, the rest of some record follows in place of the next one's code.
bool is_followed_by_a_fragment(RecordProbe& probe, uint64_t end) {
    constexpr size_t looked_at = 48;
    const uint64_t after_blanks = probe.skip_blanks(end);
    if (after_blanks >= end + dghr::size) return false;  // The group's padding.
    const std::string_view after = probe.view(after_blanks, number_width);
    if (after_blanks > end && !after.empty() && (after[0] < ' ' || after[0] > '~')) return false;
    const uint64_t next = probe.next_record(end, end + looked_at);
    const std::string_view rest = probe.view(end, static_cast<size_t>(next - end));
    const bool is_garbled = std::any_of(
        rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(std::min<size_t>(rest.size(), number_width)),
        [](char c) { return c < ' ' || c > '~'; });
    const bool has_only_lost_code = rest.size() > code_width + number_width &&
                                    has_standard_form(ValueType::integer, rest.substr(code_width)) &&
                                    !has_run_of_digits(rest.substr(0, code_width), 2);
    return !is_garbled && !has_only_lost_code &&
           (has_run_of_digits(rest, 6) || rest.find_first_not_of("0123456789+-.E ") == npos);
}

}  // namespace

std::optional<CheckedEntity> check_entity(RecordProbe& probe, uint64_t at, Kind kind, size_t record_length,
                                          const std::array<ValueType, 3>& types) {
    const EntityLayout& layout = layouts[kind];
    const std::string_view record = probe.view(at, layout.size);
    if (at + record_length > probe.size() || !has_sound_numbers(record, kind, types)) return std::nullopt;
    int64_t count = 0;
    read_integer(layout.list_length.in(record).data(), count);
    const bool has_number_for_code = has_run_of_digits(layout.feature_code.in(record), 10);

    const uint64_t list = at + record_length + code_width;
    const std::optional<uint64_t> end = probe.end_of_entity(at, kind, record_length);
    if (end && count > 0) {
        // The list's code is where it should be, so the fixed part is whole.
        const bool is_whole = count <= static_cast<int64_t>(limits::vertices_per_feature) &&
                              has_sound_items(probe, list, *end, kind, types) &&
                              (probe.is_boundary(*end) || starts_like_a_code(probe.view(*end, 2)) ||
                               !is_followed_by_a_fragment(probe, *end));
        return CheckedEntity{{at, is_whole ? static_cast<uint32_t>(count) : 0, !is_whole, false},
                             is_whole ? *end : list};
    }

    const uint64_t fixed_end = end.value_or(at + record_length);
    CheckedEntity checked{{at, 0, !end, false}, fixed_end};
    const std::string next(probe.view(fixed_end, 2));
    // An entity that states no list may have had its count spoilt.
    if (end && *end == list && !probe.is_boundary(list)) checked.entity.has_lost_list = true;
    if (fixed_end == list || probe.is_boundary(fixed_end) || starts_like_a_code(next) || next[0] == '\0')
        return checked;
    if (has_number_for_code || probe.next_record(at + code_width, fixed_end) < fixed_end ||
        is_followed_by_a_fragment(probe, fixed_end))
        return std::nullopt;
    checked.entity.has_unsure_tail = true;
    return checked;
}

std::optional<std::array<ValueType, 3>> infer_types(RecordProbe& probe, uint64_t at, Kind kind, size_t record_length) {
    const std::string_view triplet =
        probe.view(at + (kind == Kind::line ? record_length + code_width : entity::position.offset()), triplet_width);
    if (triplet.size() < triplet_width) return std::nullopt;
    constexpr std::array<ValueType, 3> candidates{ValueType::integer, ValueType::real, ValueType::dms};
    std::array<ValueType, 3> types{};
    for (size_t i = 0; i < types.size(); ++i) {
        const auto found = std::find_if(candidates.begin(), candidates.end(), [&](ValueType type) {
            return has_standard_form(type, triplet.substr(i * number_width));
        });
        if (found == candidates.end()) return std::nullopt;
        types[i] = *found;
    }
    return types;
}

}  // namespace frmts::ccogif
