#include "ogr/common/problems_layer.h"

#include <algorithm>
#include <map>

namespace ogr {
namespace {

using frmts::Problem;

void move_to_first_system(std::vector<Problem>& problems, const std::vector<Crs>& systems) {
    const Quiet quiet;
    std::map<size_t, std::unique_ptr<OGRCoordinateTransformation>> transformations;
    for (Problem& problem : problems) {
        std::optional<frmts::XY>& location = problem.subject.location;
        const size_t data_set = problem.subject.data_set;
        if (location && !frmts::is_finite(*location)) location.reset();
        if (!location || data_set == 0) continue;
        const auto [entry, is_new] = transformations.try_emplace(data_set);
        if (is_new && systems[0] && systems[data_set]) {
            entry->second.reset(OGRCreateCoordinateTransformation(systems[data_set].get(), systems[0].get()));
        }
        if (!entry->second || entry->second->Transform(1, &location->x, &location->y) == 0) location.reset();
    }
}

}  // namespace

ProblemsLayer::ProblemsLayer(Reporter& reporter, const std::vector<Crs>& systems)
    : IndexedLayer("problems", reporter.log().problems().size(), reporter), problems_(reporter.log().problems()) {
    std::stable_sort(problems_.begin(), problems_.end(),
                     [](const Problem& a, const Problem& b) { return a.subject.position < b.subject.position; });
    move_to_first_system(problems_, systems);
    declare_geometry(wkbPoint, systems.empty() ? nullptr : systems[0]);
    const auto add = [&](const char* name, OGRFieldType type, FieldCaption caption) {
        add_field(definition(), name, FieldType{type}.with(caption));
    };
    add("severity", OFTString, {"Severity", "An error breaks a stated rule. A warning is worth a look"});
    add("rule", OFTString, {"Rule", "The check that found the problem"});
    add("entity", OFTString, {"Kind at fault", "A point, line, polygon or area, or a part of the file"});
    add("entity_id", OFTInteger64, {"Id at fault", "The id of the point, line, polygon or area"});
    add("position", OFTInteger64, {"Place in the file", "The line number in CSD; the byte offset in CCOGIF"});
    add("message", OFTString, {"Message", "The values, and what to do"});
}

void ProblemsLayer::fill_fields(size_t index, FieldSetter& fields) {
    const auto& [check, subject, message] = problems_[index];
    fields.text(0, check.severity == frmts::Severity::error ? "error" : "warning");
    fields.text(1, check.rule);
    fields.text(2, subject.entity);
    subject.id ? fields.integer(3, *subject.id) : fields.null(3);
    subject.position ? fields.integer(4, static_cast<int64_t>(*subject.position)) : fields.null(4);
    fields.text(5, message);
}

}  // namespace ogr
