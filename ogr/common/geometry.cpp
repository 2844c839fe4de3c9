#include "ogr/common/geometry.h"

namespace ogr {
namespace {

using frmts::Path;

// The vertices from `first` to `last`, both included.
template <class Curve>
std::unique_ptr<Curve> make_simple(const Path& path, size_t first, size_t last, bool has_z) {
    static_assert(sizeof(frmts::XY) == sizeof(OGRRawPoint));
    auto curve = std::make_unique<Curve>();
    curve->setPoints(static_cast<int>(last - first + 1), reinterpret_cast<const OGRRawPoint*>(&path.xy[first]),
                     has_z && !path.z.empty() ? &path.z[first] : nullptr);
    if (has_z && path.z.empty()) curve->set3D(TRUE);
    return curve;
}

// OGR takes a part over only if it accepts it.
template <class Part, class Add>
void hand_over(std::unique_ptr<Part> part, Add add) {
    Part* const raw = part.release();
    if (add(raw) != OGRERR_NONE) delete raw;
}

std::unique_ptr<OGRCurve> make_compound(const Path& path, bool has_z) {
    auto compound = std::make_unique<OGRCompoundCurve>();
    const auto add = [&](OGRCurve* part) { return compound->addCurveDirectly(part); };
    for_each_curve_part(path, [&](size_t first, size_t last, bool is_circular) {
        is_circular ? hand_over(make_simple<OGRCircularString>(path, first, last, has_z), add)
                    : hand_over(make_simple<OGRLineString>(path, first, last, has_z), add);
    });
    return compound;
}

std::unique_ptr<OGRCurvePolygon> make_polygon(const frmts::Surface& surface, size_t index, bool is_curved, bool has_z) {
    std::unique_ptr<OGRCurvePolygon> polygon;
    if (is_curved) {
        polygon = std::make_unique<OGRCurvePolygon>();
    } else {
        polygon = std::make_unique<OGRPolygon>();
    }
    for (size_t i = surface.shells[index]; i < surface.end_of(index); ++i) {
        const Path& ring = surface.rings[i];
        hand_over(is_curved ? make_compound(ring, has_z) : make_simple<OGRLinearRing>(ring, 0, ring.size() - 1, has_z),
                  [&](OGRCurve* part) { return polygon->addRingDirectly(part); });
    }
    return polygon;
}

Geometry make_line(const Path& path, OGRwkbGeometryType type) {
    if (wkbFlatten(type) == wkbCompoundCurve) return make_compound(path, wkbHasZ(type));
    return make_simple<OGRLineString>(path, 0, path.size() - 1, wkbHasZ(type));
}

Geometry make_surface(const frmts::Surface& surface, OGRwkbGeometryType type) {
    const OGRwkbGeometryType flat = wkbFlatten(type);
    const bool is_curved = flat == wkbCurvePolygon || flat == wkbMultiSurface;
    if (flat == wkbPolygon || flat == wkbCurvePolygon) return make_polygon(surface, 0, is_curved, wkbHasZ(type));
    std::unique_ptr<OGRMultiSurface> parts;
    if (is_curved) {
        parts = std::make_unique<OGRMultiSurface>();
    } else {
        parts = std::make_unique<OGRMultiPolygon>();
    }
    for (size_t i = 0; i < surface.shells.size(); ++i) {
        hand_over(make_polygon(surface, i, is_curved, wkbHasZ(type)),
                  [&](OGRGeometry* part) { return parts->addGeometryDirectly(part); });
    }
    return parts;
}

}  // namespace

Geometry make_geometry(const Shape& shape, OGRwkbGeometryType type) {
    if (shape.line != nullptr) return make_line(*shape.line, type);
    if (shape.surface != nullptr) return make_surface(*shape.surface, type);
    if (!shape.point) return nullptr;
    const auto [x, y] = shape.point->xy;
    return wkbHasZ(type) ? std::make_unique<OGRPoint>(x, y, shape.point->z) : std::make_unique<OGRPoint>(x, y);
}

}  // namespace ogr
