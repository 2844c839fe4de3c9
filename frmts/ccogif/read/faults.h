// The one test of a record's bytes: which of them can no producer have written? Scanning and recovery both use it.
//
// A record is a row of slots, each for a value of one type. Producers differ in how they pad texts and write numbers,
// so a slot is judged by the habits that the data set's header and a neighbouring record show.
#pragma once

#include "frmts/ccogif/attribute.h"
#include "frmts/ccogif/headers.h"

namespace frmts::ccogif {

using CoordinateTypes = std::array<ValueType, 3>;

struct Slot {
    size_t offset;
    size_t width;
    ValueType type;
    bool is_required;  ///< A number that the standard does not let be blank.

    [[nodiscard]] size_t end() const { return offset + width; }
    [[nodiscard]] bool is_number() const { return type != ValueType::text && type != ValueType::date; }
    [[nodiscard]] std::string_view in(std::string_view record) const { return {record.data() + offset, width}; }
};

/// In the order of their offsets.
using Slots = std::vector<Slot>;

Slot slot_of(const Field& field, ValueType type);
Slots slots_of(const HeaderFields& fields);
Slots slots_of(Kind kind, const CoordinateTypes& types, const std::vector<Attribute>& attributes);

/// The two longest runs of blanks that a theme's records have, up to a sector's length.
class LongestBlanks {
  public:
    /// False once further records can change nothing.
    bool add(std::string_view record);
    /// Whether one record alone has so many in a row, among `fewest_records` or more.
    [[nodiscard]] bool is_unique(size_t blanks, size_t fewest_records) const {
        return records_ >= fewest_records && std::min(blanks, sector_size) > second_;
    }

  private:
    size_t first_ = 0;
    size_t second_ = 0;
    size_t records_ = 0;
};

struct Habits {
    std::array<bool, 3> has_standard_form{true, true, true};  ///< For INT, REAL and DMS.
    bool pads_with_nuls = false;
    bool has_own_encoding = false;  ///< The user has named one, so the bytes from 128 to 159 may be letters.
    std::string neighbour;          ///< Another record of the theme, if it has one.
    LongestBlanks longest_blanks;   ///< Of the theme. Needed only where a record has_sharp_blank_sector().

    /// Takes the first two from a VDR or a DSHR.
    void learn_from(std::string_view header, const Slots& slots);
    void forget_theme() {
        neighbour.clear();
        longest_blanks = {};
    }
    [[nodiscard]] bool is_standard(ValueType type) const { return has_standard_form[static_cast<size_t>(type)]; }
};

/// Bytes that start with a record, and may go on into what follows it.
struct PlacedBytes {
    std::string_view bytes;
    uint64_t offset;    ///< In the stream.
    uint64_t position;  ///< In the user's file. A sector starts by the one or by the other.
};

struct Fault {
    enum Cause { nuls, half_number, blank_sector, noise };

    size_t begin;
    size_t end;
    Cause cause;

    [[nodiscard]] bool touches(const Slot& slot) const { return begin < slot.end() && slot.offset < end; }
    [[nodiscard]] const char* description() const;
};

/// Those that touch a slot.
std::vector<Fault> find_faults(const PlacedBytes& record, const Slots& slots, const Habits& habits);

/// Whether a sector is all blank and has something else right at its edge, as damage leaves it.
bool has_sharp_blank_sector(const PlacedBytes& record);

/// The offset of the first number in an entity's list that blanks have cut or covered, by the list's other items.
std::optional<size_t> find_cut_number(const PlacedBytes& list, Kind kind, const CoordinateTypes& types);

constexpr bool is_blank(std::string_view field) {
    return field.find_first_not_of(' ') == std::string_view::npos;
}

/// Neither a letter of ASCII, a digit, a mark nor a blank.
constexpr bool is_odd_byte(char c) {
    return c < ' ' || c > '~';
}

}  // namespace frmts::ccogif
