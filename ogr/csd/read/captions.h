// The fields' aliases and comments.
#pragma once

#include <string>

#include "ogr/common/fields.h"

namespace ogr::csd {

FieldCaption caption_of(const std::string& layer, const std::string& field);

}  // namespace ogr::csd
