// The `missing-angle` and `misclose` rules: a traverse round each ring by its stated angles and distances.
#include <map>
#include <set>
#include <tuple>
#include <utility>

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
    Traverser(const Inspection& in, const std::vector<bool>& is_wrong) : in_(in), is_wrong_(is_wrong) {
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
        for_each_corner(walked_lines_, [&](const DirectedLine& in, const DirectedLine& out) {
            require_angle(polygon, in, out);
            if (in.closes)
                check_closure(polygon, static_cast<size_t>(&out - walked_lines_.data()),
                              static_cast<size_t>(&in - walked_lines_.data()));
        });
    }

  private:
    [[nodiscard]] const Angle* find_angle(const DirectedLine& in, const DirectedLine& out) const {
        const Corner corner = corner_of(in_.network.end_of(in), in.line, out.line);
        const auto found = std::lower_bound(angles_.begin(), angles_.end(), corner,
                                            [](const auto& entry, const Corner& key) { return entry.first < key; });
        return found != angles_.end() && found->first == corner ? found->second : nullptr;
    }

    // Radians clockwise from `out` to `in`, where lines inside the corner part it into angles that are all stated.
    [[nodiscard]] std::optional<double> sum_of_parts(const DirectedLine& in, const DirectedLine& out) const {
        constexpr ptrdiff_t most_angles = 64;
        const uint32_t point = in_.network.end_of(in);
        const auto first = std::partition_point(angles_.begin(), angles_.end(),
                                                [&](const auto& entry) { return std::get<0>(entry.first) < point; });
        const auto last = std::partition_point(first, angles_.end(),
                                               [&](const auto& entry) { return std::get<0>(entry.first) == point; });
        if (last - first > most_angles) return std::nullopt;
        std::map<int64_t, double> turned{{in_.plan.lines[out.line].id, 0}};
        bool has_grown = true;
        const auto turn = [&](int64_t from, int64_t to, double degrees) {
            const auto start = turned.find(from);
            if (start != turned.end() && degrees >= 0 && start->second + degrees < 360)
                has_grown |= turned.emplace(to, start->second + degrees).second;
        };
        while (std::exchange(has_grown, false)) {
            for (auto entry = first; entry != last; ++entry) {
                const Angle& angle = *entry->second;
                turn(angle.from_line, angle.to_line, angle.degrees);
                turn(angle.to_line, angle.from_line, 360 - angle.degrees);
            }
        }
        const auto whole = turned.find(in_.plan.lines[in.line].id);
        return whole == turned.end() ? std::nullopt : std::optional(whole->second * radians_per_degree);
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
        const Subject where = subject(in_.plan.polygons[polygon]).at(in_.network.location(point));
        const std::string corner = cat("at point ", in_.plan.points[point].id, " between lines ",
                                       in_.plan.lines[in.line].id, " and ", in_.plan.lines[out.line].id);
        if (const std::optional<double> sum = sum_of_parts(in, out)) {
            in_.log.report(rule_warning("missing-angle"), where, "the angle ", corner,
                           " is given only in parts, which add up to ", as_dms(*sum),
                           ". Landgate may want a record 13 for the whole");
        } else {
            in_.log.report(rule_error("missing-angle"), where, "there is no angle ", corner, ". Add a record 13");
        }
    }

    // Radians clockwise from the line come by to the line left by; `no_real` where none is stated.
    [[nodiscard]] double stated_turn(const DirectedLine& in, const DirectedLine& out) const {
        if (in.line == out.line) return 0;
        const Angle* angle = find_angle(in, out);
        if (angle == nullptr) return -sum_of_parts(in, out).value_or(no_real);
        return (angle->from_line == in_.plan.lines[in.line].id ? 1 : -1) * angle->degrees * radians_per_degree;
    }

    void check_closure(size_t polygon, size_t first, size_t last) {
        XY reached{0, 0};
        double heading = 0;
        double perimeter = 0;
        double by_distances = 0;
        double worst_angle = 0;
        double by_points = 0;
        for (size_t i = first; i <= last; ++i) {
            const DirectedLine& next = walked_lines_[i == last ? first : i + 1];
            const uint32_t line = walked_lines_[i].line;
            if (is_wrong_[line]) return;
            const double chord = in_.comparer.stated_chord(line);
            reached = polar(reached, chord, heading);
            perimeter += chord;
            by_points = std::max(by_points, in_.comparer.accuracy_of_ends(line));
            heading += pi - stated_turn(walked_lines_[i], next);
            by_distances +=
                chord * (in_.comparer.relative_accuracy(line) + std::abs(in_.comparer.height_factor(line) - 1)) / 2;
            if (const Angle* angle = find_angle(walked_lines_[i], next);
                angle != nullptr && angle->accuracy > worst_angle)
                worst_angle = angle->accuracy;
        }
        const double misclose = distance({0, 0}, reached);
        constexpr double allowance_per_metre = 1.0 / 20000;
        const double by_angles = worst_angle * radians_per_degree * perimeter / 2;
        const double margin =
            in_.tolerances.misclose + std::max({perimeter * allowance_per_metre, by_distances + by_angles, by_points});
        if (!is_given(heading) || !(misclose > margin)) return;
        in_.log.report(rule_warning("misclose"), subject(in_.plan.polygons[polygon]),
                       "its stated distances and angles misclose by ", Fixed{misclose, 3}, " m in ",
                       Fixed{perimeter, 3}, " m, starting along line ", in_.plan.lines[walked_lines_[first].line].id,
                       ". Check them against the plan");
    }

    const Inspection& in_;
    const std::vector<bool>& is_wrong_;
    std::vector<std::pair<Corner, const Angle*>> angles_;
    std::set<Corner> reported_;
    std::vector<DirectedLine> walked_lines_;
};

}  // namespace

void check_corners(const Inspection& in, const std::vector<bool>& is_wrong) {
    Traverser traverser(in, is_wrong);
    for (size_t polygon = 0; polygon < in.plan.polygons.size(); ++polygon) traverser.check(polygon);
}

}  // namespace frmts::csd
