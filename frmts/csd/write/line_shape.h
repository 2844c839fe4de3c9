// Between a line's path and the fields that draw it: linconst, and the centre of record 15.
#pragma once

#include "frmts/common/topology/known_arcs.h"
#include "frmts/csd/write/draft.h"

namespace frmts::csd {

/// Whether its inner vertices are records 16, and not points.
bool is_string(const Line& line);

/// As the reader would draw it between two places. A string keeps its own inner vertices.
Path draw_by_fields(const LineDraft& line, XY from, XY to);

/// Whether a path is that one, or is that one stroked or densified.
bool follows(const Path& path, const Path& stated);

/// Whether both ends of a path lie at the stated radius from the stated centre.
bool fits_its_circle(const LineDraft& line, const Path& path);

/// Makes an arc of a path whose vertices all lie on one.
void curve_if_stroked(Path& path);

/// Notes how the chord of a part differs from that of the line from `from` to `to` that it was cut from.
void compare_chords(LineDraft& part, XY start, XY end, XY from, XY to, double tolerance);

/// Whether its path is one segment, one arc or a string.
bool fits_one_record(const LineDraft& line);

/// Makes the fields of such a line draw its path. An arc that runs anticlockwise is turned round.
void describe_shape(LineDraft& line, const KnownArcs& arcs, Losses& losses);

}  // namespace frmts::csd
