// From the formats' plain shapes to OGR geometry.
#pragma once

#include <ogr_geometry.h>

#include <memory>
#include <optional>

#include "frmts/common/geometry/geometry.h"

namespace ogr {

using Geometry = std::unique_ptr<OGRGeometry>;

/// One feature's geometry as its format gives it, or none. What it points to is valid until the format is next asked.
struct Shape {
    Shape() = default;
    explicit Shape(const std::optional<frmts::Vertex>& vertex) : point(vertex) {}
    explicit Shape(const std::optional<frmts::XY>& location)
        : point(location ? std::optional(frmts::Vertex{*location, 0}) : std::nullopt) {}
    explicit Shape(const frmts::Path* path) : line(path) {}
    explicit Shape(const frmts::Surface* polygons) : surface(polygons) {}

    [[nodiscard]] bool empty() const { return !point && line == nullptr && surface == nullptr; }

    std::optional<frmts::Vertex> point;
    const frmts::Path* line = nullptr;
    const frmts::Surface* surface = nullptr;
};

/// Calls `visit(first, last, is_circular)` for each part that a path has as a compound curve.
template <class Visit>
void for_each_curve_part(const frmts::Path& path, Visit visit) {
    size_t done = 0;
    for (size_t i = 0; i < path.arc_mids.size(); ++i) {
        const size_t start = path.arc_mids[i] - 1;
        while (i + 1 < path.arc_mids.size() && path.arc_mids[i + 1] == path.arc_mids[i] + 2) ++i;
        if (done < start) visit(done, start, false);
        done = path.arc_mids[i] + 1;
        visit(start, done, true);
    }
    if (done + 1 < path.size()) visit(done, path.size() - 1, false);
}

/// Null for an empty shape. `type` is the layer's, and only a curved type takes arcs.
Geometry make_geometry(const Shape& shape, OGRwkbGeometryType type);

}  // namespace ogr
