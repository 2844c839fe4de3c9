// From drafts that name each other by index to records that do so by id.

#include <map>
#include <set>

#include "frmts/csd/fingerprints.h"
#include "frmts/csd/write/stages.h"

namespace frmts::csd {
namespace {

constexpr Loss lost_line{
    "angles and azimuths name a line that is gone or does not reach their point, and are left out"};
constexpr Loss lost_chord{"angles and azimuths are to the chord of a curve that is split, and are left out"};

// `id_of` gives a reference to an item's id.
template <class Item, class IdOf>
void number(std::vector<Item>& items, IdOf id_of, const char* entity) {
    int64_t highest = 0;
    for (Item& item : items) highest = std::max(highest, id_of(item));
    for (Item& item : items) {
        if (is_given(id_of(item))) continue;
        if (highest == std::numeric_limits<int64_t>::max()) throw Error("no id is left for a new ", entity);
        id_of(item) = ++highest;
    }
}

template <class Feature>
void number(std::vector<Feature>& features, const char* entity) {
    int64_t unused = 0;
    const auto id_of = [&](Feature& feature) -> int64_t& {
        return feature.is_dropped && !is_given(feature.record.id) ? unused : feature.record.id;
    };
    number(features, id_of, entity);
}

/// Takes angles and azimuths to the lines and points that they named, whatever has become of those.
class Reattacher {
  public:
    Reattacher(const PlanDraft& draft, Losses& losses) : draft_(draft), losses_(losses) {
        for (const LineDraft& line : draft.lines) {
            for (size_t end = 0; end < 2; ++end) {
                if (is_given(line.given_ends[end])) lines_at_.emplace(line.given_ends[end], End{&line, end});
            }
        }
    }

    template <class Record>
    void run(std::vector<Record>& records, std::initializer_list<int64_t Record::*> lines, const char* entity) {
        std::vector<Record> kept;
        std::set<int64_t> ids;
        for (Record record : records) {
            if (!reattach(record, lines)) continue;
            if (!ids.insert(record.id).second) record.id = no_integer;
            kept.push_back(record);
        }
        records = std::move(kept);
        number(
            records, [](Record& record) -> int64_t& { return record.id; }, entity);
    }

  private:
    struct End {
        const LineDraft* line;
        size_t end;
    };

    // A line that has been renumbered is known by its fingerprint.
    [[nodiscard]] std::optional<End> find(int64_t point, int64_t id) const {
        std::optional<End> by_id;
        for (auto [entry, last] = lines_at_.equal_range(point); entry != last; ++entry) {
            const LineDraft& line = *entry->second.line;
            if (!line.is_dropped && draft_.source_fingerprints.contains(fingerprint_of<Line>(id, line.given_shape)))
                return entry->second;
            if (line.given_id == id && (!by_id || by_id->line->is_dropped)) by_id = entry->second;
        }
        return by_id;
    }

    template <class Record>
    bool reattach(Record& record, std::initializer_list<int64_t Record::*> lines) {
        const std::string name = cat(subject(record).entity, is_given(record.id) ? cat(' ', record.id) : " with no id");
        uint32_t station = not_found;
        for (const auto member : lines) {
            const std::optional<End> found = find(record.point, record.*member);
            // The warning that a line has gone speaks of its angles.
            if (found && found->line->is_dropped) return false;
            const uint32_t point = found ? found->line->ends[found->end] : not_found;
            if (!found || found->line->has_new_chord || (station != not_found && point != station)) {
                losses_.note(found && found->line->has_new_chord ? lost_chord : lost_line, name);
                return false;
            }
            station = point;
            record.*member = found->line->record.id;
        }
        record.point = draft_.points[station].record.id;
        return true;
    }

    const PlanDraft& draft_;
    Losses& losses_;
    std::multimap<int64_t, End> lines_at_;  ///< By the id that each end came with.
};

// An angle may also name a line by the ids that its points have now.
void name_new_ends(PlanDraft& draft) {
    for (LineDraft& line : draft.lines) {
        for (size_t end = 0; end < 2 && !line.is_dropped; ++end) {
            if (!is_given(line.given_ends[end])) line.given_ends[end] = draft.points[line.ends[end]].given_id;
        }
    }
}

void store_line(const LineDraft& line, const PlanDraft& draft, Plan& plan) {
    Line& record = plan.lines.emplace_back(line.record);
    if (line.ends[0] != not_found) record.from = draft.points[line.ends[0]].record.id;
    if (line.ends[1] != not_found) record.to = draft.points[line.ends[1]].record.id;
    if (is_given(line.arc.x) || is_given(line.arc.radius))
        plan.arcs.push_back({0, record.id, line.arc.radius, line.arc.x, line.arc.y});
    for (size_t i = 1; i + 1 < line.path.size() && std::string_view(record.construction) == "T"; ++i)
        plan.string_vertices.push_back({0, record.id, static_cast<int64_t>(i), line.path.xy[i].x, line.path.xy[i].y});
}

template <class Feature>
void erase_dropped(std::vector<Feature>& features) {
    features.erase(std::remove_if(features.begin(), features.end(), std::mem_fn(&Feature::is_dropped)), features.end());
}

}  // namespace

void store_records(PlanDraft& draft, const char* reverse_letter, Losses& losses) {
    Plan& plan = draft.plan;
    number(draft.points, "point");
    number(draft.lines, "line");
    number(draft.polygons, "polygon");
    if (!draft.is_unedited && plan.angles.size() + plan.azimuths.size() > 0) {
        name_new_ends(draft);
        Reattacher reattacher(draft, losses);
        reattacher.run(plan.angles, {&Angle::from_line, &Angle::to_line}, "angle");
        reattacher.run(plan.azimuths, {&Azimuth::line}, "azimuth");
    }
    for (const PointDraft& point : draft.points) {
        if (!point.is_dropped) plan.points.push_back(point.record);
    }
    for (const LineDraft& line : draft.lines) {
        if (!line.is_dropped) store_line(line, draft, plan);
    }
    for (const PolygonDraft& polygon : draft.polygons) {
        plan.polygons.push_back(polygon.record);
        for (size_t i = 0; i < polygon.boundary.size(); ++i) {
            const DirectedLine& walked = polygon.boundary[i];
            // An unedited plan keeps even a reference to nothing.
            const int64_t line = walked.line != not_found ? draft.lines[walked.line].record.id : polygon.line_ids[i];
            plan.steps.push_back(
                {0, polygon.record.id, static_cast<int64_t>(i + 1), line, walked.backwards ? reverse_letter : "F"});
        }
    }
    plan.line_index = index_by_id(plan.lines);
    erase_dropped(draft.points);
    erase_dropped(draft.lines);
}

}  // namespace frmts::csd
