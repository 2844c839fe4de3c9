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
    size_t done = 0;
    for (size_t i = 0; i < path.arc_mids.size(); ++i) {
        const size_t start = path.arc_mids[i] - 1;
        while (i + 1 < path.arc_mids.size() && path.arc_mids[i + 1] == path.arc_mids[i] + 2) ++i;
        if (done < start) hand_over(make_simple<OGRLineString>(path, done, start, has_z), add);
        done = path.arc_mids[i] + 1;
        hand_over(make_simple<OGRCircularString>(path, start, done, has_z), add);
    }
    if (done + 1 < path.size()) hand_over(make_simple<OGRLineString>(path, done, path.size() - 1, has_z), add);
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

}  // namespace

Geometry make_point(const std::optional<frmts::XY>& location) {
    return location ? std::make_unique<OGRPoint>(location->x, location->y) : nullptr;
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

}  // namespace ogr
