// What a surveyor would state on the plan, computed for the records that lack it.

#include <set>
#include <tuple>

#include "frmts/common/disjoint_sets.h"
#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/locate.h"
#include "frmts/common/text/text.h"
#include "frmts/csd/rules/comparer.h"
#include "frmts/csd/shapes.h"
#include "frmts/csd/write/assembly.h"

namespace frmts::csd {
namespace {

constexpr Loss odd_area{"polygons state an area that their shape does not bear out. It is written as stated"};
constexpr Loss connected{"interests touch no boundary, and get a computed connection to the nearest corner"};

// The values of the guide's examples.
constexpr double usual_point_accuracy = 0.02;
constexpr int64_t usual_distance_accuracy = 4000;
constexpr double usual_angle_accuracy = 0.0042;

template <class Value>
void fill_blank(Value& value, Value fallback) {
    if (!is_given(value)) value = fallback;
}

double rounded(double value, double steps_per_unit) {
    return std::round(value * steps_per_unit) / steps_per_unit;
}

void connect_interests(Assembly& assembly) {
    const size_t points = assembly.plan.points.size();
    DisjointSets joined(points);
    for (const LineShape& shape : assembly.shapes) joined.join(shape.from, shape.to);
    std::vector<Box> corners(points);
    std::vector<size_t> interests;
    for (size_t i = 0; i < assembly.boundaries.size(); ++i) {
        if (assembly.role_of(assembly.plan.polygons[i]) == Role::interest) {
            if (assembly.boundaries[i].is_new) interests.push_back(i);
            continue;
        }
        for (const Step step : assembly.boundaries[i].steps) {
            for (const uint32_t point : {assembly.shapes[step.line].from, assembly.shapes[step.line].to})
                corners[point].add(assembly.location(point));
        }
    }
    if (interests.empty()) return;
    std::vector<bool> is_positioned(points);
    for (size_t point = 0; point < points; ++point) {
        if (!corners[point].empty()) is_positioned[joined.root(point)] = true;
    }
    const BoxIndex index(corners);
    for (const size_t polygon : interests) {
        const std::vector<Step>& steps = assembly.boundaries[polygon].steps;
        if (steps.empty() || index.extent().empty() || is_positioned[joined.root(assembly.shapes[steps[0].line].from)])
            continue;
        std::tuple<double, uint32_t, uint32_t> nearest{std::numeric_limits<double>::infinity(), 0, 0};
        for (double reach = 50; std::get<0>(nearest) > reach / 2 && std::isfinite(reach); reach *= 2) {
            for (const Step step : steps) {
                const uint32_t own = step.backwards ? assembly.shapes[step.line].to : assembly.shapes[step.line].from;
                const XY place = assembly.location(own);
                index.search(box_of(place, place).grown(reach), [&](size_t corner) {
                    nearest =
                        std::min(nearest, {distance(place, corners[corner].low), static_cast<uint32_t>(corner), own});
                });
            }
        }
        const auto [length, corner, own] = nearest;
        Line connection;
        connection.construction = "S";
        connection.type = "C";
        assembly.add_line(connection, {corner, own, {}, {}, true});
        is_positioned[joined.root(own)] = true;
        assembly.losses.note(connected, "polygon ", assembly.plan.polygons[polygon].id);
    }
}

// Section 2.7. Returns, for each line, whether it bounds anything.
std::vector<bool> type_lines(Assembly& assembly) {
    struct Neighbours {
        int lots = 0;
        int roads = 0;
        bool has_interest = false;
        bool has_surround = false;
    };
    Plan& plan = assembly.plan;
    std::vector<Neighbours> neighbours(plan.lines.size());
    for (size_t i = 0; i < plan.polygons.size(); ++i) {
        const Role role = assembly.role_of(plan.polygons[i]);
        const bool is_road = use_of(plan.polygons[i]) == Use::road;
        for (const Step step : assembly.boundaries[i].steps) {
            Neighbours& beside = neighbours[step.line];
            if (role == Role::tenure) ++(is_road ? beside.roads : beside.lots);
            beside.has_interest |= role == Role::interest;
            beside.has_surround |= role == Role::surround;
        }
    }
    std::vector<bool> is_boundary;
    for (size_t i = 0; i < plan.lines.size(); ++i) {
        const auto& [lots, roads, has_interest, has_surround] = neighbours[i];
        const LineShape& shape = assembly.shapes[i];
        is_boundary.push_back(lots + roads > 0 || has_interest || has_surround);
        if (!shape.is_new) continue;
        const bool reaches_mark = is_given(plan.points[shape.from].label) || is_given(plan.points[shape.to].label);
        const char* type = reaches_mark ? "N" : "C";
        if (has_surround) type = "I";
        if (has_interest) type = "E";
        if (lots + roads > 0) type = roads > 1 ? "C" : roads == 1 ? "R" : "I";
        fill_blank(plan.lines[i].type, type);
    }
    return is_boundary;
}

/// Measures on the plan as it will be read, with its rounded coordinates.
class Measurer {
  public:
    Measurer(Assembly& assembly, const Ground& ground, const char* calculated)
        : assembly_(assembly),
          plan_(assembly.plan),
          ground_(ground),
          calculated_(calculated),
          network_(plan_, discarded_),
          comparer_(network_, ground, Tolerances()),
          shapes_(network_, in_metres_, std::nullopt, discarded_) {
        for (const Angle& angle : plan_.angles) {
            last_angle_ = std::max(last_angle_, angle.id);
            const uint32_t from = network_.find_line(angle.from_line);
            const uint32_t to = network_.find_line(angle.to_line);
            given_corners_.emplace(network_.find_point(angle.point), std::min(from, to), std::max(from, to));
        }
        turned_to_.assign(2 * plan_.lines.size(), not_found);
    }

