#include "frmts/csd/rules/stated_angles.h"

#include <map>
#include <utility>

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/text/numbers.h"

namespace frmts::csd {
namespace {

// No real point has more, and the work at a point grows with the square of their count.
constexpr size_t most_angles = 64;

StatedAngles::Corner ordered(uint32_t point, uint32_t a, uint32_t b) {
    return {point, std::min(a, b), std::max(a, b)};
}

}  // namespace

StatedAngles::StatedAngles(const Network& network) : network_(network) {
    for (const Angle& angle : network.plan().angles) {
        angles_.emplace_back(ordered(network.find_point(angle.point), network.find_line(angle.from_line),
                                     network.find_line(angle.to_line)),
                             &angle);
    }
    std::sort(angles_.begin(), angles_.end());
}

StatedAngles::Corner StatedAngles::corner_of(const DirectedLine& in, const DirectedLine& out) const {
    return ordered(network_.end_of(in), in.line, out.line);
}

std::vector<const Angle*> StatedAngles::between(const Corner& first, const Corner& last) const {
    std::vector<const Angle*> found;
    auto entry =
        std::partition_point(angles_.begin(), angles_.end(), [&](const auto& each) { return each.first < first; });
    for (; entry != angles_.end() && entry->first <= last && found.size() < most_angles; ++entry)
        found.push_back(entry->second);
    return found;
}

std::vector<const Angle*> StatedAngles::at_corner(const DirectedLine& in, const DirectedLine& out) const {
    return between(corner_of(in, out), corner_of(in, out));
}

std::vector<const Angle*> StatedAngles::at_point(uint32_t point) const {
    return between({point, 0, 0}, {point, not_found, not_found});
}

int StatedAngles::sign_of(const Angle& angle, const DirectedLine& out) const {
    return angle.from_line == network_.plan().lines[out.line].id ? 1 : -1;
}

std::optional<double> StatedAngles::sum_of_parts(const DirectedLine& in, const DirectedLine& out) const {
    const std::vector<const Angle*> parts = at_point(network_.end_of(in));
    std::map<int64_t, double> turned{{network_.plan().lines[out.line].id, 0}};
    bool has_grown = true;
    const auto turn = [&](int64_t from, int64_t to, double degrees) {
        const auto start = turned.find(from);
        if (start != turned.end() && degrees >= 0 && start->second + degrees < 360)
            has_grown |= turned.emplace(to, start->second + degrees).second;
    };
    while (std::exchange(has_grown, false)) {
        for (const Angle* angle : parts) {
            turn(angle->from_line, angle->to_line, angle->degrees);
            turn(angle->to_line, angle->from_line, 360 - angle->degrees);
        }
    }
    const auto whole = turned.find(network_.plan().lines[in.line].id);
    return whole == turned.end() ? std::nullopt : std::optional(whole->second * radians_per_degree);
}

double StatedAngles::inner_angle(const DirectedLine& in, const DirectedLine& out) const {
    if (in.line == out.line) return 0;
    const std::vector<const Angle*> records = at_corner(in, out);
    if (records.empty()) return sum_of_parts(in, out).value_or(no_real);
    return positive_angle(sign_of(*records[0], out) * records[0]->degrees * radians_per_degree);
}

}  // namespace frmts::csd
