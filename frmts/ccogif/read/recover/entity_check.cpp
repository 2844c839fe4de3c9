#include "frmts/ccogif/read/recover/entity_check.h"

#include "frmts/common/limits.h"

namespace frmts::ccogif {
namespace {

// A blank is an undefined Z.
bool is_item(std::string_view item, Kind kind, const CoordinateTypes& types) {
    if (kind != Kind::line) return read_value(ValueType::integer, item).has_value();
    const std::string_view z = item.substr(2 * number_width);
    return read_value(types[0], item) && read_value(types[1], item.substr(number_width)) &&
           (read_value(types[2], z) || is_blank(z));
}

bool is_sound_list(RecordProbe& probe, uint64_t begin, uint64_t end, Kind kind, const CoordinateTypes& types) {
    const size_t width = layouts[kind].item_width;
    if (end > probe.size() || (end - begin) / width > limits::vertices_per_feature) return false;
    for (uint64_t at = begin; at < end; at += width) {
        if (!is_item(probe.view(at, width), kind, types)) return false;
    }
    return !find_cut_number({probe.view(begin, static_cast<size_t>(end - begin)), begin, begin}, kind, types);
}

// Of a list. Noise may start with a digit, and blanks may have cut a number that never had the standard's form.
bool has_sound_end(RecordProbe& probe, uint64_t end, Kind kind, const CoordinateTypes& types) {
    const Ending ending = probe.ending_at(end);
    if (ending == Ending::in_place || probe.starts_like_a_code(end)) return true;
    const std::string_view bytes = probe.view(end - number_width, 2 * number_width);
    const std::string_view after = bytes.substr(number_width);
    if (ending == Ending::shifted) return false;
    return after[0] == '\0' ||
           (is_blank(after) && has_standard_form(kind == Kind::line ? types[2] : ValueType::integer, bytes));
}

// No feature code looks like a number, but the next slot does where a record has slipped by whole numbers.
bool has_slipped(std::string_view feature_code) {
    return (feature_code[0] == '+' || feature_code[0] == '-') && is_digit(feature_code[1]);
}

}  // namespace

std::optional<CheckedEntity> check_entity(RecordProbe& probe, uint64_t at, Kind kind, size_t record_length,
                                          const CoordinateTypes& types) {
    if (at + record_length > probe.size()) return std::nullopt;
    const EntityLayout& layout = layouts[kind];
    const std::string record(probe.view(at, layout.size));
    for (const Slot& slot : slots_of(kind, types, {})) {
        const bool is_needed = slot.offset <= layout.list_length.offset();
        if (is_needed && !read_value(slot.type, slot.in(record)) && !is_blank(slot.in(record))) return std::nullopt;
    }

    const uint64_t fixed_end = at + record_length;
    const std::optional<uint64_t> end = probe.end_of_entity(at, kind, record_length);
    if (end && *end > fixed_end) {
        // The list's code is in place, so the fixed-length record is too.
        const uint64_t list = fixed_end + code_width;
        if (!is_sound_list(probe, list, *end, kind, types) || !has_sound_end(probe, *end, kind, types))
            return CheckedEntity{{at, 0, true, Ending::in_place}, list};
        return CheckedEntity{{at, static_cast<uint32_t>((*end - list) / layout.item_width), false, Ending::in_place},
                             *end};
    }
    // A list that is stated and is not there may have been cut out with the record's end.
    const Ending found = probe.ending_at(fixed_end);
    const Ending ending = !end && found == Ending::in_place ? Ending::shifted : found;
    if (ending == Ending::shifted &&
        (has_slipped(layout.feature_code.in(record)) || probe.next_record(at + code_width, fixed_end) < fixed_end))
        return std::nullopt;
    return CheckedEntity{{at, 0, !end, ending}, fixed_end};
}

std::optional<CoordinateTypes> infer_types(RecordProbe& probe, uint64_t at, Kind kind, size_t record_length) {
    const std::string_view triplet =
        probe.view(at + (kind == Kind::line ? record_length + code_width : entity::position.offset()), triplet_width);
    if (triplet.size() < triplet_width) return std::nullopt;
    constexpr std::array<ValueType, 3> candidates{ValueType::integer, ValueType::real, ValueType::dms};
    CoordinateTypes types{};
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
