// Turning stroked arcs back into arcs, for sources that have no curves.
//
// A run of three segments or more becomes an arc where all its vertices lie within the tolerance of one circle, and
// every segment is short enough to be a stroke: it spans at most 4.5 degrees and lies at most 0.5 m from the arc (GDAL
// strokes in steps of 4), or at most 15 degrees and 5 cm. A few corners can lie on a circle by chance, so a short run
// must be evenly spaced too. The ends of an arc are vertices of the path, and no other vertex moves or goes.
#pragma once

#include "frmts/common/geometry/geometry.h"

namespace frmts {

/// Coordinates and `tolerance` are in metres. Arcs that the path has already stay. A ring that starts in the middle of
/// an arc comes back starting elsewhere.
Path find_arcs(const Path& path, double tolerance);

}  // namespace frmts
