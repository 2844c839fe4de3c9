// Mistakes that would set off many rules. Each is reported once and then put right in a copy of the plan, so that the
// other rules find only what else is wrong.
#pragma once

#include "frmts/csd/rules/comparer.h"
#include "frmts/csd/shapes.h"

namespace frmts::csd {

/// What the `location` rule makes of a plan.
struct Placement {
    bool can_be_checked = true;  ///< False where the coordinates are of no use.
    bool is_swapped = false;
    /// The grid that the coordinates are likely on. With none, a plan in mode T cannot be measured.
    std::optional<TransverseMercator> grid = std::nullopt;
};

inline XY swapped(XY location) {
    return {location.y, location.x};
}

/// A place among the points that a few wrong ones do not move.
std::optional<XY> median_location(const Plan& plan);

/// False where many points share one place, as when coordinates were exported as 0,0.
bool check_for_piles(const Plan& plan, ProblemLog& log);
Placement check_location(const Network& network, const ReferenceSystem& system, ProblemLog& log);
/// False where a point lies so far from the others that the plan has no shape to check.
bool check_for_outliers(const Plan& plan, ProblemLog& log);

/// The `stray` rule. Of points at one place, lines and angles are made to name the first.
void merge_doubled_points(Plan& plan, ProblemLog& log);

// `network` and `comparer` are of `plan`.

/// True where an arc was turned round, which outdates the network.
bool turn_backward_arcs(Plan& plan, const Network& network, const Ground& ground, const Comparer& comparer,
                        ProblemLog& log);
/// The `coordinate` rule: moves each point or centre that the stated values agree in putting elsewhere.
void correct_coordinates(Plan& plan, const Network& network, const Ground& ground, Comparer& comparer,
                         const ToFile& to_file, ProblemLog& log);

}  // namespace frmts::csd
