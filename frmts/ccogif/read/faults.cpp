#include "frmts/ccogif/read/faults.h"

#include <algorithm>

namespace frmts::ccogif {
namespace {

constexpr size_t npos = std::string_view::npos;

bool is_standard_number(const Slot& slot, std::string_view record) {
    return slot.is_number() && has_standard_form(slot.type, slot.in(record));
}

// The start or the end of a number in the standard's form, with blanks for the rest.
bool is_half_number(ValueType type, std::string_view field) {
    if ((field.front() == ' ') == (field.back() == ' ')) return false;
    constexpr std::array<std::string_view, 3> zeros{"+000000000000000", "+0.000000000E+00", "+000 00 00.00000"};
    std::string completed(zeros[static_cast<size_t>(type)]);
    const size_t begin = field.find_first_not_of(' ');
    const size_t length = field.find_last_not_of(' ') + 1 - begin;
    completed.replace(begin, length, field.substr(begin, length));
    return has_standard_form(type, completed);
}

// Fortran leaves a blank for a plus sign, and for the zeros before a number of degrees.
bool lacks_only_plus(ValueType type, std::string_view field) {
    return field.front() == ' ' && field.find_first_not_of(' ') <= (type == ValueType::dms ? 3U : 1U);
}

size_t count_nul_padded_texts(std::string_view record, const Slots& slots) {
    return static_cast<size_t>(std::count_if(slots.begin(), slots.end(), [&](const Slot& slot) {
        if (slot.type != ValueType::text || slot.width == 0 || slot.end() > record.size()) return false;
        return slot.in(record).back() == '\0' && !trim_end(slot.in(record)).empty();
    }));
}

// Calls `visit` with the start of each sector that lies wholly in the bytes and is all blank.
template <class Visit>
void for_each_blank_sector(const PlacedBytes& record, Visit visit) {
    static const std::string blanks(sector_size, ' ');
    const auto visit_from = [&](uint64_t start) {
        auto at = static_cast<size_t>((sector_size - start % sector_size) % sector_size);
        for (; at + sector_size <= record.bytes.size(); at += sector_size) {
            if (record.bytes[at] == ' ' && record.bytes.substr(at, sector_size) == blanks) visit(at);
        }
    };
    visit_from(record.offset);
    if (record.position % sector_size != record.offset % sector_size) visit_from(record.position);
}

bool has_sharp_edge(std::string_view bytes, size_t sector) {
    const size_t end = sector + sector_size;
    return (sector > 0 && bytes[sector - 1] != ' ') || (end < bytes.size() && bytes[end] != ' ');
}

bool starts_sector(const PlacedBytes& record, size_t at) {
    return (record.offset + at) % sector_size == 0 || (record.position + at) % sector_size == 0;
}

/// Looks for each cause in turn.
class FaultFinder {
  public:
    FaultFinder(const PlacedBytes& record, const Slots& slots, const Habits& habits)
        : record_(record), bytes_(record.bytes), slots_(slots), habits_(habits) {}

    std::vector<Fault> run() {
        find_nuls();
        find_half_numbers();
        for_each_blank_sector(record_, [&](size_t at) {
            if (is_blanked({at, at + sector_size, Fault::blank_sector})) add(at, at + sector_size, Fault::blank_sector);
        });
        find_noise();
        return std::move(faults_);
    }

  private:
    using Range = std::pair<Slots::const_iterator, Slots::const_iterator>;

    [[nodiscard]] Range slots_in(size_t begin, size_t end) const {
        const auto first =
            std::partition_point(slots_.begin(), slots_.end(), [&](const Slot& slot) { return slot.end() <= begin; });
        return {first, std::partition_point(first, slots_.end(), [&](const Slot& slot) { return slot.offset < end; })};
    }

    void add(size_t begin, size_t end, Fault::Cause cause) {
        if (const auto [first, last] = slots_in(begin, end); first != last) faults_.push_back({begin, end, cause});
    }

    [[nodiscard]] size_t end_of_run(char filler, size_t at) const {
        return std::min(bytes_.size(), bytes_.find_first_not_of(filler, at));
    }

    void find_nuls() {
        size_t begin = bytes_.find('\0');
        const bool is_habit = begin != npos && (habits_.pads_with_nuls || count_nul_padded_texts(bytes_, slots_) > 1 ||
                                                count_nul_padded_texts(habits_.neighbour, slots_) > 0);
        while (begin != npos) {
            const size_t end = end_of_run('\0', begin);
            if (!is_padding(begin, end, is_habit)) add(begin, end, Fault::nuls);
            begin = bytes_.find('\0', end);
        }
    }

