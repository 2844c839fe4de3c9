// What the two drivers declare alike.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "ogr/common/compat.h"

namespace ogr {

struct DriverDescription {
    const char* name;
    const char* long_name;
    const char* extensions;  ///< Parted by blanks, the usual one first.
    const char* help_page;
    const char* open_options;  ///< The driver's own Option elements.
};

/// A vector driver that reads through VSI and gives curves. Null where it is registered already or GDAL is another
/// version.
std::unique_ptr<GDALDriver> make_driver(const DriverDescription& description);

/// Declares that a driver writes, and gives it Delete. The caller sets pfnCreate and pfnCreateCopy.
void declare_writing(GDALDriver& driver, const std::string& options, const std::string& layer_options);

/// CreateCopy by way of ogr2ogr's code, since GDAL's own leaves the layers' metadata behind.
GDALDataset* copy_dataset(const char* driver, const char* path, GDALDataset& source, CSLConstList options,
                          GDALProgressFunc progress, void* progress_data);

inline std::string_view header_of(const GDALOpenInfo& info) {
    return {reinterpret_cast<const char*>(info.pabyHeader), static_cast<size_t>(info.nHeaderBytes)};
}

}  // namespace ogr
