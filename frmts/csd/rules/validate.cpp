#include "frmts/csd/rules/validate.h"

#include "frmts/common/text/text.h"
#include "frmts/csd/rules/causes.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

// `plan` is a copy in metres. Without `can_measure`, stated values are not compared with its coordinates.
void check_geometry(Plan& plan, const Ground& ground, bool can_measure, const Tolerances& tolerances,
                    const ToFile& to_file, ProblemLog& log) {
    ProblemLog discarded("line", false);
    merge_doubled_points(plan, log);
    std::optional<Network> network(std::in_place, plan, discarded);
    std::optional<Comparer> comparer(std::in_place, *network, ground, tolerances);
    if (turn_backward_arcs(plan, *network, ground, *comparer, log))
        comparer.emplace(network.emplace(plan, discarded), ground, tolerances);
    if (can_measure) correct_coordinates(plan, *network, ground, *comparer, to_file, log);
    if (!check_for_outliers(plan, log)) return;

    const ReferenceSystem in_metres;
    Shapes shapes(*network, in_metres, std::nullopt, log);
    PolygonIndex polygons(plan, shapes);
    const std::vector<Role> roles = find_roles(*network);
    const Inspection inspection{plan, *network, roles, shapes, polygons, ground, *comparer, tolerances, log};
    std::vector<bool> is_sound = check_rings(inspection);
    check_surround(inspection, check_line_contacts(inspection), is_sound);
    check_interests(inspection, is_sound);
    check_label_points(inspection, is_sound);
    check_line_types(inspection);
    check_connections(inspection);
    check_corners(inspection, can_measure ? check_measures(inspection) : std::vector<bool>(plan.lines.size()));
    if (can_measure) check_areas(inspection, is_sound);
}

}  // namespace

void validate(const Survey& survey, const Tolerances& tolerances, ProblemLog& log) {
    check_header(survey.plan, log);
    check_blank_values(survey.network, log);
    check_names(survey.plan, find_roles(survey.network), log);
    if (!check_for_piles(survey.plan, log)) return;
    const ReferenceSystem& system = survey.system;
    const Placement placement = check_location(survey.network, system, log);
    if (!placement.can_be_checked) return;

    Plan copy = survey.plan;
    if (placement.is_swapped) change_coordinates(copy, swapped);
    std::optional<LocalPlane> plane;
    if (system.mode == Mode::geographic) {
        plane.emplace(median_location(copy).value_or(XY{0, 0}), system.semi_major, system.inverse_flattening);
        change_coordinates(copy, [&](XY degrees) { return plane->to_metres(degrees); });
    }
    const ToFile to_file = [&](XY location) {
        if (plane) location = plane->to_degrees(location);
        return placement.is_swapped ? swapped(location) : location;
    };
    const Ground ground = plane ? Ground(*plane, system) : placement.grid ? Ground(*placement.grid, system) : Ground();
    const bool can_measure = system.mode == Mode::plane || !ground.is_flat();

    ProblemLog found("line", true);
    check_geometry(copy, ground, can_measure, tolerances, to_file, found);
    for (const Problem& problem : found.problems()) {
        const std::optional<XY>& location = problem.subject.location;
        // Readers are warned when they read the shape, in the file's own coordinates.
        const Check check =
            plane || placement.is_swapped ? Check{problem.check.rule, problem.check.severity} : problem.check;
        std::string message = problem.message;
        const std::string place = location ? cat(*location) : "";
        if (location && contains(message, place))
            message.replace(message.find(place), place.size(), cat(to_file(*location)));
        log.report(check, location ? problem.subject.at(to_file(*location)) : problem.subject, message);
    }
}

}  // namespace frmts::csd
