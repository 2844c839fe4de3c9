#include "frmts/csd/write/dissect.h"

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/topology/noder.h"

namespace frmts::csd {
namespace {

struct FeaturePath {
    Path* path;
    size_t feature;
    std::optional<Role> role;  ///< Of the polygon that it bounds.
};

// Only an interest may cross a boundary.
void add_crossings(const std::vector<FeaturePath>& paths, double tolerance, std::vector<Path>& points) {
    const auto is_interest = [](const FeaturePath& each) { return each.role == Role::interest; };
    if (std::none_of(paths.begin(), paths.end(), is_interest)) return;
    std::vector<Segment> segments;
    std::vector<Box> boxes;
    for (const FeaturePath& each : paths) {
        if (!is_interest(each)) continue;
        for_each_segment(*each.path, [&](const Segment& segment, size_t, size_t) {
            segments.push_back(segment);
            boxes.push_back(segment.box());
        });
    }
    const BoxIndex index(boxes);
    std::vector<XY> found;
    for (const FeaturePath& each : paths) {
        if (!each.role) continue;
        for_each_segment(*each.path, [&](const Segment& segment, size_t, size_t) {
            index.search(segment.box(), [&](size_t i) {
                found.clear();
                find_crossings(segment, segments[i], tolerance, found);
                if (found.empty() || find_overlap(segment, segments[i], tolerance)) return;
                // Where an end lies on the other, noding joins them there.
                const auto ends_near = [&](const Segment& a, const Segment& b, XY place) {
                    return b.distance_to(distance(place, a.a) < distance(place, a.b) ? a.a : a.b) <= tolerance &&
                           (!(a.arc || b.arc) || std::min(distance(place, a.a), distance(place, a.b)) < 0.1);
                };
                for (const XY place : found) {
                    if (!ends_near(segment, segments[i], place) && !ends_near(segments[i], segment, place))
                        points.push_back({{place}, {}, {}});
                }
            });
        });
    }
}

std::vector<std::optional<Role>> roles_of_lines(const Assembly& assembly) {
    std::vector<std::optional<Role>> roles(assembly.shapes.size());
    for (size_t i = 0; i < assembly.boundaries.size(); ++i) {
        const bool is_interest = assembly.role_of(assembly.plan.polygons[i]) == Role::interest;
        for (const Step step : assembly.boundaries[i].steps) {
            if (!is_interest || !roles[step.line]) roles[step.line] = is_interest ? Role::interest : Role::tenure;
        }
    }
    return roles;
}

}  // namespace

void dissect(PlanDraft& draft, Assembly& assembly) {
    const double tolerance = std::max(assembly.options.snap_tolerance, 1e-6);
    std::vector<FeaturePath> paths;
    size_t feature = 0;
    for (PolygonDraft& polygon : draft.polygons) {
        const Role role = assembly.role_of(polygon.record);
        for (Path& ring : polygon.surface.rings) {
            if ((signed_area(ring) < 0) != (&ring == polygon.surface.rings.begin())) ring.reverse();
            paths.push_back({&ring, feature, role});
        }
        ++feature;
    }
    for (LineDraft& line : draft.lines) paths.push_back({&line.path, feature++, std::nullopt});
    std::vector<Path*> drawn;
    drawn.reserve(paths.size());
    for (const FeaturePath& each : paths) drawn.push_back(each.path);

    std::vector<Path> copied;
    for (uint32_t line = 0; line < assembly.shapes.size(); ++line) copied.push_back(assembly.path_of(line));
    const std::vector<std::optional<Role>> roles = roles_of_lines(assembly);
    for (size_t line = 0; line < copied.size(); ++line) paths.push_back({&copied[line], feature++, roles[line]});

    std::vector<Path> points;
    add_crossings(paths, tolerance, points);
    for (const PointDraft& point : draft.points) points.push_back({{*point.record.location()}, {}, {}});
    for (Path& point : points) paths.push_back({&point, feature++, std::nullopt});

    size_t vertices = 0;
    for (const FeaturePath& each : paths) vertices += each.path->size();
    const auto for_each_path = [&](const Noder::Visit& visit) {
        for (const FeaturePath& each : paths) visit(each.feature, *each.path);
    };
    Noder noder(for_each_path, vertices, {tolerance, 0, 0});
    for (size_t i = 0; i < draft.points.size(); ++i) drawn.push_back(&points[points.size() - draft.points.size() + i]);
    for (Path* path : drawn) noder.apply(*path);
    for (size_t i = 0; i < draft.points.size(); ++i) {
        const XY moved = drawn[drawn.size() - draft.points.size() + i]->xy[0];
        draft.points[i].record.x = moved.x;
        draft.points[i].record.y = moved.y;
    }
    split_lines(drawn, std::max(tolerance, least_gap), assembly);
}

GivenArcs::GivenArcs(const PlanDraft& draft, double tolerance) : tolerance_(tolerance) {
    std::vector<Box> boxes;
    const auto add = [&](const Segment& segment, size_t, size_t) {
        if (!segment.arc) return;
        arcs_.push_back(segment);
        boxes.push_back(segment.box().grown(tolerance));
    };
    for (const LineDraft& line : draft.lines) for_each_segment(line.path, add);
    for (const PolygonDraft& polygon : draft.polygons) {
        for (const Path& ring : polygon.surface.rings) {
            if (!ring.arc_mids.empty()) for_each_segment(ring, add);
        }
    }
    index_ = BoxIndex(boxes);
}

XY GivenArcs::centre_of(const Segment& part) const {
    const XY middle = part.at(0.5);
    const Segment* longest = nullptr;
    index_.search({middle, middle}, [&](size_t i) {
        const Segment& arc = arcs_[i];
        if (std::max({arc.distance_to(part.a), arc.distance_to(middle), arc.distance_to(part.b)}) <= 2 * tolerance_ &&
            (longest == nullptr || arc.length() > longest->length()))
            longest = &arc;
    });
    return (longest != nullptr ? *longest : part).arc->centre;
}

}  // namespace frmts::csd
