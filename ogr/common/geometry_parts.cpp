#include "ogr/common/geometry_parts.h"

#include <array>

#include "frmts/common/geometry/box_index.h"
#include "frmts/common/geometry/segment.h"
#include "ogr/common/crs.h"
#include "ogr/common/geometry.h"

namespace ogr {
namespace {

using frmts::GeometryParts;
using frmts::Path;
using frmts::Surface;
using frmts::XY;

// QGIS gives no height to a vertex that it inserts. One between two that have heights takes the slope between those.
bool fill_missing_heights(Path& path, bool is_line) {
    bool has_missing = false;
    for (size_t i = 0; i < path.z.size(); ++i) {
        if (!std::isnan(path.z[i])) continue;
        has_missing = true;
        size_t next = i + 1;
        while (next < path.size() && std::isnan(path.z[next])) ++next;
        const bool has_both = is_line && i > 0 && next < path.size() && path.z[i - 1] != frmts::undefined_z &&
                              path.z[next] != frmts::undefined_z;
        for (const size_t before = i - 1; i < next; ++i) {
            const double along = has_both ? nearest_fraction(path.xy[i], path.xy[before], path.xy[next]) : 0;
            path.z[i] = has_both ? path.z[before] + (path.z[next] - path.z[before]) * along : frmts::undefined_z;
        }
    }
    return has_missing;
}

/// Walks one geometry, and counts what it has to leave out.
class Splitter {
  public:
    Splitter(bool has_z, GeometryParts& parts) : has_z_(has_z), parts_(parts) {}

    void add(const OGRGeometry& geometry) {
        if (geometry.IsEmpty() != 0) return;
        const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
        if (type == wkbPoint) {
            const OGRPoint& point = *geometry.toPoint();
            parts_.points.push({{point.getX(), point.getY()}, point.getZ()}, has_z_);
        } else if (OGR_GT_IsCurve(type) != 0) {
            add_line(*geometry.toCurve());
        } else if (OGR_GT_IsSubClassOf(type, wkbCurvePolygon) != 0) {
            add_polygon(geometry, parts_.areas.emplace_back());
        } else if (OGR_GT_IsSubClassOf(type, wkbMultiSurface) != 0) {
            Surface& surface = parts_.areas.emplace_back();
            for (const OGRGeometry* polygon : *geometry.toGeometryCollection()) add_polygon(*polygon, surface);
        } else if (OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface) != 0) {
            // As one area, the faces would melt into each other.
            for (const OGRPolygon* face : *geometry.toPolyhedralSurface()) add(*face);
        } else {
            for (const OGRGeometry* part : *geometry.toGeometryCollection()) add(*part);
        }
        if (!parts_.areas.empty() && parts_.areas.back().shells.empty()) parts_.areas.pop_back();
    }

    // An arc that loses a vertex is no arc any more.
    void remove_nan(Path& path) {
        const auto is_nan = [](XY point) { return std::isnan(point.x) || std::isnan(point.y); };
        has_nan = fill_missing_heights(path, &path != &parts_.points) || has_nan;
        if (std::none_of(path.xy.begin(), path.xy.end(), is_nan)) return;
        has_nan = true;
        Path kept;
        for (size_t i = 0; i < path.size(); ++i) {
            if (!is_nan(path.xy[i])) kept.push(path.vertex(i), has_z_);
        }
        path = std::move(kept);
    }

    bool has_nan = false;
    size_t short_lines = 0;

  private:
    void read_simple(const OGRSimpleCurve& curve, Path& path) const {
        const auto count = static_cast<size_t>(curve.getNumPoints());
        path.xy.resize(count);
        path.z.assign(has_z_ ? count : 0, 0);
        if (count > 0)
            curve.getPoints(reinterpret_cast<OGRRawPoint*>(path.xy.data()), has_z_ ? path.z.data() : nullptr);
        if (wkbFlatten(curve.getGeometryType()) != wkbCircularString) return;
        for (uint32_t mid = 1; mid + 1 < count; mid += 2) path.arc_mids.push_back(mid);
    }

