// The rules that reading does not need. doc/validation.md lists them all.
#pragma once

#include "frmts/csd/read/survey.h"

namespace frmts::csd {

/// Ours, not Landgate's, which are unpublished. All are in metres, the area in square metres.
struct Tolerances {
    double distance = 0.010;
    double angle = 0.005;  ///< The offset at the end of the shorter line.
    double area = 1.0;
    double misclose = 0.030;
};

void validate(const Survey& survey, const Tolerances& tolerances, ProblemLog& log);

}  // namespace frmts::csd
