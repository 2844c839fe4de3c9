// How QGIS should show a GeoPackage that was made from a plan or a sheet.
#pragma once

#include <gdal_priv.h>

namespace ogrconvert {

/// Adds the table layer_styles, which any QGIS reads, and the metadata domain CSD_CCOGIF, which tells our plugin the
/// format, the order and groups of the layers, and where to find the entity that a problem names.
void add_presentation(GDALDataset& source, OGRLayer& problems, GDALDataset& geopackage);

}  // namespace ogrconvert
