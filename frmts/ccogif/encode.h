// Writing the numbers of section A.4. Each takes sixteen bytes.
#pragma once

#include <cstdint>

#include "frmts/ccogif/coordinate_format.h"

namespace frmts::ccogif {

constexpr int64_t largest_integer = 999'999'999'999'999;

constexpr bool fits_integer(int64_t value) {
    return value >= -largest_integer && value <= largest_integer;
}

/// The value must fit.
void write_integer(int64_t value, char* out);

/// Rounds to the type, whose DMS numbers are ticks. False, with nothing written, where the number does not fit.
[[nodiscard]] bool write_number(ValueType type, double number, char* out);

/// The nearest number of ten digits; 0 for one too small for a REAL.
double round_real(double number);

/// The number that stands for a coordinate in a file.
double round_to_axis(const Axis& axis, double coordinate);

/// From one number that the file can hold to the next, at `number`, in the CRS's unit.
double step_at(const Axis& axis, double number);

}  // namespace frmts::ccogif
