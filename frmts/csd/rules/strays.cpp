// The `stray` rule: points that are doubled or joined to nothing, and lines of no length.

#include <unordered_map>

#include "frmts/common/geometry/box_index.h"
#include "frmts/common/geometry/hash.h"
#include "frmts/csd/rules/causes.h"

namespace frmts::csd {
namespace {

constexpr double same_place = 0.002;

// For each point, the first one at its place.
std::vector<uint32_t> find_originals(const Plan& plan) {
    std::vector<Box> boxes(plan.points.size());
    for (size_t i = 0; i < boxes.size(); ++i) {
        if (const std::optional<XY> location = plan.points[i].location()) boxes[i].add(*location);
    }
    const BoxIndex index(boxes);
    std::vector<uint32_t> originals(boxes.size(), not_found);
    for (uint32_t i = 0; i < boxes.size(); ++i) {
        if (originals[i] != not_found) continue;
        originals[i] = i;
        if (boxes[i].empty()) continue;
        index.search(boxes[i].grown(same_place), [&](size_t near) {
            if (originals[near] == not_found && distance(boxes[near].low, boxes[i].low) < same_place)
                originals[near] = i;
        });
    }
    return originals;
}

}  // namespace

bool check_for_piles(const Plan& plan, ProblemLog& log) {
    std::unordered_map<XY, size_t, XYHash> counts(plan.points.size());
    size_t most = 0;
    for (const Point& point : plan.points) {
        if (point.location()) most = std::max(most, ++counts[*point.location()]);
    }
    constexpr size_t pile = 10;
    if (most < std::min(pile, std::max<size_t>(plan.points.size(), 3))) return true;
    const auto is_in_pile = [&](const Point& point) { return point.location() && counts[*point.location()] == most; };
    const Point& first = *std::find_if(plan.points.begin(), plan.points.end(), is_in_pile);
    log.report(rule_error("stray"), subject(first), most, " of the ", plan.points.size(), " points lie at ",
               *first.location(), ". Export their coordinates again. Shapes and measures are not checked until then");
    return false;
}

void merge_doubled_points(Plan& plan, ProblemLog& log) {
    const IdIndex points = index_by_id(plan.points);
    const std::vector<uint32_t> originals = find_originals(plan);
    std::vector<bool> is_used(plan.points.size());
    std::vector<bool> is_reported(plan.points.size());
    const auto merge = [&](int64_t& id) {
        const uint32_t point = points.find(id);
        if (point != not_found && points.find(plan.points[originals[point]].id) == originals[point])
            id = plan.points[originals[point]].id;
        return point;
    };
    for (Line& line : plan.lines) {
        const uint32_t from = merge(line.from);
        const uint32_t to = merge(line.to);
        if (from != not_found) is_used[from] = true;
        if (to != not_found) is_used[to] = true;
        const std::string_view construction = line.construction;
        // An arc or a string may close on itself.
        if (from == not_found || line.from != line.to || construction == "A" || construction == "T") continue;
        log.report(rule_error("stray"), subject(line).at(plan.points[from].location()), "it has no length: ",
                   from == to ? cat("both its ends are point ", line.from)
                              : cat("points ", plan.points[from].id, " and ", plan.points[to].id, " lie at one place"),
                   ". Delete it, or correct its ends");
        is_reported[from] = is_reported[to] = true;
        line.distance = no_real;
    }
    for (Angle& angle : plan.angles) merge(angle.point);
    for (Azimuth& azimuth : plan.azimuths) merge(azimuth.point);

    for (size_t i = 0; i < originals.size(); ++i) {
        if (originals[i] != i) is_reported[originals[i]] = true;
    }
    std::vector<size_t> unconnected;
    for (uint32_t i = 0; i < originals.size(); ++i) {
        const Point& point = plan.points[i];
        // A repeated or unreadable id has been reported.
        if (is_reported[i] || points.find(point.id) != i) continue;
        if (originals[i] == i) {
            if (!is_used[i]) unconnected.push_back(i);
            continue;
        }
        log.report(is_used[i] && is_used[originals[i]] ? rule_error("stray") : rule_warning("stray"), subject(point),
                   "it lies at the same place as point ", plan.points[originals[i]].id,
                   ". Keep one, and use it for all lines there");
    }
    constexpr size_t few = 10;
    const size_t more = unconnected.size() > few ? unconnected.size() - 1 : 0;
    for (size_t i = 0; i + more < unconnected.size(); ++i) {
        log.report(rule_warning("stray"), subject(plan.points[unconnected[i]]), "no line reaches it",
                   more > 0 ? cat(", nor ", more, " more points") : "", ". Connect it to the survey, or delete it");
    }
}

}  // namespace frmts::csd
