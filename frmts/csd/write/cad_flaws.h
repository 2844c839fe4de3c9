// What is amiss in a drawing.
#pragma once

#include "frmts/common/geometry/arcs.h"
#include "frmts/csd/write/draft.h"

namespace frmts::csd {

/// Words one warning for each kind. Unlike Losses, it lists every place, since each must be visited in the drawing.
class Flaws {
  public:
    explicit Flaws(const PlanDraft& draft) : draft_(draft) {}

    /// `what` may be empty.
    void note(const Loss& flaw, const std::string& what, XY place) {
        auto kind = std::find_if(kinds_.begin(), kinds_.end(), [&](const Kind& each) { return each.flaw == &flaw; });
        if (kind == kinds_.end()) kind = kinds_.insert(kind, {&flaw, 0, ""});
        kind->places += cat(kind->count++ == 0 ? "" : "; ", what, what.empty() ? "" : " at ",
                            draft_.plane ? draft_.in_file(place) : to_millimetres(place));
    }

    void append_warnings(std::vector<std::string>& warnings) const {
        for (const Kind& kind : kinds_)
            warnings.push_back(cat(kind.flaw->statement, ": ", kind.count, " (", kind.places, ')'));
    }

  private:
    struct Kind {
        const Loss* flaw;
        size_t count;
        std::string places;
    };

    const PlanDraft& draft_;
    std::vector<Kind> kinds_;
};

/// For messages.
inline std::string area_of(const Surface& surface) {
    return cat(Fixed{area(surface), 2}, " m\xC2\xB2");
}

}  // namespace frmts::csd