    // Padding runs from the end of a text to the end of its slot. A single NUL may end a text before its blanks.
    [[nodiscard]] bool is_padding(size_t begin, size_t end, bool is_habit) const {
        const auto [first, last] = slots_in(begin, end);
        if (first == last) return true;
        const auto may_hold_nuls = [&](const Slot& slot) {
            return slot.type == ValueType::text || (is_habit && !slot.is_required && slot.offset >= begin);
        };
        if (!std::all_of(first, last, may_hold_nuls)) return false;
        const size_t last_end = std::prev(last)->end();
        if (end < last_end) return end == begin + 1 && is_blank(bytes_.substr(end, last_end - end));
        const bool follows_blank = begin > first->offset && bytes_[begin - 1] == ' ';
        const bool is_sector = end - begin >= sector_size && starts_sector(record_, begin);
        return is_habit || !(follows_blank || is_sector || end > last_end);
    }

    // Nothing where there is no neighbour, or it is blank there too.
    [[nodiscard]] std::optional<bool> is_standard_in_neighbour(const Slot& slot) const {
        if (habits_.neighbour.size() < slot.end() || is_blank(slot.in(habits_.neighbour))) return std::nullopt;
        return is_standard_number(slot, habits_.neighbour);
    }

    void find_half_numbers() {
        for (const Slot& slot : slots_) {
            if (!slot.is_number() || !is_half_number(slot.type, slot.in(bytes_))) continue;
            const size_t blank = bytes_[slot.offset] == ' ' ? slot.offset : slot.end() - 1;
            const size_t begin = bytes_.find_last_not_of(' ', blank) + 1;
            const size_t end = end_of_run(' ', blank);
            const bool is_likely = habits_.is_standard(slot.type) && (slot.is_required || end - begin >= sector_size);
            if (lacks_only_plus(slot.type, slot.in(bytes_))) {
                // A sign is lost only to blanks that began before it, and only if this producer writes every sign.
                const bool is_denied = is_standard_in_neighbour(slot) == false;
                if (begin < slot.offset && is_likely && !is_denied && starts_sector(record_, end))
                    add(begin, end, Fault::half_number);
            } else if (is_standard_in_neighbour(slot).value_or(is_likely)) {
                add(begin, end, Fault::half_number);
            }
        }
    }

    // Texts and attributes may well be blank, so it takes more than that.
    [[nodiscard]] bool is_blanked(const Fault& sector) const {
        const auto [first, last] = slots_in(sector.begin, sector.end);
        if (first == last) return false;
        const auto is_missing = [&](const Slot& slot) {
            return slot.is_required && is_blank(slot.in(bytes_)) &&
                   (habits_.neighbour.empty() ? habits_.is_standard(slot.type)
                                              : is_standard_in_neighbour(slot).value_or(false));
        };
        // The standard has texts start at the left of their slots.
        const bool text_resumes = std::prev(last)->type == ValueType::text && std::prev(last)->end() > sector.end &&
                                  bytes_[sector.end] != ' ';
        // One text in 512 ends at a sector's edge by chance. Padding follows the last, so that takes more witnesses.
        const size_t blanks = std::min(sector.end, slots_.back().end()) - sector.begin;
        const bool is_unique = habits_.longest_blanks.is_unique(blanks, blanks == sector_size ? 3 : 8);
        return std::any_of(first, last, is_missing) || text_resumes ||
               (is_unique && has_sharp_edge(bytes_, sector.begin));
    }

    [[nodiscard]] bool is_noise(size_t at) const {
        const auto code = static_cast<uint8_t>(bytes_[at]);
        if (code == 0 || !is_odd_byte(bytes_[at])) return false;
        const auto [slot, last] = slots_in(at, at + 1);
        return (is_control(code) && (code < 0x80 || !habits_.has_own_encoding)) || slot == last ||
               slot->type != ValueType::text;
    }

    // A third of random bytes look like text, so noise may reach a little past its odd bytes, but not past two blanks.
    void find_noise() {
        constexpr size_t reach = 12;
        const auto is_padding_at = [&](size_t at) { return bytes_.substr(at, 2) == "  "; };
        for (size_t at = 0; at < bytes_.size(); ++at) {
            if (!is_noise(at)) continue;
            size_t first_odd = at;
            size_t begin = at;
            for (; begin > 1 && first_odd - begin < reach && !is_padding_at(begin - 2); --begin) {
                if (is_odd_byte(bytes_[begin - 1]) && bytes_[begin - 1] != '\0') first_odd = begin - 1;
            }
            size_t end = at + 1;
            for (; end < bytes_.size() && end - at <= reach && !is_padding_at(end); ++end) {
                if (is_odd_byte(bytes_[end]) && bytes_[end] != '\0') at = end;
            }
            const bool is_one_byte = first_odd == at;
            add(is_one_byte ? at : begin, is_one_byte ? at + 1 : end, Fault::noise);
        }
    }

