// The part of the `arc` rule that finds an arc given anticlockwise, which is read as the rest of its circle.

#include "frmts/common/geometry/arcs.h"
#include "frmts/csd/rules/causes.h"
#include "frmts/csd/shapes.h"

namespace frmts::csd {
namespace {

// A half circle, or an arc whose distance is its chord, shows only in the areas beside it. Turning an arc round changes
// each by the whole circle.
void find_by_areas(const Network& network, const Ground& ground, const Comparer& comparer,
                   std::vector<bool>& is_backward) {
    const Plan& plan = network.plan();
    const ReferenceSystem in_metres;
    ProblemLog discarded("line", false);
    Shapes shapes(network, in_metres, std::nullopt, discarded);
    std::vector<DirectedLine> boundary;
    Path path;
    for (size_t polygon = 0; polygon < plan.polygons.size(); ++polygon) {
        network.walk(polygon, boundary);
        const auto is_arc = [&](const DirectedLine& walked) { return comparer.arc_of(walked.line) != nullptr; };
        const auto first_arc = std::find_if(boundary.begin(), boundary.end(), is_arc);
        if (first_arc == boundary.end()) continue;
        const XY base = *network.location(network.start_of(*first_arc));
        const auto change_by = [&](const DirectedLine& walked) {
            const CircularArc& arc = *comparer.arc_of(walked.line);
            const double radius = distance({arc.x, arc.y}, *network.location(network.start_of(walked)));
            return (walked.backwards ? 1 : -1) * pi * radius * radius;
        };
        double clockwise = 0;
        for (const DirectedLine& walked : boundary) {
            clockwise +=
                shapes.line(walked.line, path) ? signed_area(path, base) * (walked.backwards ? 1 : -1) : no_real;
            if (is_backward[walked.line]) clockwise += change_by(walked);
        }
        const double stated = plan.polygons[polygon].area * std::pow(ground.scale(base, base), 2);
        const auto fits = [&](double area) { return std::abs(std::abs(area) - stated) < 1 + stated / 1000; };
        if (fits(clockwise)) continue;
        for (const DirectedLine& walked : boundary) {
            if (!is_arc(walked) || is_backward[walked.line] || !fits(clockwise + change_by(walked))) continue;
            const bool is_half = comparer.fits_distance(walked.line, comparer.arc_length(walked.line, true));
            if (!is_half && comparer.fits_distance(walked.line, comparer.arc_length(walked.line))) continue;
            is_backward[walked.line] = true;
            break;
        }
    }
}

}  // namespace

bool turn_backward_arcs(Plan& plan, const Network& network, const Ground& ground, const Comparer& comparer,
                        ProblemLog& log) {
    if (plan.arcs.empty()) return false;
    std::vector<bool> is_backward(plan.lines.size());
    for (uint32_t line = 0; line < is_backward.size(); ++line) {
        is_backward[line] = comparer.arc_of(line) != nullptr && comparer.distance_fault(line) &&
                            comparer.fits_distance(line, comparer.arc_length(line, true));
    }
    find_by_areas(network, ground, comparer, is_backward);
    for (uint32_t i = 0; i < is_backward.size(); ++i) {
        if (!is_backward[i]) continue;
        Line& line = plan.lines[i];
        log.report(rule_error("arc"), network.line_subject(i), "clockwise from point ", line.from, " to point ",
                   line.to, " the arc is ", Fixed{comparer.arc_length(i), 3},
                   " m long, but the stated values fit the rest of its circle. ",
                   "An arc runs clockwise, so swap its ends");
        std::swap(line.from, line.to);
    }
    for (BoundaryStep& step : plan.steps) {
        const uint32_t line = network.find_line(step.line);
        if (line != not_found && is_backward[line])
            step.direction = std::string_view(step.direction) == "F" ? "R" : "F";
    }
    return std::count(is_backward.begin(), is_backward.end(), true) > 0;
}

}  // namespace frmts::csd
