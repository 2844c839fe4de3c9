// Gives shapes a vertex wherever others meet or cross them.
#pragma once

#include "frmts/common/geometry/box_index.h"
#include "frmts/common/geometry/segment.h"
#include "frmts/csd/write/assembly.h"

namespace frmts::csd {

/// Changes the draft's paths, and splits the plan's lines to match. Shells are made clockwise, and holes the other way.
void dissect(PlanDraft& draft, Assembly& assembly);

/// The arcs as they were given. The parts of a dissected arc are too short to show its centre well.
class GivenArcs {
  public:
    GivenArcs(const PlanDraft& draft, double tolerance);

    /// Of the longest given arc that `part` lies on, or else its own.
    [[nodiscard]] XY centre_of(const Segment& part) const;

  private:
    std::vector<Segment> arcs_;
    BoxIndex index_;
    double tolerance_;
};

}  // namespace frmts::csd
