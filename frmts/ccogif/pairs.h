// Runs of coordinates, two numbers at a time.
#pragma once

#include "frmts/ccogif/values.h"

namespace frmts::ccogif {

/// Where the numbers lie: each pair starts `stride` bytes after the last, and its second `gap` bytes after its first.
struct PairLayout {
    size_t gap;
    size_t stride;
};

/// Whether this processor has the vector path.
bool can_read_pairs();

/// Fills 2 * `pairs` doubles, just as read_number() would. False, with rubbish in them, where a number is not in the
/// standard's form or has a rare exponent, or where the processor has no vector path: read_number() must then decide.
[[nodiscard]] bool read_pairs(ValueType type, const char* first, PairLayout layout, size_t pairs, double* numbers);

}  // namespace frmts::ccogif
