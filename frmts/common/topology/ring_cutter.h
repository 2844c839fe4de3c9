// Cuts an area's rings into the edges that it may share with others.
#pragma once

#include "frmts/common/topology/junctions.h"

namespace frmts {

/// Drops each vertex that repeats the place of the one before, and closes the ring. False if a height was lost.
bool remove_repeated_points(Path& ring);

/// Appends a tidy ring's edges. A ring with no junction starts at its least vertex, as any equal ring will.
void cut_ring(const Path& ring, const Junctions& junctions, PathList& edges);

/// The same for an edge and its reverse.
uint64_t edge_key(const Path& edge);

enum class Match { none, along, against };
Match compare_edges(const Path& a, const Path& b);

/// Drops the edges that an area runs along twice, which bound nothing. False if there were any.
bool cancel_doubled_edges(PathList& edges);

}  // namespace frmts
