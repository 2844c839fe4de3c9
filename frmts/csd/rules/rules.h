// The groups of rules, and what they share.
#pragma once

#include "frmts/csd/rules/ground_scale.h"
#include "frmts/csd/rules/validate.h"

namespace frmts::csd {

/// A plan in metres.
struct Inspection {
    const Plan& plan;
    const Network& network;
    Shapes& shapes;
    const GroundScale& scale;
    const Tolerances& tolerances;
    ProblemLog& log;
};

enum class Role { tenure, interest, surround };
Role role_of(const Polygon& polygon);

void check_header(const Plan& plan, ProblemLog& log);
void check_names(const Plan& plan, ProblemLog& log);
void check_rings(const Inspection& inspection);
void check_measures(const Inspection& inspection);
void check_corners(const Inspection& inspection);

/// Returns, for each line, whether another runs along it.
std::vector<bool> check_line_contacts(const Inspection& inspection);
void check_surround(const Inspection& inspection, const std::vector<bool>& is_coincident);

}  // namespace frmts::csd