    void measure_line(uint32_t i) {
        Line& line = plan_.lines[i];
        LineShape& shape = assembly_.shapes[i];
        const double factor = comparer_.height_factor(i);
        const bool is_arc = comparer_.arc_of(i) != nullptr;
        fill_blank(line.derivation, is_given(line.distance) ? "M" : calculated_);
        fill_blank(line.surveyed, int64_t{is_given(line.distance) ? 1 : 0});
        fill_blank(line.distance, rounded((is_arc ? comparer_.arc_length(i) : comparer_.chord(i)) * factor, 1000));
        fill_blank(line.distance_type, "G");
        fill_blank(line.distance_accuracy, usual_distance_accuracy);
        if (!is_arc) return;
        const auto radius_to = [&](uint32_t point) {
            return ground_.leg({shape.arc.x, shape.arc.y}, assembly_.location(point)).length;
        };
        fill_blank(shape.arc.radius, rounded((radius_to(shape.from) + radius_to(shape.to)) / 2 * factor, 1000));
    }

    void measure_polygon(size_t i) {
        Polygon& polygon = plan_.polygons[i];
        const Surface* surface = shapes_.polygon(i);
        if (surface == nullptr)
            throw Error("polygon ", polygon.id, " (", quote(polygon.ident1),
                        ") has no shape at a millimetre's precision");
        double factor = 0;
        for (const DirectedLine& walked : shapes_.walked_lines()) factor += comparer_.height_factor(walked.line);
        const double area =
            ground_.area(*surface) * std::pow(factor / static_cast<double>(shapes_.walked_lines().size()), 2);
        if (std::abs(polygon.area - area) > 2 + area / 1000) assembly_.losses.note(odd_area, "polygon ", polygon.id);
        fill_blank(polygon.area, rounded(area, 100));

        if (surface->has_arcs()) {
            stroked_ = *surface;
            for (Path& ring : stroked_.rings) {
                if (!stroke(ring, 0.001)) ring = linearised(ring);
            }
            surface = &stroked_;
        }
        const std::optional<XY> given = location_at(polygon.x, polygon.y);
        if (given && locate(*given, *surface) == Location::inside) return;
        const XY label = interior_point(*surface, to_millimetres).value_or(surface->rings[0].xy[0]);
        polygon.x = label.x;
        polygon.y = label.y;
    }

