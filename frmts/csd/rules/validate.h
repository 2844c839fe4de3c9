// The rules that reading does not need. doc/validation.md lists them all.
#pragma once

#include "frmts/csd/network.h"
#include "frmts/csd/reference_system.h"

namespace frmts::csd {

/// Ours, not Landgate's, which are unpublished. All are in metres, the area in square metres.
struct Tolerances {
    double distance = 0.010;
    double angle = 0.005;  ///< The offset at the end of the shorter line.
    double area = 1.0;
    double misclose = 0.030;
};

void validate(const Network& network, const ReferenceSystem& system, const Tolerances& tolerances, ProblemLog& log);

/// The rules on names, place and shapes, for a plan whose stated values were computed and so cannot be wrong.
void validate_shapes(const Plan& plan, const ReferenceSystem& system, ProblemLog& log);

/// Whether a message already says what it is about, as "lot 101 (polygon 7): ..." does of "polygon 7".
bool names_subject(std::string_view message, const std::string& subject);
/// A problem's message, after its subject unless it names that itself.
std::string with_subject(const Problem& problem);

}  // namespace frmts::csd
