// A CSD file as typed records. References between them are still ids: see network.h.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frmts/common/geometry/geometry.h"
#include "frmts/common/id_index.h"
#include "frmts/common/problems.h"
#include "frmts/csd/text_store.h"

namespace frmts::csd {

// A blank value is `no_integer`, `no_real` or "". Optionals would double the size of a plan.
constexpr int64_t no_integer = std::numeric_limits<int64_t>::min();
constexpr double no_real = std::numeric_limits<double>::quiet_NaN();
inline bool is_given(int64_t value) {
    return value != no_integer;
}
inline bool is_given(double value) {
    return !std::isnan(value);
}
inline bool is_given(const char* value) {
    return *value != '\0';
}

inline std::optional<XY> location_at(double x, double y) {
    return is_given(x) && is_given(y) ? std::optional(XY{x, y}) : std::nullopt;
}

template <class Record>
void put_at(Record& record, XY location) {
    record.x = location.x;
    record.y = location.y;
}

/// "Row" is a line of the file, since "line" is a thing on the plan.
using RowNumber = uint32_t;

struct Remark {
    RowNumber row = 0;
    const char* text = "";
};

struct Header {
    RowNumber row = 0;
    const char* version = "";
    const char* date = "";
    const char* mode = "";
    const char* author = "";
    const char* description = "";
};

struct Count {
    RowNumber row = 0;
    int64_t record_id = no_integer;
    int64_t count = no_integer;
};

struct Spheroid {
    RowNumber row = 0;
    const char* name = "";
    double inverse_flattening = no_real;
    double semi_major = no_real;
};

struct Projection {
    RowNumber row = 0;
    int64_t zone = no_integer;
    const char* name = "";
    int64_t reference_zone = no_integer;
    double meridian = no_real;
    double zone_width = no_real;
    double overlap = no_real;
    double false_easting = no_real;
    double false_northing = no_real;
    double scale = no_real;
    double latitude_of_origin = no_real;
};

struct Point {
    RowNumber row = 0;
    int64_t id = no_integer;
    double x = no_real;
    double y = no_real;
    double height = no_real;
    double accuracy = no_real;
    const char* method = "";
    const char* type = "";
    const char* label = "";
    int64_t surveyed = no_integer;

    [[nodiscard]] std::optional<XY> location() const { return location_at(x, y); }
};

struct Line {
    RowNumber row = 0;
    int64_t id = no_integer;
    int64_t from = no_integer;
    int64_t to = no_integer;
    const char* construction = "";
    int64_t surveyed = no_integer;
    double distance = no_real;
    const char* distance_type = "";
    int64_t distance_accuracy = no_integer;
    const char* derivation = "";
    const char* type = "";
    const char* extra = "";
};

struct Polygon {
    RowNumber row = 0;
    int64_t id = no_integer;
    double x = no_real;
    double y = no_real;
    const char* type = "";
    const char* ident1 = "";
    const char* ident2 = "";
    double area = no_real;
    const char* house_number = "";
    const char* street = "";
};

struct Angle {
    RowNumber row = 0;
    int64_t id = no_integer;
    int64_t point = no_integer;
    int64_t from_line = no_integer;
    int64_t to_line = no_integer;
    double degrees = no_real;
    const char* dms = "";
    double accuracy = no_real;
    const char* derivation = "";
};

struct Azimuth {
    RowNumber row = 0;
    int64_t id = no_integer;
    int64_t point = no_integer;
    int64_t line = no_integer;
    double degrees = no_real;
    const char* dms = "";
    double accuracy = no_real;
    const char* type = "";
    const char* derivation = "";
};

struct CircularArc {
    RowNumber row = 0;
    int64_t line = no_integer;
    double radius = no_real;
    double x = no_real;
    double y = no_real;
};

struct StringVertex {
    RowNumber row = 0;
    int64_t line = no_integer;
    int64_t sequence = no_integer;
    double x = no_real;
    double y = no_real;
};

/// Record 17, which the specification calls a polyline record.
struct BoundaryStep {
    RowNumber row = 0;
    int64_t polygon = no_integer;
    int64_t sequence = no_integer;
    int64_t line = no_integer;
    const char* direction = "";
};

struct Plan {
    std::shared_ptr<TextStore> texts = std::make_shared<TextStore>();  ///< Owns every `const char*` below.
    std::vector<Remark> remarks;
    std::optional<Header> header;
    std::vector<Count> counts;
    std::optional<Spheroid> spheroid;
    std::optional<Projection> projection;
    std::vector<Point> points;
    std::vector<Line> lines;
    std::vector<Polygon> polygons;
    std::vector<Angle> angles;
    std::vector<Azimuth> azimuths;
    std::vector<CircularArc> arcs;
    std::vector<StringVertex> string_vertices;
    std::vector<BoundaryStep> steps;
    std::map<int64_t, int64_t> tally;  ///< How many rows each record id has.
    IdIndex line_index;                ///< Of `lines`. Records 13 and 14 cannot be read without it.
};

/// Calls `change(XY)` for every pair of coordinates, and stores what it returns.
template <class Change>
void change_coordinates(Plan& plan, Change change) {
    const auto change_all = [&](auto& records) {
        for (auto& record : records) {
            if (location_at(record.x, record.y)) put_at(record, change(XY{record.x, record.y}));
        }
    };
    change_all(plan.points);
    change_all(plan.polygons);
    change_all(plan.arcs);
    change_all(plan.string_vertices);
}

template <class Record>
IdIndex index_by_id(const std::vector<Record>& records) {
    std::vector<int64_t> ids;
    ids.reserve(records.size());
    for (const Record& record : records) ids.push_back(record.id);
    return {ids, no_integer};
}

inline Subject subject(const char* entity, int64_t id, RowNumber row, std::optional<XY> location = std::nullopt) {
    return {entity, is_given(id) ? std::optional(id) : std::nullopt, row, location};
}
inline Subject subject(const Remark& remark) {
    return {"remark", std::nullopt, remark.row};
}
inline Subject subject(const Header& header) {
    return {"header", std::nullopt, header.row};
}
inline Subject subject(const Count& count) {
    return {"header", std::nullopt, count.row};
}
inline Subject subject(const Spheroid& spheroid) {
    return {"header", std::nullopt, spheroid.row};
}
inline Subject subject(const Projection& projection) {
    return {"header", std::nullopt, projection.row};
}
inline Subject subject(const Point& point) {
    return subject("point", point.id, point.row, point.location());
}
inline Subject subject(const Line& line) {
    return subject("line", line.id, line.row);
}
inline Subject subject(const Polygon& polygon) {
    return subject("polygon", polygon.id, polygon.row, location_at(polygon.x, polygon.y));
}
inline Subject subject(const Angle& angle) {
    return subject("angle", angle.id, angle.row);
}
inline Subject subject(const Azimuth& azimuth) {
    return subject("azimuth", azimuth.id, azimuth.row);
}
inline Subject subject(const CircularArc& arc) {
    return subject("line", arc.line, arc.row);
}
inline Subject subject(const StringVertex& vertex) {
    return subject("line", vertex.line, vertex.row, location_at(vertex.x, vertex.y));
}
inline Subject subject(const BoundaryStep& step) {
    return subject("polygon", step.polygon, step.row);
}

}  // namespace frmts::csd
