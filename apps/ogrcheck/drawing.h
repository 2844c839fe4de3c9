// What there is to draw of a plan or a sheet.
#pragma once

#include "apps/ogrcheck/result.h"

namespace ogrcheck {

enum class Style { lot, road, interest, surround, area, line, tie, point };

struct Figure {
    Style style;
    std::vector<frmts::Path> paths;  ///< The rings of a polygon, the parts of a line, or points.
};

struct Label {
    frmts::XY location;
    std::string text;
    double room;  ///< The side of a square as large as what it labels.
};

/// Everything is in metres, or in the file's own units where it has no coordinate system, with y to the north.
struct Drawing {
    std::vector<Figure> figures;
    std::vector<Label> labels;
    std::vector<std::optional<frmts::XY>> problems;  ///< The place of each.
    frmts::Box view;                                 ///< Without anything that lies far from the rest.
    bool is_in_metres = true;
};

/// The result must have a data set.
Drawing make_drawing(const Result& result);

}  // namespace ogrcheck
