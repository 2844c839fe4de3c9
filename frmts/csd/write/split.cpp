// Splits the lines of a copy where added features meet them.

#include <map>

#include "frmts/common/geometry/box_index.h"
#include "frmts/common/geometry/segment.h"
#include "frmts/csd/write/assembly.h"

namespace frmts::csd {
namespace {

constexpr Loss split_line{"lines are split where added features meet them, and their parts get computed distances"};

struct Cut {
    size_t segment;  ///< Its number in the line.
    double fraction;
    XY location;
};

struct LineSegment {
    Segment segment;
    uint32_t line;
    size_t number;
};

class CutFinder {
  public:
    CutFinder(const Assembly& assembly, double tolerance) : assembly_(assembly), tolerance_(tolerance) {
        std::vector<Box> boxes;
        for (uint32_t line = 0; line < assembly.shapes.size(); ++line) {
            size_t number = 0;
            for_each_segment(assembly.path_of(line), [&](const Segment& segment, size_t, size_t) {
                segments_.push_back({segment, line, number++});
                boxes.push_back(segment.box().grown(tolerance));
            });
        }
        index_ = BoxIndex(boxes);
    }

    void add(const Path& path) {
        if (path.size() == 1) add_end(path.xy[0], std::nullopt);
        for_each_segment(path, [&](const Segment& segment, size_t, size_t) {
            add_end(segment.a, segment.at(0.5));
            add_end(segment.b, segment.at(0.5));
        });
        if (path.size() < 2 || path.xy.front() == path.xy.back()) return;
        add_end(path.xy.front(), std::nullopt);
        add_end(path.xy.back(), std::nullopt);
    }

    std::map<uint32_t, std::vector<Cut>> cuts;

  private:
    // A path that follows a topographic string does not cut it at each vertex, only where it leaves.
    void add_end(XY end, std::optional<XY> middle) {
        index_.search({end, end}, [&](size_t i) {
            const auto& [segment, line, number] = segments_[i];
            const LineShape& shape = assembly_.shapes[line];
            if (segment.distance_to(end) > tolerance_ || distance(end, assembly_.location(shape.from)) <= tolerance_ ||
                distance(end, assembly_.location(shape.to)) <= tolerance_)
                return;
            const bool is_at_vertex = std::min(distance(end, segment.a), distance(end, segment.b)) <= tolerance_;
            if (is_at_vertex && !shape.inner.empty() && middle && lies_on(line, *middle)) return;
            // Ties may pass over anything.
            if (std::string_view(assembly_.plan.lines[line].type) == "N" && middle && !lies_on(line, *middle)) return;
            cuts[line].push_back({number, segment.fraction_at(end), end});
        });
    }

    [[nodiscard]] bool lies_on(uint32_t line, XY location) const {
        bool found = false;
        index_.search({location, location}, [&](size_t i) {
            found |= segments_[i].line == line && segments_[i].segment.distance_to(location) <= tolerance_;
        });
        return found;
    }