    const PlacedBytes& record_;
    std::string_view bytes_;
    const Slots& slots_;
    const Habits& habits_;
    std::vector<Fault> faults_;
};

void sort_by_offset(Slots& slots) {
    std::stable_sort(slots.begin(), slots.end(), [](const Slot& a, const Slot& b) { return a.offset < b.offset; });
}

}  // namespace

Slot slot_of(const Field& field, ValueType type) {
    return {field.offset(), field.width, type, type != ValueType::text && type != ValueType::date};
}

Slots slots_of(const HeaderFields& fields) {
    Slots slots;
    for (const HeaderField& field : fields) {
        slots.push_back(slot_of(field.span(), field.type));
        if (field.use == HeaderField::option) slots.back().is_required = false;
    }
    sort_by_offset(slots);
    return slots;
}

Slots slots_of(Kind kind, const CoordinateTypes& types, const std::vector<Attribute>& attributes) {
    Slots slots{slot_of(layouts[kind].feature_code, ValueType::text)};
    for (const Field& field : {entity::id, entity::capture, entity::revision, layouts[kind].list_length})
        slots.push_back(slot_of(field, ValueType::integer));
    if (kind == Kind::line) {
        for (const entity::Reference& reference : entity::line_references)
            slots.push_back(slot_of(reference.field, ValueType::integer));
    } else {
        for (size_t axis = 0; axis < types.size(); ++axis)
            slots.push_back({entity::position.offset() + axis * number_width, number_width, types[axis], true});
    }
    if (kind == Kind::point) slots.push_back(slot_of(entity::angle, ValueType::real));
    sort_by_offset(slots);
    for (const Attribute& attribute : attributes)
        slots.push_back({attribute.offset, attribute.width(), attribute.type, false});
    return slots;
}

bool LongestBlanks::add(std::string_view record) {
    size_t longest = 0;
    size_t run = 0;
    for (const char c : record) {
        run = c == ' ' ? run + 1 : 0;
        longest = std::max(longest, std::min(run, sector_size));
    }
    second_ = std::max(second_, std::min(first_, longest));
    first_ = std::max(first_, longest);
    ++records_;
    return second_ < sector_size;
}

void Habits::learn_from(std::string_view header, const Slots& slots) {
    std::array<int, 3> votes{};
    for (const Slot& slot : slots) {
        if (!slot.is_number() || !read_value(slot.type, slot.in(header))) continue;
        // A negative number has the standard's form even where plus signs are left out.
        const int in_favour = header[slot.offset] == '+' ? 1 : 0;
        votes[static_cast<size_t>(slot.type)] += is_standard_number(slot, header) ? in_favour : -1;
    }
    // A type that the header does not show goes by its INTs.
    for (size_t type = 0; type < votes.size(); ++type)
        has_standard_form[type] = (votes[type] != 0 ? votes[type] : votes[0]) >= 0;
    // One sector of NULs cuts one text at most.
    pads_with_nuls = pads_with_nuls || count_nul_padded_texts(header, slots) > 1;
}

const char* Fault::description() const {
    constexpr std::array<const char*, 4> descriptions{"NULs stand where values belong", "blanks cut a number short",
                                                      "a blank sector stands where values belong",
                                                      "values cannot be read"};
    return descriptions[cause];
}

std::vector<Fault> find_faults(const PlacedBytes& record, const Slots& slots, const Habits& habits) {
    return FaultFinder(record, slots, habits).run();
}

bool has_sharp_blank_sector(const PlacedBytes& record) {
    bool is_found = false;
    for_each_blank_sector(record, [&](size_t at) { is_found = is_found || has_sharp_edge(record.bytes, at); });
    return is_found;
}

std::optional<size_t> find_cut_number(const PlacedBytes& list, Kind kind, const CoordinateTypes& types) {
    const size_t width = layouts[kind].item_width;
    const std::string_view bytes = list.bytes;
    for (size_t at = 0; at < bytes.size(); at += number_width) {
        const std::string_view field = bytes.substr(at, number_width);
        if (field.front() != ' ' && field.back() != ' ') continue;
        const size_t column = at % width;
        const ValueType type = kind == Kind::line ? types[column / number_width] : ValueType::integer;
        if (!has_standard_form(type, bytes.substr(column)) &&
            !has_standard_form(type, bytes.substr(bytes.size() - width + column)))
            continue;
        // A blank Z is undefined, but the last may be where a blank sector starts.
        const bool may_be_blank =
            column == 2 * number_width && (at + number_width < bytes.size() || !starts_sector(list, at));
        if (is_blank(field) ? !may_be_blank : is_half_number(type, field) && !lacks_only_plus(type, field)) return at;
    }
    return std::nullopt;
}

}  // namespace frmts::ccogif
