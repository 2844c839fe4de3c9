// Appendix C's attributes, for the arcs that the writer keeps.
#pragma once

#include <vector>

#include "frmts/ccogif/attribute.h"
#include "frmts/ccogif/coordinate_format.h"

namespace frmts::ccogif {

/// Their offsets count from the first of them.
const std::vector<Attribute>& arc_attributes();

/// Fills those attributes, which are blank, from the three vertices of an arc in the file's numbers.
void write_arc_attributes(const Path& arc, char* out);

}  // namespace frmts::ccogif
