#include "ogr/common/arrow/wkb.h"

namespace ogr {
namespace {

using frmts::Path;

class WkbWriter {
  public:
    WkbWriter(bool has_z, Buffer& buffer) : has_z_(has_z), buffer_(buffer) {}

    void point(const frmts::Vertex& vertex) {
        start(wkbPoint);
        add(vertex.xy);
        if (has_z_) add(vertex.z);
    }

    void line(const Path& path, bool is_curved) {
        if (!is_curved) {
            start(wkbLineString);
            return vertices(path, 0, path.size() - 1);
        }
        size_t parts = 0;
        for_each_curve_part(path, [&](size_t, size_t, bool) { ++parts; });
        start(wkbCompoundCurve);
        count(parts);
        for_each_curve_part(path, [&](size_t first, size_t last, bool is_circular) {
            start(is_circular ? wkbCircularString : wkbLineString);
            vertices(path, first, last);
        });
    }

    void surface(const frmts::Surface& surface, OGRwkbGeometryType flat) {
        const bool is_curved = flat == wkbCurvePolygon || flat == wkbMultiSurface;
        const bool is_multi = flat == wkbMultiPolygon || flat == wkbMultiSurface;
        if (is_multi) {
            start(flat);
            count(surface.shells.size());
        }
        for (size_t polygon = 0; polygon < (is_multi ? surface.shells.size() : 1); ++polygon) {
            start(is_curved ? wkbCurvePolygon : wkbPolygon);
            count(surface.end_of(polygon) - surface.shells[polygon]);
            for (size_t i = surface.shells[polygon]; i < surface.end_of(polygon); ++i)
                is_curved ? line(surface.rings[i], true) : vertices(surface.rings[i], 0, surface.rings[i].size() - 1);
        }
    }

  private:
    template <class Value>
    void add(Value value) {
        std::memcpy(buffer_.claim(sizeof value), &value, sizeof value);
    }

    void count(size_t value) { add(static_cast<uint32_t>(value)); }

    void start(OGRwkbGeometryType flat) {
        add(uint8_t{CPL_IS_LSB ? wkbNDR : wkbXDR});
        add(static_cast<uint32_t>(flat) + (has_z_ ? 1000U : 0U));
    }

    void vertices(const Path& path, size_t first, size_t last) {
        const size_t size = last - first + 1;
        count(size);
        const frmts::XY* const xy = &path.xy[first];
        if (!has_z_) {
            std::memcpy(buffer_.claim(size * sizeof *xy), xy, size * sizeof *xy);
            return;
        }
        const double* const z = path.z.empty() ? nullptr : &path.z[first];
        char* next = buffer_.claim(size * 3 * sizeof(double));
        for (size_t i = 0; i < size; ++i, next += 3 * sizeof(double)) {
            const double height = z != nullptr ? z[i] : 0;
            std::memcpy(next, &xy[i], sizeof *xy);
            std::memcpy(next + sizeof *xy, &height, sizeof height);
        }
    }

    bool has_z_;
    Buffer& buffer_;
};

}  // namespace

void append_wkb(const Shape& shape, OGRwkbGeometryType type, Buffer& buffer) {
    WkbWriter writer(wkbHasZ(type), buffer);
    if (shape.line != nullptr) return writer.line(*shape.line, wkbFlatten(type) == wkbCompoundCurve);
    if (shape.surface != nullptr) return writer.surface(*shape.surface, wkbFlatten(type));
    writer.point(*shape.point);
}

}  // namespace ogr
