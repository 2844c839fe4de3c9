#include "ogr/ccogif/write/geometry.h"

namespace ogr::ccogif {
namespace {

using frmts::Path;
using frmts::PathList;
using frmts::ccogif::Feature;

void take_simple(const OGRSimpleCurve& curve, bool has_z, Path& path) {
    const auto count = static_cast<size_t>(curve.getNumPoints());
    path.xy.resize(count);
    path.z.assign(has_z ? count : 0, 0);
    if (count > 0) curve.getPoints(reinterpret_cast<OGRRawPoint*>(path.xy.data()), has_z ? path.z.data() : nullptr);
    if (wkbFlatten(curve.getGeometryType()) != wkbCircularString) return;
    for (uint32_t mid = 1; mid + 1 < count; mid += 2) path.arc_mids.push_back(mid);
}

void take_curve(const OGRCurve& curve, bool has_z, Path& path) {
    if (wkbFlatten(curve.getGeometryType()) != wkbCompoundCurve)
        return take_simple(*curve.toSimpleCurve(), has_z, path);
    Path piece;
    for (const OGRCurve* part : *curve.toCompoundCurve()) {
        piece.clear();
        take_simple(*part->toSimpleCurve(), has_z, piece);
        path.extend(piece, false);
    }
}

void take_rings(const OGRGeometry& polygon, bool has_z, PathList& rings) {
    for (const OGRCurve* ring : *polygon.toCurvePolygon()) {
        if (ring->IsEmpty() == 0) take_curve(*ring, has_z, rings.add());
    }
}

void take_parts(const OGRGeometry& geometry, bool has_z, Feature& feature) {
    if (geometry.IsEmpty() != 0) return;
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (type == wkbPoint) {
        const OGRPoint& point = *geometry.toPoint();
        feature.points.push({{point.getX(), point.getY()}, point.getZ()}, has_z);
    } else if (OGR_GT_IsCurve(type) != 0) {
        Path& line = feature.lines.add();
        take_curve(*geometry.toCurve(), has_z, line);
        if (line.size() < 2) throw frmts::Error("a line has only one vertex");
    } else if (OGR_GT_IsSubClassOf(type, wkbCurvePolygon) != 0) {
        take_rings(geometry, has_z, feature.areas.emplace_back());
    } else if (OGR_GT_IsSubClassOf(type, wkbMultiSurface) != 0) {
        PathList& rings = feature.areas.emplace_back();
        for (const OGRGeometry* polygon : *geometry.toGeometryCollection()) take_rings(*polygon, has_z, rings);
    } else if (OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface) != 0) {
        // As one area, the faces would melt into each other.
        for (const OGRPolygon* face : *geometry.toPolyhedralSurface()) take_parts(*face, has_z, feature);
    } else {
        for (const OGRGeometry* part : *geometry.toGeometryCollection()) take_parts(*part, has_z, feature);
    }
}

}  // namespace

void split_geometry(const OGRGeometry* geometry, Feature& feature) {
    feature.points.clear();
    feature.lines.clear();
    feature.areas.clear();
    if (geometry != nullptr) take_parts(*geometry, geometry->Is3D() != 0, feature);
}

}  // namespace ogr::ccogif
