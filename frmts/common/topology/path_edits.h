// Comparing whole shapes, and changing a part of one.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "frmts/common/geometry/arcs.h"

namespace frmts {

/// Whether two paths, or two surfaces, have the same segments and arcs, whichever way they run. Heights count only
/// where both have them.
bool is_same_shape(const Path& a, const Path& b, double tolerance);
bool is_same_shape(const Surface& a, const Surface& b, double tolerance);

/// From old places to new ones.
using Moves = std::map<XY, Vertex>;

/// An arc stays on its circle, or on the `stated` one, if its new ends allow. Otherwise it keeps its radius. False
/// where nothing moves.
bool move_vertices(const Moves& moves, const std::optional<Arc>& stated, double tolerance, Path& path);

/// Gives a path the shape of another with the same ends. It keeps its direction, and stays flat if it was.
void replace_path(Path& path, Path other);

/// The stretches of a ring between the vertices that pass, in order. With none, the whole ring.
std::vector<Path> cut_ring_at(const Path& ring, const std::function<bool(XY)>& is_cut);

/// Pairs the vertices that have moved, wherever a ring has as many as before between two that have not.
std::vector<std::pair<XY, Vertex>> match_vertices(const Surface& before, const Surface& after);

}  // namespace frmts
