// The fingerprints that travel with a data set's layers.
#pragma once

#include "frmts/ccogif/read/shapes.h"
#include "frmts/common/fingerprints.h"

namespace frmts::ccogif {

/// Decodes every entity.
Fingerprints fingerprints_of(Entities& entities, Shapes& shapes);

}  // namespace frmts::ccogif
