// The easements and other interests of a drawing, before they are cut by its lots.
#pragma once

#include "frmts/csd/write/cad_flaws.h"
#include "frmts/csd/write/cad_names.h"
#include "frmts/csd/write/faces.h"
#include "frmts/csd/write/noded_drawing.h"

namespace frmts::csd {

struct Interest {
    std::set<uint32_t> cells;
    InterestName name;
};

/// `cells` are the faces of all the drawing's lines together. Each interest has a cell and a whole name.
std::vector<Interest> find_interests(const LineWork& work, const NodedDrawing& drawing, const Faces& cells,
                                     Flaws& flaws);

}  // namespace frmts::csd
