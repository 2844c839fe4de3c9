#include "frmts/csd/rules/validate.h"

#include "frmts/csd/local_plane.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

void check_geometry(const Plan& plan, const Network& network, const ReferenceSystem& system,
                    const Tolerances& tolerances, ProblemLog& log) {
    Shapes true_arcs(network, system, std::nullopt, log);
    const GroundScale scale(system);
    const Inspection inspection{plan, network, true_arcs, scale, tolerances, log};
    check_rings(inspection);
    check_surround(inspection, check_line_contacts(inspection));
    check_corners(inspection);
    check_measures(inspection);
}

template <class Record>
void flatten(std::vector<Record>& records, const LocalPlane& plane) {
    for (Record& record : records) {
        const XY metres = plane.to_metres({record.x, record.y});
        record.x = metres.x;
        record.y = metres.y;
    }
}

// The rules measure in metres, so they get a copy of the plan on a plane round its first point.
void check_geographic(const Survey& survey, const Tolerances& tolerances, ProblemLog& log) {
    const std::vector<Point>& points = survey.plan.points;
    const auto first = std::find_if(points.begin(), points.end(), [](const Point& point) { return point.location(); });
    const LocalPlane plane(first == points.end() ? XY{0, 0} : *first->location(), survey.system.semi_major,
                           survey.system.inverse_flattening);
    Plan flat = survey.plan;
    flatten(flat.points, plane);
    flatten(flat.polygons, plane);
    flatten(flat.arcs, plane);
    flatten(flat.string_vertices, plane);
    ProblemLog discarded("line", false);
    ProblemLog in_metres("line", true);
    check_geometry(flat, Network(flat, discarded), ReferenceSystem(), tolerances, in_metres);
    for (const Problem& problem : in_metres.problems()) {
        // What every reader hears of is reported below, in the file's own coordinates.
        if (problem.check.summary != nullptr) continue;
        const std::optional<XY>& location = problem.subject.location;
        log.report(problem.check, location ? problem.subject.at(plane.to_degrees(*location)) : problem.subject,
                   problem.message);
    }
    Shapes shapes(survey.network, survey.system, std::nullopt, log);
    Path path;
    for (size_t line = 0; line < flat.lines.size(); ++line) shapes.line(line, path);
    for (size_t polygon = 0; polygon < flat.polygons.size(); ++polygon) shapes.polygon(polygon);
}

}  // namespace

void validate(const Survey& survey, const Tolerances& tolerances, ProblemLog& log) {
    check_header(survey.plan, log);
    check_names(survey.plan, log);
    if (survey.system.mode == Mode::geographic) {
        check_geographic(survey, tolerances, log);
    } else {
        check_geometry(survey.plan, survey.network, survey.system, tolerances, log);
    }
}

}  // namespace frmts::csd
