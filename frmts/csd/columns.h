// The values of each record, in file order. Parsing, the layers' fields and the metadata all follow these tables.
// Only records 0, 1 and 16 are given whole by the specification: the others are inferred from its examples.
#pragma once

#include <array>

#include "frmts/csd/records.h"

namespace frmts::csd {

enum class ValueKind {
    integer,
    real,
    coordinate,  ///< A real that shows as geometry, not as a field.
    text,
    code,  ///< Text, in capitals.
    flag,  ///< Y or N.
    angle  ///< Degrees, minutes and seconds, kept both as a real and as written.
};

template <class Record>
struct Column {
    const char* name;
    ValueKind kind;
    int64_t Record::*integer = nullptr;
    double Record::*real = nullptr;
    const char* Record::*text = nullptr;
    bool is_required = false;

    [[nodiscard]] constexpr Column required() const { return {name, kind, integer, real, text, true}; }
};

namespace column {

template <class Record>
constexpr Column<Record> integer(const char* name, int64_t Record::*member) {
    return {name, ValueKind::integer, member};
}
template <class Record>
constexpr Column<Record> id(const char* name, int64_t Record::*member) {
    return integer(name, member).required();
}
template <class Record>
constexpr Column<Record> flag(const char* name, int64_t Record::*member) {
    return {name, ValueKind::flag, member};
}
template <class Record>
constexpr Column<Record> real(const char* name, double Record::*member) {
    return {name, ValueKind::real, nullptr, member};
}
template <class Record>
constexpr Column<Record> coordinate(const char* name, double Record::*member) {
    return {name, ValueKind::coordinate, nullptr, member, nullptr, true};
}
template <class Record>
constexpr Column<Record> text(const char* name, const char* Record::*member) {
    return {name, ValueKind::text, nullptr, nullptr, member};
}
template <class Record>
constexpr Column<Record> code(const char* name, const char* Record::*member) {
    return {name, ValueKind::code, nullptr, nullptr, member};
}
template <class Record>
constexpr Column<Record> angle(const char* name) {
    return {name, ValueKind::angle, nullptr, &Record::degrees, &Record::dms, true};
}

}  // namespace column

constexpr int remark_record = 0;
constexpr int end_record = 99;

template <class Record>
struct Layout;

template <>
struct Layout<Header> {
    static constexpr int record_id = 1;
    static constexpr std::array columns{
        column::text("VERSION", &Header::version),         column::text("DATE_CREATED", &Header::date),
        column::code("COORD_MODE", &Header::mode),         column::text("AUTHOR", &Header::author),
        column::text("DESCRIPTION", &Header::description),
    };
};

template <>
struct Layout<Count> {
    static constexpr int record_id = 2;
    static constexpr std::array columns{column::id("record id", &Count::record_id), column::id("count", &Count::count)};
};

template <>
struct Layout<Spheroid> {
    static constexpr int record_id = 3;
    static constexpr std::array columns{
        column::text("SPHEROID", &Spheroid::name),
        column::real("INVERSE_FLATTENING", &Spheroid::inverse_flattening).required(),
        column::real("SEMI_MAJOR_AXIS", &Spheroid::semi_major).required(),
    };
};

template <>
struct Layout<Projection> {
    static constexpr int record_id = 4;
    static constexpr std::array columns{
        column::integer("TMZONE", &Projection::zone),
        column::text("PROJNME", &Projection::name),
        column::integer("ZONECM", &Projection::reference_zone),
        column::real("CMZONE", &Projection::meridian),
        column::real("ZONE_WIDTH", &Projection::zone_width),
        column::real("ZONE_OVERLAP", &Projection::overlap),
        column::real("FALSE_EASTING", &Projection::false_easting),
        column::real("FALSE_NORTHING", &Projection::false_northing),
        column::real("SCALE_FACTOR", &Projection::scale),
        column::real("LATITUDE_OF_ORIGIN", &Projection::latitude_of_origin),
    };
};

template <>
struct Layout<Point> {
    static constexpr int record_id = 10;
    static constexpr std::array columns{
        column::id("point_id", &Point::id),         column::coordinate("x", &Point::x),
        column::coordinate("y", &Point::y),         column::real("height", &Point::height),
        column::real("accuracy", &Point::accuracy), column::code("method", &Point::method),
        column::code("point_type", &Point::type),   column::text("pntlabel", &Point::label),
        column::flag("surveyed", &Point::surveyed),
    };
};

template <>
struct Layout<Line> {
    static constexpr int record_id = 11;
    static constexpr std::array columns{
        column::id("line_id", &Line::id),
        column::id("from_point", &Line::from),
        column::id("to_point", &Line::to),
        column::code("linconst", &Line::construction),
        column::flag("surveyed", &Line::surveyed),
        column::real("distance", &Line::distance),
        column::code("dist_type", &Line::distance_type),
        column::integer("dist_acc", &Line::distance_accuracy),
        column::code("derivation", &Line::derivation),
        column::code("lintype", &Line::type),
        column::text("extra", &Line::extra),
    };
};

template <>
struct Layout<Polygon> {
    static constexpr int record_id = 12;
    static constexpr std::array columns{
        column::id("polygon_id", &Polygon::id),       column::real("label_x", &Polygon::x),
        column::real("label_y", &Polygon::y),         column::code("polytype", &Polygon::type),
        column::text("polyident1", &Polygon::ident1), column::text("polyident2", &Polygon::ident2),
        column::real("area", &Polygon::area),         column::text("house_no", &Polygon::house_number),
        column::text("street", &Polygon::street),
    };
};

template <>
struct Layout<Angle> {
    static constexpr int record_id = 13;
    static constexpr std::array columns{
        column::id("angle_id", &Angle::id),
        column::id("point_id", &Angle::point),
        column::id("from_line", &Angle::from_line),
        column::id("to_line", &Angle::to_line),
        column::angle<Angle>("angle"),
        column::real("accuracy", &Angle::accuracy),
        column::code("derivation", &Angle::derivation),
    };
};

template <>
struct Layout<Azimuth> {
    static constexpr int record_id = 14;
    static constexpr std::array columns{
        column::id("azimuth_id", &Azimuth::id),
        column::id("point_id", &Azimuth::point),
        column::id("line_id", &Azimuth::line),
        column::angle<Azimuth>("azimuth"),
        column::real("accuracy", &Azimuth::accuracy),
        column::code("aztype", &Azimuth::type),
        column::code("derivation", &Azimuth::derivation),
    };
};

template <>
struct Layout<CircularArc> {
    static constexpr int record_id = 15;
    static constexpr std::array columns{
        column::id("line_id", &CircularArc::line),
        column::real("radius", &CircularArc::radius),
        column::real("centre_x", &CircularArc::x).required(),
        column::real("centre_y", &CircularArc::y).required(),
    };
};

template <>
struct Layout<StringVertex> {
    static constexpr int record_id = 16;
    static constexpr std::array columns{
        column::id("line_id", &StringVertex::line),
        column::id("sequence number", &StringVertex::sequence),
        column::coordinate("x", &StringVertex::x),
        column::coordinate("y", &StringVertex::y),
    };
};

template <>
struct Layout<BoundaryStep> {
    static constexpr int record_id = 17;
    static constexpr std::array columns{
        column::id("polygon_id", &BoundaryStep::polygon),
        column::id("sequence number", &BoundaryStep::sequence),
        column::id("line_id", &BoundaryStep::line),
        column::code("direction", &BoundaryStep::direction),
    };
};

constexpr bool is_known_record(int64_t id) {
    return (id >= 0 && id <= 4) || (id >= 10 && id <= 17) || id == end_record;
}

}  // namespace frmts::csd
