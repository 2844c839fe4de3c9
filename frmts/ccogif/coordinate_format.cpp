#include "frmts/ccogif/coordinate_format.h"

#include <algorithm>

#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

constexpr Check unknown_unit = rule_warning("projection").warn_on_read("units are unknown");

struct Unit {
    const char* name;
    double times;
    double over;
    std::vector<std::string_view> spellings;  ///< As name_key() gives them, without the plural's S.
};

const std::vector<Unit>& length_units() {
    static const std::vector<Unit> units{
        {"METRES", 1, 1, {"METRE", "METER", "M"}},
        {"DECIMETRES", 1, 10, {"DECIMETRE", "DECIMETER", "DM"}},
        {"CENTIMETRES", 1, 100, {"CENTIMETRE", "CENTIMETER", "CM"}},
        {"MILLIMETRES", 1, 1000, {"MILLIMETRE", "MILLIMETER", "MM"}},
        {"KILOMETRES", 1000, 1, {"KILOMETRE", "KILOMETER", "KM"}},
        {"FEET", 3048, 10000, {"FEET", "FOOT", "FT", "PIED", "PI", "PIEDSANGLAI", "INTLFEET"}},
        {"US SURVEY FEET",
         1200,
         3937,
         {"USSURVEYFEET", "USSURVEYFOOT", "USFEET", "USFOOT", "FEETU", "FTU", "USFT", "SURVEYFEET"}},
        {"YARDS", 9144, 10000, {"YARD", "VERGE"}},
        {"INCHES", 254, 10000, {"INCH", "INCHE", "POUCE"}},
    };
    return units;
}

const std::vector<Unit>& angle_units() {
    static const std::vector<Unit> units{
        {"DEGREES", 1, 1, {"DEGREE", "DEGRE", "DEG", "DECIMALDEGREE", "DEGRESDECIMAUX", "DD"}},
        {"MINUTES", 1, 60, {"MINUTE", "ARCMINUTE", "MINUTESDARC", "MINUTESOFARC"}},
        {"SECONDS", 1, 3600, {"SECOND", "SECONDE", "SEC", "ARCSECOND", "SECONDESDARC", "SECONDSOFARC"}},
        {"RADIANS", 180, pi, {"RADIAN"}},
        {"GRADS", 9, 10, {"GRAD", "GRADE", "GON"}},
    };
    return units;
}

const Unit* find_unit(const std::vector<Unit>& units, std::string_view text) {
    const std::string key = name_key(text);
    const std::string_view singular = std::string_view(key).substr(0, key.size() - (ends_with(key, "S") ? 1 : 0));
    for (const Unit& unit : units) {
        if (std::find(unit.spellings.begin(), unit.spellings.end(), singular) != unit.spellings.end()) return &unit;
    }
    return nullptr;
}

// A height's unit is followed by its origin, as in "METRES ASL".
const Unit* find_height_unit(std::string_view text) {
    // A factor, as in "METRES/10" or "FEET X 100", makes it another unit.
    for (size_t at = text.find_first_of("/*Xx"); at != std::string_view::npos;
         at = text.find_first_of("/*Xx", at + 1)) {
        if (const std::string_view rest = trim(text.substr(at + 1));
            !rest.empty() && (is_digit(rest[0]) || rest[0] == '.'))
            return nullptr;
    }
    for (size_t end = text.size(); end != std::string_view::npos && end > 0;
         end = text.find_last_of(" (,/-", end - 1)) {
        if (const Unit* unit = find_unit(length_units(), text.substr(0, end))) return unit;
    }
    return nullptr;
}

void convert_to(double unit, Axis& axis) {
    if (!(unit > 0) || std::abs(unit - 1) < 1e-12) return;
    const bool is_same_unit = std::abs(axis.times / axis.over / unit - 1) < 1e-12;
    axis.over = is_same_unit ? axis.times : axis.over * unit;
}

Axis make_axis(const DataSetHeader& header, char letter, CrsUnit target, const Subject& where, ProblemLog& log) {
    const bool is_angle = is_geographic(header);
    const AxisHeader& stated = letter == 'X' ? header.x : header.y;
    const std::string_view units = trim(stated.units);
    Axis axis{stated.value_type(), stated.origin.value_or(0)};
    if (axis.type == ValueType::dms) {
        axis.over = ticks_per_degree;
    } else if (const Unit* unit = find_unit(is_angle ? angle_units() : length_units(), units)) {
        axis.times = unit->times;
        axis.over = unit->over;
    } else {
        log.report(unknown_unit, where, "the ", letter, " unit ", quote(units), " is unknown. It is read as ",
                   is_angle ? "degrees" : "metres");
    }
    // The origin of an angle is in degrees, whatever the unit of the coordinates.
    if (is_angle) axis.origin = axis.origin * axis.over / axis.times;
    if (axis.type == ValueType::dms) axis.origin = std::round(axis.origin);
    if (target.is_angle == is_angle) convert_to(target.size, axis);
    return axis;
}

}  // namespace

bool is_geographic(const DataSetHeader& header) {
    const ProjectionBlock* block = find_block(header);
    return (block != nullptr && block->method == Method::geographic) || header.x.value_type() == ValueType::dms ||
           header.y.value_type() == ValueType::dms;
}

bool has_no_undefined_z(const DataSetHeader& header) {
    const Unit* unit = find_height_unit(trim(header.z.units));
    return unit != nullptr && unit->times != unit->over && header.z_min && *header.z_min < undefined_z;
}

CoordinateFormat make_coordinate_format(const DataSetHeader& header, CrsUnit unit, const Subject& where,
                                        ProblemLog& log) {
    CoordinateFormat format{make_axis(header, 'X', unit, where, log),
                            make_axis(header, 'Y', unit, where, log),
                            {header.z.value_type()},
                            is_geographic(header)};
    format.has_undefined_z = !has_no_undefined_z(header);
    if (unit.is_angle) format.degree = 1 / unit.size;
    const std::string_view units = trim(header.z.units);
    if (const Unit* height = find_height_unit(units)) {
        format.z.times = height->times;
        format.z.over = height->over;
        convert_to(unit.height, format.z);
    } else if (!starts_with(header.content, "F") &&
               (!units.empty() ||
                (starts_with(header.content, "T") && !format.is_geographic && format.x.is_scaled()))) {
        log.report(unknown_unit, where, "the Z unit ", quote(units), " is unknown. Heights are left as they are");
    }
    return format;
}

const char* name_of_length_unit(double metres) {
    for (const Unit& unit : length_units()) {
        if (std::abs(unit.times / unit.over / metres - 1) < 1e-12) return unit.name;
    }
    return nullptr;
}

}  // namespace frmts::ccogif
