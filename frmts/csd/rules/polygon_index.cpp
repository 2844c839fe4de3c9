#include "frmts/csd/rules/polygon_index.h"

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/limits.h"
#include "frmts/common/text/numbers.h"

namespace frmts::csd {

PolygonIndex::PolygonIndex(const Plan& plan, Shapes& shapes)
    : surfaces_(plan.polygons.size()), locators_(plan.polygons.size()) {
    std::vector<Box> boxes(surfaces_.size());
    size_t added = 0;
    for (size_t i = 0; i < surfaces_.size(); ++i) {
        const Surface* surface = shapes.polygon(i);
        if (surface == nullptr) continue;
        surfaces_[i].shells = surface->shells;
        for (const Path& ring : surface->rings) {
            Path& stroked = surfaces_[i].rings.add() = ring;
            if (!stroke(stroked, 0.001)) stroked = linearised(ring);
            added += std::max(stroked.size(), ring.size()) - ring.size();
            if (added > limits::stroked_vertices) {
                throw Error("line ", plan.polygons[i].row, ": checking the arcs needs more than ",
                            limits::stroked_vertices, " vertices");
            }
        }
        boxes[i] = surfaces_[i].rings[0].box();
    }
    boxes_ = BoxIndex(boxes);
}

bool PolygonIndex::contains(size_t polygon, XY location) {
    constexpr size_t few = 32;
    const PathList& rings = surfaces_[polygon].rings;
    if (rings.size() == 1 && rings[0].size() < few) return locate(location, surfaces_[polygon]) != Location::outside;
    std::vector<RingLocator>& locators = locators_[polygon];
    for (size_t i = locators.size(); i < rings.size(); ++i) locators.emplace_back(rings[i]);
    const auto is_in_hole = [&](const RingLocator& hole) { return hole.locate(location) == Location::inside; };
    return !locators.empty() && locators[0].locate(location) != Location::outside &&
           std::none_of(locators.begin() + 1, locators.end(), is_in_hole);
}

std::vector<uint32_t> PolygonIndex::polygons_at(XY location) {
    std::vector<uint32_t> found;
    boxes_.search({location, location}, [&](size_t polygon) {
        if (contains(polygon, location)) found.push_back(static_cast<uint32_t>(polygon));
    });
    std::sort(found.begin(), found.end());
    return found;
}

std::optional<XY> PolygonIndex::clear_place_beside(XY from, XY to) {
    constexpr double clearance = 0.003;
    for (const double fraction : {0.5, 0.37, 0.71, 0.13, 0.89}) {
        const XY place = beside(from, to, fraction);
        const std::vector<uint32_t> found = polygons_at(place);
        bool is_clear = true;
        for (const XY step : {XY{1, 0}, XY{0, 1}, XY{-1, 0}, XY{0, -1}})
            is_clear = is_clear && polygons_at(place + step * clearance) == found;
        if (is_clear) return place;
    }
    return std::nullopt;
}

XY beside(XY from, XY to, double fraction) {
    return polar(from + (to - from) * fraction, 0.01, direction(from, to) - pi / 2);
}

}  // namespace frmts::csd
