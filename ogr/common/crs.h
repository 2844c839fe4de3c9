// Coordinate reference systems, always in x, y order.
#pragma once

#include <ogr_spatialref.h>

#include <memory>
#include <string>

namespace ogr {

/// Null for none. Features keep their CRS alive through GDAL's own reference count.
using Crs = std::shared_ptr<OGRSpatialReference>;

Crs make_crs();
Crs copy_crs(const OGRSpatialReference& crs);

/// Null, without a message, where the installed database lacks the code.
Crs crs_from_epsg(int code);

/// 0 where it has none.
int epsg_code_of(const OGRSpatialReference& crs);

/// Whether the same x and y mean the same place, whatever the names and the stated axis order.
bool is_same_crs(const OGRSpatialReference& a, const OGRSpatialReference& b);

/// Whether it is empty, or what GeoPackage gives a layer that has no system.
bool is_undefined(const OGRSpatialReference& crs);

/// 0.3048 for heights in feet, -1 for depths in metres, and 1 where there is no vertical axis.
double metres_up_per_z(const OGRSpatialReference& crs);

/// The EPSG system that is equivalent to `crs`, or else `crs`.
Crs with_epsg_code(const Crs& crs);

std::string to_wkt(const OGRSpatialReference& crs);

/// Keeps GDAL and PROJ from speaking, and from leaving an error behind, while something is only being tried.
class Quiet {
    CPLErrorStateBackuper state_;
    CPLErrorHandlerPusher handler_{CPLQuietErrorHandler};
};

}  // namespace ogr
