// The creation options.
#pragma once

#include "frmts/csd/write/draft.h"
#include "ogr/common/options.h"

namespace ogr::csd {

/// The Option elements.
extern const char* const creation_options;

/// Throws on a value that makes no sense, and where the template cannot be read.
frmts::csd::WriteOptions read_creation_options(const Options& options);

}  // namespace ogr::csd
