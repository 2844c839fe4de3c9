// The `missing-angle` and `misclose` rules: a traverse round each ring by its stated angles and distances.
#include <set>
#include <tuple>

#include "frmts/common/text/numbers.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

/// A point and two lines, the lesser first.
using Corner = std::tuple<uint32_t, uint32_t, uint32_t>;

Corner corner_of(uint32_t point, uint32_t a, uint32_t b) {
    return {point, std::min(a, b), std::max(a, b)};
}

class Traverser {
  public:
    explicit Traverser(const Inspection& in) : in_(in) {
        const Network& network = in.network;
        for (const Angle& angle : in.plan.angles) {
            const uint32_t point = network.find_point(angle.point);
            angles_.emplace_back(corner_of(point, network.find_line(angle.from_line), network.find_line(angle.to_line)),
                                 &angle);
            const double seconds = angle.degrees * 3600;
            if (std::abs(seconds - std::round(seconds)) > 1e-6 || angle.degrees < 0) {
                in.log.report(rule_error("missing-angle"), subject(angle).at(network.location(point)), "the angle ",
                              quote(angle.dms), " must be positive and in whole seconds");
            }
        }
        std::sort(angles_.begin(), angles_.end());
    }

    void check(size_t polygon) {
        in_.network.walk(polygon, walked_lines_);
        size_t first = 0;
        for (size_t i = 0; i < walked_lines_.size(); ++i) {
            if (!walked_lines_[i].follows_on) {
                first = i;
            } else {
                require_angle(polygon, walked_lines_[i - 1], walked_lines_[i]);
            }
            if (!walked_lines_[i].closes) continue;
            require_angle(polygon, walked_lines_[i], walked_lines_[first]);
            check_closure(polygon, first, i);
        }
    }

  private:
    [[nodiscard]] const Angle* find_angle(const DirectedLine& in, const DirectedLine& out) const {
        const Corner corner = corner_of(in_.network.end_of(in), in.line, out.line);
        const auto found = std::lower_bound(angles_.begin(), angles_.end(), corner,
                                            [](const auto& entry, const Corner& key) { return entry.first < key; });
        return found != angles_.end() && found->first == corner ? found->second : nullptr;
    }

    void require_angle(size_t polygon, const DirectedLine& in, const DirectedLine& out) {
        const uint32_t point = in_.network.end_of(in);
        // A line that closes on itself has no chord to turn from.
        const auto is_loop = [&](const DirectedLine& walked) {
            return in_.network.start_of(walked) == in_.network.end_of(walked);
        };
        if (point == not_found || in.line == out.line || is_loop(in) || is_loop(out) || find_angle(in, out) != nullptr)
            return;
        if (!reported_.insert(corner_of(point, in.line, out.line)).second) return;
        in_.log.report(rule_error("missing-angle"), subject(in_.plan.polygons[polygon]).at(in_.network.location(point)),
                       "there is no angle at point ", in_.plan.points[point].id, " between lines ",
                       in_.plan.lines[in.line].id, " and ", in_.plan.lines[out.line].id, ". Add a record 13");
    }

    // By the stated values, except that the coordinates tell whether an arc's distance is already its chord.
    [[nodiscard]] double stated_chord(uint32_t i) const {
        const Line& line = in_.plan.lines[i];
        const LineLinks& links = in_.network.links(i);
        if (links.arc == not_found || std::string_view(line.construction) != "A") return line.distance;
        const double radius = in_.plan.arcs[links.arc].radius;
        const double as_curve = std::abs(2 * radius * std::sin(line.distance / (2 * radius)));
        const std::optional<XY> from = in_.network.location(links.from);
        const std::optional<XY> to = in_.network.location(links.to);
        if (!from || !to) return no_real;
        const double chord = distance(*from, *to) / in_.scale.along(*from, *to);
        return std::abs(line.distance - chord) < std::abs(as_curve - chord) ? line.distance : as_curve;
    }

    // Radians clockwise from the line come by to the line left by; `no_real` where none is stated.
    [[nodiscard]] double stated_turn(const DirectedLine& in, const DirectedLine& out) const {
        if (in.line == out.line) return 0;
        const Angle* angle = find_angle(in, out);
        if (angle == nullptr) return no_real;
        return (angle->from_line == in_.plan.lines[in.line].id ? 1 : -1) * angle->degrees * radians_per_degree;
    }

    void check_closure(size_t polygon, size_t first, size_t last) {
        XY reached{0, 0};
        double heading = 0;
        double perimeter = 0;
        for (size_t i = first; i <= last; ++i) {
            const double chord = stated_chord(walked_lines_[i].line);
            reached = polar(reached, chord, heading);
            perimeter += chord;
            heading += pi - stated_turn(walked_lines_[i], walked_lines_[i == last ? first : i + 1]);
        }
        const double misclose = distance({0, 0}, reached);
        constexpr double allowance_per_metre = 1.0 / 20000;
        if (!is_given(heading) || !(misclose > in_.tolerances.misclose + perimeter * allowance_per_metre)) return;
        in_.log.report(rule_warning("misclose"), subject(in_.plan.polygons[polygon]),
                       "its stated distances and angles misclose by ", Fixed{misclose, 3}, " m in ",
                       Fixed{perimeter, 3}, " m, starting along line ", in_.plan.lines[walked_lines_[first].line].id,
                       ". Check them against the plan");
    }

    const Inspection& in_;
    std::vector<std::pair<Corner, const Angle*>> angles_;
    std::set<Corner> reported_;
    std::vector<DirectedLine> walked_lines_;
};

}  // namespace

void check_corners(const Inspection& inspection) {
    Traverser traverser(inspection);
    for (size_t polygon = 0; polygon < inspection.plan.polygons.size(); ++polygon) traverser.check(polygon);
}

}  // namespace frmts::csd