    void read_curve(const OGRCurve& curve, Path& path) {
        if (wkbFlatten(curve.getGeometryType()) != wkbCompoundCurve) {
            read_simple(*curve.toSimpleCurve(), path);
        } else {
            for (const OGRCurve* part : *curve.toCompoundCurve()) {
                Path piece;
                read_simple(*part->toSimpleCurve(), piece);
                path.extend(piece, false);
            }
        }
        remove_nan(path);
    }

    void add_line(const OGRCurve& curve) {
        Path& line = parts_.lines.add();
        read_curve(curve, line);
        if (line.size() >= 2) return;
        parts_.lines.drop_last();
        ++short_lines;
    }

    void add_polygon(const OGRGeometry& polygon, Surface& surface) {
        const size_t shell = surface.rings.size();
        for (const OGRCurve* curve : *polygon.toCurvePolygon()) {
            Path& ring = surface.rings.add();
            read_curve(*curve, ring);
            if (ring.empty()) {
                surface.rings.drop_last();
            } else if (ring.size() == 1 || ring.xy.back() != ring.xy[0]) {
                ring.push(ring.vertex(0), has_z_);
            }
        }
        if (surface.rings.size() > shell) surface.shells.push_back(shell);
    }

    bool has_z_;
    GeometryParts& parts_;
};

// GEOS loses heights in places, so each vertex takes that of the nearest point on the given rings.
void restore_heights(const Surface& given, Surface& repaired) {
    std::vector<std::pair<frmts::Vertex, frmts::Vertex>> segments;
    std::vector<frmts::Box> boxes;
    for (const Path& ring : given.rings) {
        for (size_t i = 1; i < ring.size(); ++i) {
            segments.emplace_back(ring.vertex(i - 1), ring.vertex(i));
            boxes.push_back(box_of(ring.xy[i - 1], ring.xy[i]));
        }
    }
    const frmts::BoxIndex index(boxes);
    for (Path& ring : repaired.rings) {
        ring.z.assign(ring.size(), given.rings[0].z[0]);
        for (size_t i = 0; i < ring.size(); ++i) {
            const XY point = ring.xy[i];
            double nearest = HUGE_VAL;
            index.search(box_of(point, point).grown(1e-12 * (1 + std::abs(point.x) + std::abs(point.y))),
                         [&](size_t k) {
                             const auto& [a, b] = segments[k];
                             const frmts::Segment segment{a.xy, b.xy};
                             if (segment.distance_to(point) >= nearest) return;
                             nearest = segment.distance_to(point);
                             ring.z[i] = point == b.xy ? b.z : a.z + (b.z - a.z) * segment.fraction_at(point);
                         });
        }
    }
}

}  // namespace

void split_geometry(const OGRGeometry* geometry, int64_t feature, GeometryParts& parts, frmts::Losses& losses) {
    parts.points.clear();
    parts.lines.clear();
    parts.areas.clear();
    if (geometry == nullptr) return;
    Splitter splitter(geometry->Is3D() != 0, parts);
    splitter.add(*geometry);
    splitter.remove_nan(parts.points);
    for (size_t i = 0; i < splitter.short_lines; ++i) losses.note(frmts::loss::one_vertex, "feature ", feature);
    if (splitter.has_nan) losses.note(frmts::loss::nan_vertex, "feature ", feature);
    if (geometry->IsMeasured() != 0) losses.note(frmts::loss::measures, "feature ", feature);
}

bool make_valid(Surface& surface) {
    if (!OGRGeometryFactory::haveGEOS()) return false;
    const Quiet quiet;
    Surface given = surface;
    // GEOS takes no ring of fewer than four points.
    for (Path& ring : given.rings) {
        while (ring.size() < 4) ring.push(ring.vertex(0), !ring.z.empty());
    }
    constexpr std::array<const char*, 2> by_structure{"METHOD=STRUCTURE", nullptr};
    const Geometry valid(make_geometry(Shape(&given), wkbMultiPolygon)->MakeValid(by_structure.data()));
    GeometryParts parts;
    if (valid) Splitter(false, parts).add(*valid);
    if (parts.areas.size() != 1) return false;
    surface = std::move(parts.areas[0]);
    if (!given.rings[0].z.empty()) restore_heights(given, surface);
    return true;
}

}  // namespace ogr
