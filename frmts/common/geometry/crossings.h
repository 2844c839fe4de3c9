// Where segments cross.
#pragma once

#include <optional>

#include "frmts/common/geometry/geometry.h"

namespace frmts {

/// Where segment a-b passes from one side of c-d to the other. A touch is no crossing.
std::optional<XY> crossing(XY a, XY b, XY c, XY d);

/// A place where a ring crosses or touches itself, or where two rings cross or run together.
std::optional<XY> find_crossing(const PathList& rings);

}  // namespace frmts
