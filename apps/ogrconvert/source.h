// Opening what is to be converted, and finding what the user must be asked about it.
#pragma once

#include <gdal_priv.h>

#include <map>
#include <string>
#include <vector>

namespace ogrconvert {

using Words = std::vector<std::string>;

/// Throws where no driver can open it. An option that its driver lacks is passed over if either of ours has it, so that
/// one command serves plans and sheets alike.
GDALDatasetUniquePtr open_source(const std::string& path, const Words& open_options);

/// Whether one of our two drivers opened it.
bool is_ours(GDALDataset& source);

/// The system of the first layer that has a real one, or null.
const OGRSpatialReference* crs_of(GDALDataset& source);

struct Description {
    std::string driver;
    std::string failure;  ///< Why it cannot be opened; empty if it can.
    std::string crs;      ///< WKT, or empty.
    bool is_ours = false;
    bool is_damaged = false;  ///< RECOVER=YES may open it.
    bool is_datum_assumed = false;
    bool is_line_work = false;                 ///< It has no layer of polygons, so lots must be made from its lines.
    std::map<std::string, size_t> cad_layers;  ///< Of a DXF, with their numbers of entities.
};

/// Prints nothing.
Description describe(const std::string& path, const Words& open_options);

}  // namespace ogrconvert
