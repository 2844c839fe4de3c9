// The fingerprints that travel with a data set's layers.
#pragma once

#include "frmts/ccogif/fingerprint.h"
#include "frmts/ccogif/read/shapes.h"

namespace frmts::ccogif {

/// Decodes every entity.
SourceFingerprints fingerprints_of(Entities& entities, Shapes& shapes);

}  // namespace frmts::ccogif
