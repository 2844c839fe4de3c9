#include "frmts/csd/write/write_plan.h"

#include "frmts/csd/rules/validate.h"
#include "frmts/csd/write/emit.h"
#include "frmts/csd/write/headers.h"
#include "frmts/csd/write/letters.h"

namespace frmts::csd {
namespace {

// The writer measures in metres, so a plan in degrees is put on a plane round its first place.
std::optional<LocalPlane> flatten(PlanDraft& draft) {
    if (draft.system.mode != Mode::geographic) return std::nullopt;
    std::optional<LocalPlane> plane;
    const auto to_metres = [&](XY& place) {
        if (!(std::abs(place.x) <= 360 && std::abs(place.y) <= 90))
            throw Error("the coordinate system is geographic, but ", place,
                        " is no longitude and latitude. Check -a_srs");
        if (!plane) plane.emplace(place, draft.system.semi_major, draft.system.inverse_flattening);
        place = plane->to_metres(place);
    };
    const auto flatten_record = [&](auto& record) {
        XY place{record.x, record.y};
        if (is_finite(place) && std::abs(place.y) <= 90) {
            to_metres(place);
        } else {
            place = {no_real, no_real};
        }
        record.x = place.x;
        record.y = place.y;
    };
    for (PointDraft& point : draft.points) {
        XY place = *point.record.location();
        to_metres(place);
        point.record.x = place.x;
        point.record.y = place.y;
    }
    for (LineDraft& line : draft.lines) {
        std::for_each(line.path.xy.begin(), line.path.xy.end(), to_metres);
        flatten_record(line.arc);
    }
    for (PolygonDraft& polygon : draft.polygons) {
        for (Path& ring : polygon.surface.rings) std::for_each(ring.xy.begin(), ring.xy.end(), to_metres);
        flatten_record(polygon.record);
    }
    return plane;
}

// A coordinate that a file gave stays. One that a reprojection made keeps a tenth of a millimetre, so that moving a
// plan there and back does not add up two roundings.
double tidy(double metres) {
    return std::round(metres * 1e6) / 1e6 == metres ? metres : std::round(metres * 1e4) / 1e4;
}

template <class Record>
void finish_observations(std::vector<Record>& records, const char* entity, const Plan& plan,
                         std::initializer_list<int64_t Record::*> lines) {
    const IdIndex points = index_by_id(plan.points);
    const IdIndex line_index = index_by_id(plan.lines);
    int64_t highest = 0;
    for (const Record& record : records) highest = std::max(highest, record.id);
    for (Record& record : records) {
        if (!is_given(record.id) && highest < std::numeric_limits<int64_t>::max()) record.id = ++highest;
        if (points.find(record.point) == not_found)
            throw Error(entity, ' ', record.id, " names point ", record.point, ", which is not among the points");
        for (const auto member : lines) {
            if (line_index.find(record.*member) == not_found)
                throw Error(entity, ' ', record.id, " names line ", record.*member, ", which is not among the lines");
        }
    }
    const IdIndex index = index_by_id(records);
    if (!index.repeats().empty())
        throw Error("two features are ", entity, ' ', records[index.repeats()[0].item].id,
                    ". Clear the id of the one that was added");
}

// Overlapping lots, or a lot with no number, cannot be mended here. The user should hear of them now.
std::optional<std::string> find_errors(const Plan& plan, const ReferenceSystem& system) {
    ProblemLog log("line", true);
    validate_shapes(plan, system, log);
    const auto is_error = [](const Problem& problem) { return problem.check.severity == Severity::error; };
    const auto first = std::find_if(log.problems().begin(), log.problems().end(), is_error);
    if (first == log.problems().end()) return std::nullopt;
    const auto count = std::count_if(first, log.problems().end(), is_error);
    return cat("the plan is written, but has ", count, count == 1 ? " error" : " errors",
               ", which ogrcheck lists. The first: ",
               first->subject.id ? cat(first->subject.entity, ' ', *first->subject.id, ": ") : "", first->message);
}

}  // namespace

void write_plan(PlanDraft& draft, const WriteOptions& options, const std::string& path, Losses& losses,
                std::vector<std::string>& warnings) {
    if (draft.points.empty() && draft.lines.empty() && draft.polygons.empty())
        throw Error("there are no features to make a plan of");
    add_headers(draft, options, losses);
    const std::optional<LocalPlane> plane = flatten(draft);
    Plan& plan = draft.plan;
    Assembly assembly(draft, options, losses);
    if (draft.is_copy) link_copied_features(draft, assembly);
    Letters own = learn_letters(plan);
    own.reverse = draft.source_reverse_letter;
    LetterSource letters(options, own, *plan.texts);

    for (const PolygonDraft& polygon : draft.polygons) {
        if (polygon.surface.shells.empty()) throw Error(polygon.source, ": the polygon has no geometry");
    }
    const size_t copied_points = plan.points.size();
    draw_features(draft, assembly);
    describe_new_points(assembly, copied_points);
    type_polygons(assembly, letters);
    finish_observations(plan.angles, "angle", plan, {&Angle::from_line, &Angle::to_line});
    finish_observations(plan.azimuths, "azimuth", plan, {&Azimuth::line});
    const auto is_new = [](const auto& each) { return each.is_new; };
    const bool is_computed = std::any_of(assembly.shapes.begin(), assembly.shapes.end(), is_new) ||
                             std::any_of(assembly.boundaries.begin(), assembly.boundaries.end(), is_new);
    if (is_computed) {
        const ReferenceSystem& system = draft.system;
        add_dimensions(assembly,
                       plane                            ? Ground(*plane, system)
                       : system.mode == Mode::projected ? Ground(system.grid, system)
                                                        : Ground(),
                       letters.calculated());
        warnings.push_back(cat("the distances, angles and areas ", draft.is_copy ? "of added features " : "",
                               "were computed from coordinates, and must be compared with the plan"));
    }
    for (Polygon& polygon : plan.polygons) {
        if (!options.field_records || role_by_name(polygon) != Role::surround) continue;
        polygon.ident2 = keep_text(*options.field_records, "FIELD_RECORDS", 50, *plan.texts, losses);
    }
    const auto has_reversed_line = [](const Boundary& boundary) {
        return std::any_of(boundary.steps.begin(), boundary.steps.end(), [](Step step) { return step.backwards; });
    };
    assembly.store_shapes(std::any_of(assembly.boundaries.begin(), assembly.boundaries.end(), has_reversed_line)
                              ? letters.reverse()
                              : "");
    change_coordinates(plan, [&](XY place) {
        return plane ? plane->to_degrees(place) : XY{tidy(place.x), tidy(place.y)};
    });

    for (const auto& warning : {letters.warning(), draft.is_copy ? std::nullopt : find_errors(plan, draft.system)}) {
        if (warning) warnings.push_back(*warning);
    }
    Output output(path);
    emit_plan(plan, output);
    output.commit();
}

}  // namespace frmts::csd
