// From OGR geometry to the writer's plain shapes.
#pragma once

#include <ogr_geometry.h>

#include "frmts/ccogif/write/collect/layer_draft.h"

namespace ogr::ccogif {

/// Replaces the feature's shapes by the geometry's parts. A multi-polygon stays one area.
void split_geometry(const OGRGeometry* geometry, frmts::ccogif::Feature& feature);

}  // namespace ogr::ccogif
