#include "frmts/ccogif/read/recover/lost_values.h"

#include <algorithm>

#include "frmts/common/text/numbers.h"

namespace frmts::ccogif {
namespace {

bool is_readable(const Slot& slot, std::string_view field) {
    if (slot.type == ValueType::text || trim_end(field).empty()) return true;
    if (slot.is_number()) return read_value(slot.type, field).has_value();
    return all_digits(field) || is_no_date(field) || parse_partial_date(field);
}

// Neither would stand just there by chance: a number in its standard form, or a text that starts after padding.
bool proves_its_place(const Slot& slot, std::string_view record) {
    if (slot.type != ValueType::text) return has_standard_form(slot.type, slot.in(record));
    const bool is_in_one_sector = slot.offset / sector_size == (slot.end() - 1) / sector_size;
    return slot.width > 0 && slot.offset >= number_width && record[slot.offset] != ' ' && is_in_one_sector &&
           is_blank(record.substr(slot.offset - number_width, number_width));
}

// The first slot that the damage after a record may have reached without leaving a fault.
size_t first_in_doubt(std::string_view record, const Slots& slots, Ending ending, const Habits& habits,
                      const std::vector<bool>& is_lost) {
    if (ending == Ending::shifted) {
        size_t proven = 0;
        for (size_t i = 0; i < slots.size() && !is_lost[i]; ++i) {
            if (proves_its_place(slots[i], record)) proven = i + 1;
        }
        return proven;
    }
    const std::string_view after = record.substr(slots.back().end());
    const bool looks_like_padding = starts_with(after, " ") || (habits.pads_with_nuls && trim_end(after).empty());
    if (ending == Ending::in_place || !looks_like_padding) return slots.size();
    size_t end = slots.size();
    while (end > 0 && trim_end(slots[end - 1].in(record)).empty()) --end;
    const bool may_be_cut =
        end > 0 && (slots[end - 1].type == ValueType::text || !proves_its_place(slots[end - 1], record));
    return may_be_cut ? end - 1 : end;
}

}  // namespace

LostValues find_lost_values(const PlacedBytes& record, const Slots& slots, Ending ending, const Habits& habits) {
    LostValues found{std::vector<bool>(slots.size()), find_faults(record, slots, habits)};
    for (const Fault& fault : found.faults) {
        auto slot = std::partition_point(slots.begin(), slots.end(),
                                         [&](const Slot& each) { return each.end() <= fault.begin; });
        for (; slot != slots.end() && fault.touches(*slot); ++slot)
            found.is_lost[static_cast<size_t>(slot - slots.begin())] = true;
    }
    const bool is_beside_damage = ending != Ending::in_place || !found.faults.empty();
    for (size_t i = 0; i < slots.size(); ++i) {
        const Slot& slot = slots[i];
        const std::string_view field = slot.in(record.bytes);
        const bool must_be_standard = is_beside_damage && slot.is_number() && habits.is_standard(slot.type);
        if (found.is_lost[i] || is_blank(field) ||
            (must_be_standard ? has_standard_form(slot.type, field) : is_readable(slot, field)))
            continue;
        found.is_lost[i] = true;
        found.faults.push_back({slot.offset, slot.end(), Fault::noise});
    }
    const size_t first = first_in_doubt(record.bytes, slots, ending, habits, found.is_lost);
    std::fill(found.is_lost.begin() + static_cast<std::ptrdiff_t>(first), found.is_lost.end(), true);
    return found;
}

}  // namespace frmts::ccogif
