// Between the numbers in a file and coordinates: types, origin and units.
#pragma once

#include "frmts/ccogif/headers.h"
#include "frmts/common/problems.h"

namespace frmts::ccogif {

/// coordinate = (number + origin) * times / over. A fraction, so that centimetres and ticks are rounded only once.
struct Axis {
    ValueType type = ValueType::real;
    double origin = 0;
    double times = 1;
    double over = 1;

    [[nodiscard]] bool is_scaled() const { return times != over; }
    [[nodiscard]] double scaled(double number) const { return is_scaled() ? number * times / over : number; }
    [[nodiscard]] double coordinate(double number) const { return scaled(number + origin); }
    [[nodiscard]] double number(double coordinate) const {
        return (is_scaled() ? coordinate * over / times : coordinate) - origin;
    }
};

struct CoordinateFormat {
    Axis x;
    Axis y;
    Axis z;
    bool is_geographic = false;
    double degree = 1;  ///< In the unit of the coordinates, where they are angles.

    bool has_undefined_z = true;  ///< False where -9999 is a height like any other.

    [[nodiscard]] double height(double number) const {
        return number == undefined_z && has_undefined_z ? number : z.scaled(number);
    }
};

/// The unit of a CRS's axes, in metres or in degrees.
struct CrsUnit {
    double size = 1;
    bool is_angle = false;
    double height = 1;  ///< Of its vertical axis, in metres.
};

/// Whether the coordinates are longitudes and latitudes.
bool is_geographic(const DataSetHeader& header);

/// Whether -9999 is a true height: the unit is not the metre, and the range of Z reaches below it.
bool has_no_undefined_z(const DataSetHeader& header);

/// Coordinates come out in the CRS's units. Unknown units are reported and left as they are.
CoordinateFormat make_coordinate_format(const DataSetHeader& header, CrsUnit unit, const Subject& where,
                                        ProblemLog& log);

/// The word for a unit of length that make_coordinate_format() reads back, or null.
const char* name_of_length_unit(double metres);

}  // namespace frmts::ccogif