    const Assembly& assembly_;
    double tolerance_;
    std::vector<LineSegment> segments_;
    BoxIndex index_;
};

// The first part keeps the line's index and id. Returns all the parts in order.
std::vector<uint32_t> split(uint32_t line, std::vector<Cut> cuts, double tolerance, std::map<XY, uint32_t>& new_points,
                            Assembly& assembly) {
    std::sort(cuts.begin(), cuts.end(), [](const Cut& a, const Cut& b) {
        return std::pair(a.segment, a.fraction) < std::pair(b.segment, b.fraction);
    });
    const auto is_same = [&](const Cut& a, const Cut& b) { return distance(a.location, b.location) <= tolerance; };
    cuts.erase(std::unique(cuts.begin(), cuts.end(), is_same), cuts.end());

    const LineShape whole = assembly.shapes[line];
    Line record = assembly.plan.lines[line];
    assembly.losses.note(split_line, "line ", record.id);
    record.distance = no_real;
    record.derivation = "";
    std::vector<uint32_t> parts;
    size_t next_inner = 0;
    for (size_t i = 0; i <= cuts.size(); ++i) {
        LineShape part{i == 0 ? whole.from : assembly.shapes[parts.back()].to, whole.to, whole.arc, {}, true};
        if (i < cuts.size()) {
            const XY location = to_millimetres(cuts[i].location);
            const auto [entry, is_new] = new_points.try_emplace(location);
            if (is_new) entry->second = assembly.add_point({0, no_integer, location.x, location.y});
            part.to = entry->second;
        }
        for (; next_inner < std::min(whole.inner.size(), i < cuts.size() ? cuts[i].segment : whole.inner.size());
             ++next_inner) {
            const XY vertex = whole.inner[next_inner];
            if (std::min(distance(vertex, assembly.location(part.from)), distance(vertex, assembly.location(part.to))) >
                tolerance)
                part.inner.push_back(vertex);
        }
        if (!whole.inner.empty()) record.construction = part.inner.empty() ? "S" : "T";
        if (i == 0) {
            assembly.plan.lines[line] = record;
            assembly.shapes[line] = std::move(part);
            parts.push_back(line);
            record.id = no_integer;
        } else {
            parts.push_back(assembly.add_line(record, std::move(part)));
        }
    }
    return parts;
}

// An observation moves to the part at its point. Where the line is curved its chord has turned, so it is dropped.
void reattach_observations(const std::map<uint32_t, std::vector<uint32_t>>& parts, Assembly& assembly) {
    static constexpr Loss dropped{"angles and azimuths are to the chord of a curve that is split, and are left out"};
    Plan& plan = assembly.plan;
    const IdIndex lines = index_by_id(plan.lines);
    const auto reattach = [&](int64_t point, int64_t& line_id) {
        const auto found = parts.find(lines.find(line_id));
        if (found == parts.end()) return true;
        const uint32_t last = found->second.back();
        if (plan.points[assembly.shapes[last].to].id == point) line_id = plan.lines[last].id;
        const auto is_straight = [&](uint32_t part) { return std::string_view(plan.lines[part].construction) == "S"; };
        return std::all_of(found->second.begin(), found->second.end(), is_straight);
    };
    std::vector<Angle> angles;
    for (Angle angle : plan.angles) {
        const bool is_kept = reattach(angle.point, angle.from_line) && reattach(angle.point, angle.to_line);
        is_kept ? angles.push_back(angle) : assembly.losses.note(dropped, "angle ", angle.id);
    }
    std::vector<Azimuth> azimuths;
    for (Azimuth azimuth : plan.azimuths)
        reattach(azimuth.point, azimuth.line) ? azimuths.push_back(azimuth)
                                              : assembly.losses.note(dropped, "azimuth ", azimuth.id);
    plan.angles = std::move(angles);
    plan.azimuths = std::move(azimuths);
}

}  // namespace

void split_lines(const std::vector<Path*>& paths, double tolerance, Assembly& assembly) {
    if (assembly.shapes.empty()) return;
    CutFinder finder(assembly, tolerance);
    for (const Path* path : paths) finder.add(*path);
    std::map<XY, uint32_t> new_points;
    std::map<uint32_t, std::vector<uint32_t>> parts;
    for (const auto& [line, cuts] : finder.cuts) parts[line] = split(line, cuts, tolerance, new_points, assembly);

    for (Boundary& boundary : assembly.boundaries) {
        std::vector<Step> steps;
        for (const Step step : boundary.steps) {
            const auto found = parts.find(step.line);
            if (found == parts.end()) {
                steps.push_back(step);
                continue;
            }
            const std::vector<uint32_t>& own = found->second;
            for (size_t i = 0; i < own.size(); ++i)
                steps.push_back({own[step.backwards ? own.size() - 1 - i : i], step.backwards});
            boundary.needs_angles = true;
        }
        boundary.steps = std::move(steps);
    }
    reattach_observations(parts, assembly);
}

}  // namespace frmts::csd
