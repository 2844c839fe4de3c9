// Sorting a drawing's features into boundaries, interests, ties and texts, for POLYGONIZE.
#pragma once

#include <ogr_feature.h>

#include "frmts/csd/write/draft.h"

namespace ogr::csd {

/// Whether a layer has the fields that GDAL's DXF driver gives.
bool has_dxf_fields(const OGRFeatureDefn& definition);

/// Adds a feature with this geometry to the drawing, or leaves it out as an annotation. False for one that is a feature
/// of the plan as it is: a tie, a mark, or a polygon that has its name.
bool add_to_line_work(const OGRFeature& feature, frmts::GeometryParts& parts, frmts::csd::Source source,
                      const frmts::csd::WriteOptions& options, frmts::csd::LineWork& work, frmts::Losses& losses);

}  // namespace ogr::csd
