// What a style needs to place labels, and cannot find from one feature's fields.
#pragma once

#include <gdal_priv.h>

#include <optional>
#include <string>

namespace ogrconvert {

/// JSON: for each angle's id, the azimuth of its bisector and the metres of its shorter line.
std::string corners_of(GDALDataset& plan);

struct TextPlaces {
    std::string quadrants;   ///< JSON: QGIS's quadrant for each JUSTIFICATION that occurs.
    double metres_per_unit;  ///< Of TEXT HEIGHT.
};

/// As the driver's LABEL styles have them. Nothing for a layer without texts.
std::optional<TextPlaces> text_places_of(OGRLayer& layer);

}  // namespace ogrconvert
