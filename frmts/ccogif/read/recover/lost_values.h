// Which values of a record in a damaged file can be trusted.
#pragma once

#include "frmts/ccogif/read/faults.h"

namespace frmts::ccogif {

/// What lies where a record's length says that the next one starts.
enum class Ending : uint8_t {
    in_place,     ///< That record, or the group's padding.
    overwritten,  ///< NULs, noise or blanks, which may have begun in this record.
    shifted       ///< A piece of some record, so bytes were lost or added, perhaps in this one.
};

struct LostValues {
    std::vector<bool> is_lost;  ///< For each slot.
    std::vector<Fault> faults;
};

/// An `overwritten` record's bytes go on into the damage.
LostValues find_lost_values(const PlacedBytes& record, const Slots& slots, Ending ending, const Habits& habits);

}  // namespace frmts::ccogif
