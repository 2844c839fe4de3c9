// Section 2.8 asks that an easement be connected to a corner of the cadastre.

#include "frmts/common/disjoint_sets.h"
#include "frmts/csd/write/stages.h"

namespace frmts::csd {
namespace {

constexpr Loss connected{"interests touch no boundary, and get a computed connection to the nearest corner"};

// The corner, and the interest's own point.
std::array<uint32_t, 2> find_nearest(const PlanDraft& draft, const PolygonDraft& interest, const BoxIndex& corners) {
    std::pair<double, std::array<uint32_t, 2>> nearest{HUGE_VAL, {}};
    for (double reach = 50; nearest.first > reach / 2 && std::isfinite(reach); reach *= 2) {
        for (const DirectedLine& walked : interest.boundary) {
            const uint32_t own = draft.lines[walked.line].ends[walked.backwards ? 1 : 0];
            const XY place = draft.location(own);
            corners.search(box_of(place, place).grown(reach), [&](size_t found) {
                const auto corner = static_cast<uint32_t>(found);
                nearest = std::min(nearest, {distance(place, draft.location(corner)), {corner, own}});
            });
        }
    }
    return nearest.second;
}

}  // namespace

void connect_interests(PlanDraft& draft, const WriteOptions& options, Losses& losses) {
    if (draft.is_unedited) return;
    std::vector<Box> corners(draft.points.size());
    std::vector<const PolygonDraft*> interests;
    for (const PolygonDraft& polygon : draft.polygons) {
        if (role_of(polygon.record, options) == Role::interest) {
            if (polygon.is_new) interests.push_back(&polygon);
            continue;
        }
        for (const DirectedLine& walked : polygon.boundary) {
            for (const uint32_t point : draft.lines[walked.line].ends) corners[point].add(draft.location(point));
        }
    }
    if (interests.empty()) return;
    DisjointSets joined(corners.size());
    for (const LineDraft& line : draft.lines) {
        if (!line.is_dropped) joined.join(line.ends[0], line.ends[1]);
    }
    std::vector<bool> is_positioned(corners.size());
    for (size_t point = 0; point < corners.size(); ++point) {
        if (!corners[point].empty()) is_positioned[joined.root(point)] = true;
    }
    const BoxIndex index(corners);
    for (const PolygonDraft* interest : interests) {
        const size_t root = joined.root(draft.lines[interest->boundary[0].line].ends[0]);
        if (index.extent().empty() || is_positioned[root]) continue;
        is_positioned[root] = true;
        const std::array<uint32_t, 2> ends = find_nearest(draft, *interest, index);
        LineDraft& connection = draft.lines.emplace_back();
        connection.record.construction = "S";
        connection.record.type = "C";
        connection.ends = ends;
        losses.note(connected, name_of(*interest));
    }
}

}  // namespace frmts::csd
