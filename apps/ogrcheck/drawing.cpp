#include "apps/ogrcheck/drawing.h"

#include <ogrsf_frmts.h>

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/locate.h"
#include "frmts/common/geometry/segment.h"
#include "frmts/common/text/numbers.h"
#include "frmts/csd/roles.h"
#include "ogr/common/crs.h"
#include "ogr/common/geometry_parts.h"

namespace ogrcheck {
namespace {

using frmts::Path;
using frmts::XY;

Style style_of_polygon(const OGRFeature& feature) {
    frmts::csd::Polygon polygon;
    polygon.type = feature.GetFieldAsString("polytype");
    polygon.ident1 = feature.GetFieldAsString("polyident1");
    polygon.ident2 = feature.GetFieldAsString("polyident2");
    const frmts::csd::Role role = role_by_name(polygon);
    if (role != frmts::csd::Role::tenure) return role == frmts::csd::Role::interest ? Style::interest : Style::surround;
    return use_of(polygon) == frmts::csd::Use::road ? Style::road : Style::lot;
}

void add_label(const OGRFeature& feature, const frmts::Surface& surface, Drawing& drawing) {
    const char* const first = feature.GetFieldAsString("polyident1");
    const XY stated{feature.GetFieldAsDouble("label_x"), feature.GetFieldAsDouble("label_y")};
    const std::optional<XY> inside = locate(stated, surface) == frmts::Location::inside
                                         ? stated
                                         : interior_point(linearised(surface), [](XY point) { return point; });
    if (inside)
        drawing.labels.push_back(
            {*inside, *first != '\0' ? first : feature.GetFieldAsString("polyident2"), std::sqrt(area(surface))});
}

void add_feature(const OGRFeature& feature, bool is_plan, Drawing& drawing) {
    frmts::GeometryParts parts;
    frmts::Losses ignored;
    ogr::split_geometry(feature.GetGeometryRef(), feature.GetFID(), parts, ignored);
    if (!parts.points.empty()) drawing.figures.push_back({Style::point, {parts.points}});
    if (parts.lines.size() > 0) {
        const bool is_tie = is_plan && EQUAL(feature.GetFieldAsString("lintype"), "N");
        drawing.figures.push_back({is_tie ? Style::tie : Style::line, {parts.lines.begin(), parts.lines.end()}});
    }
    for (const frmts::Surface& surface : parts.areas) {
        const Style style = is_plan ? style_of_polygon(feature) : Style::area;
        drawing.figures.push_back({style, {surface.rings.begin(), surface.rings.end()}});
        if (style == Style::lot || style == Style::road) add_label(feature, surface, drawing);
    }
}

// One mistyped coordinate must not shrink the plan to a dot.
frmts::Box find_view(const Drawing& drawing) {
    std::vector<XY> places;
    for (const Figure& figure : drawing.figures) {
        for (const Path& path : figure.paths) {
            const frmts::Box box = envelope(path);
            if (is_finite(box.low) && is_finite(box.high)) places.insert(places.end(), {box.low, box.high});
        }
    }
    if (places.empty()) return {};
    const auto pick = [&](size_t quarters, auto measure) {
        const auto chosen = places.begin() + static_cast<ptrdiff_t>(places.size() * quarters / 4);
        std::nth_element(places.begin(), chosen, places.end(), [&](XY a, XY b) { return measure(a) < measure(b); });
        return measure(*chosen);
    };
    const XY middle{pick(2, [](XY place) { return place.x; }), pick(2, [](XY place) { return place.y; })};
    const double reach = 30 * pick(2, [&](XY place) { return distance(place, middle); });
    frmts::Box view;
    for (const XY place : places) {
        if (reach == 0 || distance(place, middle) <= reach) view.add(place);
    }
    return view;
}

void stretch(XY factors, Drawing& drawing) {
    const auto scale = [&](XY& place) { place = {place.x * factors.x, place.y * factors.y}; };
    for (Figure& figure : drawing.figures) {
        for (Path& path : figure.paths) {
            if (factors.x != factors.y) path = linearised(path);
            std::for_each(path.xy.begin(), path.xy.end(), scale);
        }
    }
    for (Label& label : drawing.labels) {
        scale(label.location);
        label.room *= factors.x;
    }
    for (std::optional<XY>& place : drawing.problems) {
        if (place) scale(*place);
    }
    scale(drawing.view.low);
    scale(drawing.view.high);
}

}  // namespace

Drawing make_drawing(const Result& result) {
    const ogr::Quiet quiet;
    Drawing drawing;
    const bool is_plan = result.format == "CSD";
    OGRLayer* const problems = result.dataset->GetLayerByName("problems");
    const OGRSpatialReference* const crs = problems->GetSpatialRef();
    for (OGRLayer* layer : result.dataset->GetLayers()) {
        if (layer == problems ||
            (is_plan && (EQUAL(layer->GetName(), "angles") || EQUAL(layer->GetName(), "azimuths"))))
            continue;
        const OGRSpatialReference* const own = layer->GetSpatialRef();
        const std::unique_ptr<OGRCoordinateTransformation> move(
            crs != nullptr && own != nullptr && own->IsSame(crs) == 0 ? OGRCreateCoordinateTransformation(own, crs)
                                                                      : nullptr);
        for (const auto& feature : *layer) {
            OGRGeometry* const geometry = feature->GetGeometryRef();
            if (geometry != nullptr && (!move || geometry->transform(move.get()) == OGRERR_NONE))
                add_feature(*feature, is_plan, drawing);
        }
    }
    for (const Problem& problem : result.problems) drawing.problems.push_back(problem.location);
    drawing.view = find_view(drawing);
    drawing.is_in_metres = crs != nullptr;
    if (crs == nullptr || drawing.view.empty()) return drawing;
    const double narrowing = std::max(0.01, std::abs(std::cos(drawing.view.low.y * frmts::radians_per_degree)));
    stretch(crs->IsGeographic() != 0 ? XY{narrowing, 1} * frmts::metres_per_degree : XY{1, 1} * crs->GetLinearUnits(),
            drawing);
    return drawing;
}

}  // namespace ogrcheck
