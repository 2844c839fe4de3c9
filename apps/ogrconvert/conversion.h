// The two conversions behind ogrconvert, the QGIS plugin and the drop targets for Windows.
#pragma once

#include <string>

#include "apps/ogrconvert/session.h"
#include "apps/ogrconvert/source.h"

namespace ogrconvert {

struct Conversion {
    std::string source;
    std::string target;
    std::string driver;  ///< GPKG, CSD or CCOGIF.
    Words open_options{};
    Words creation_options{};
    Words layer_options{};
    Words cad_layers{};  ///< Those to take from a DXF; all, where it is empty.
    std::string grid{};  ///< Labels a source that has no system, and reprojects one that has.
    bool shows_progress = true;
};

/// A plan or a sheet becomes a GeoPackage with its problems and styles; anything else becomes a plan or a sheet.
/// Where it throws, an existing target is as it was.
void convert(const Conversion& conversion, Messages& messages);

}  // namespace ogrconvert
