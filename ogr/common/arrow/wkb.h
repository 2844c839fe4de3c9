// From the formats' plain shapes straight to WKB.
#pragma once

#include "ogr/common/arrow/buffer.h"
#include "ogr/common/geometry.h"

namespace ogr {

/// Appends the ISO WKB, in this machine's byte order, of what make_geometry() would make. The shape is not empty.
void append_wkb(const Shape& shape, OGRwkbGeometryType type, Buffer& buffer);

}  // namespace ogr