    void add_corner_angles(size_t polygon) {
        network_.walk(polygon, walked_);
        size_t first = 0;
        for (size_t i = 0; i < walked_.size(); ++i) {
            if (walked_[i].follows_on) {
                add_angle(network_.start_of(walked_[i]), walked_[i].line, walked_[i - 1].line);
            } else {
                first = i;
            }
            if (walked_[i].closes) add_angle(network_.end_of(walked_[i]), walked_[first].line, walked_[i].line);
        }
    }

    // An angle at each end fixes the direction of a tie.
    void add_tie_angles(uint32_t line) {
        for (const uint32_t point : {network_.links(line).from, network_.links(line).to})
            add_angle(point, network_.lines_at(point)[0], line);
    }

  private:
    void add_angle(uint32_t point, uint32_t from, uint32_t to) {
        if (from == to || given_corners_.count({point, std::min(from, to), std::max(from, to)}) > 0) return;
        uint32_t& first = turned_to_[2 * size_t{from} + (network_.links(from).from == point ? 0 : 1)];
        if (first == to || (first != not_found && !further_corners_.emplace(point, from, to).second)) return;
        if (first == not_found) first = to;
        Angle angle{0, 0,  plan_.points[point].id, plan_.lines[from].id, plan_.lines[to].id,
                    0, "", usual_angle_accuracy,   calculated_};
        const double radians = comparer_.measure(angle);
        // A line that closes on itself has no chord.
        if (!is_given(radians)) return;
        if (last_angle_ == std::numeric_limits<int64_t>::max()) throw Error("no id is left for a new angle");
        angle.id = ++last_angle_;
        angle.dms = plan_.texts->keep(as_dms(radians));
        plan_.angles.push_back(angle);
    }

    /// A point and two lines.
    using Corner = std::tuple<uint32_t, uint32_t, uint32_t>;

    Assembly& assembly_;
    Plan& plan_;
    const Ground& ground_;
    const char* calculated_;
    ProblemLog discarded_{"line", false};
    ReferenceSystem in_metres_;
    Network network_;
    Comparer comparer_;
    Shapes shapes_;
    Surface stroked_;
    std::vector<DirectedLine> walked_;
    int64_t last_angle_ = 0;
    std::set<Corner> given_corners_;
    std::vector<uint32_t>
        turned_to_;  ///< For each end of each line: the first line that an angle was turned to from it.
    std::set<Corner> further_corners_;
};

}  // namespace

void add_dimensions(Assembly& assembly, const Ground& ground, const char* calculated) {
    connect_interests(assembly);
    const std::vector<bool> is_boundary = type_lines(assembly);
    assembly.store_shapes("R");
    Measurer measurer(assembly, ground, calculated);
    for (uint32_t line = 0; line < assembly.shapes.size(); ++line) {
        if (assembly.shapes[line].is_new) measurer.measure_line(line);
    }
    for (size_t polygon = 0; polygon < assembly.boundaries.size(); ++polygon) {
        if (assembly.boundaries[polygon].is_new) measurer.measure_polygon(polygon);
        if (assembly.boundaries[polygon].needs_angles) measurer.add_corner_angles(polygon);
    }
    for (uint32_t line = 0; line < assembly.shapes.size(); ++line) {
        if (assembly.shapes[line].is_new && !is_boundary[line]) measurer.add_tie_angles(line);
    }
}

void describe_new_points(Assembly& assembly, size_t first) {
    for (size_t i = first; i < assembly.plan.points.size(); ++i) {
        Point& point = assembly.plan.points[i];
        fill_blank(point.height, assembly.options.height);
        fill_blank(point.accuracy, usual_point_accuracy);
        fill_blank(point.method, "P");
        fill_blank(point.type, "O");
        fill_blank(point.surveyed, int64_t{is_given(point.label) ? 1 : 0});
    }
}

}  // namespace frmts::csd
