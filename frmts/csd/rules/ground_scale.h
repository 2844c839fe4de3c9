// From the grid to the ground.
#pragma once

#include <proj.h>

#include <memory>

#include "frmts/csd/reference_system.h"

namespace frmts::csd {

class GroundScale {
  public:
    explicit GroundScale(const ReferenceSystem& system);

    /// PROJ's point scale factor: a length on the grid over the same on the ground. 1 where there is no grid.
    [[nodiscard]] double at(XY location) const;

    /// The mean along a line, by Simpson's rule.
    [[nodiscard]] double along(XY from, XY to) const;

  private:
    std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context_{nullptr, proj_context_destroy};
    std::unique_ptr<PJ, decltype(&proj_destroy)> projection_{nullptr, proj_destroy};
};

}  // namespace frmts::csd
