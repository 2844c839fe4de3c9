// Why this exists: GDAL 3.6's Shapefile driver works out anew which rings are holes, and takes a hole for a shell where
// a polygon's Z varies, as it does in most map sheets. SHAPE_REWIND_ON_WRITE=NO makes it trust the rings' directions.
// Ours are those that it wants, but another source's, or ours once mirrored, are not, and would be written invalid.
// So the option is set only where the process's own arguments show a plain ogr2ogr of this very file, and never
// with SQL, which can bring geometry from anywhere.
// GDAL 3.7 mended the fault, and there this does nothing.
#pragma once

#include <cpl_conv.h>

#include <deque>
#include <optional>
#include <string>

#include "ogr/ccogif/read/sheet.h"

namespace ogr::ccogif {

/// Sets the option where that is safe, and unsets it when it is destroyed.
class ShapefileHoles {
  public:
    void engage(const std::string& path, std::deque<Sheet>& sheets);

  private:
    std::optional<CPLConfigOptionSetter> setter_;
};

}  // namespace ogr::ccogif
