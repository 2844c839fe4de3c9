// What there is to draw of a plan or a sheet.
#pragma once

#include "apps/ogrcheck/result.h"

namespace ogrcheck {

enum class Style { lot, road, interest, surround, area, line, tie, point };

struct Figure {
    Style style;
    std::vector<frmts::Path> paths;  ///< The rings of a polygon, the parts of a line, or points.
};

/// The name of a polygon. A height is the largest at which the text stays inside it, and so clear of other labels.
struct Label {
    frmts::XY location;
    std::string text;
    double level_height = 0;
    double turned_height = 0;  ///< Where the text runs in `direction`.
    double direction = 0;      ///< Of the longest side, in radians anticlockwise from east.
};

/// A stated distance, at the middle of its line, or a stated angle, at its corner.
struct Dimension {
    bool is_angle;
    frmts::XY location;
    double direction;  ///< Along the line, or through the middle of the angle.
    double room;       ///< The length of the line, or of the angle's shorter line.
    std::string text;
};

/// A character's width over the height of its font, with some to spare.
constexpr double character_width = 0.68;

/// Everything is in metres, or in the file's own units where it has no coordinate system, with y to the north.
struct Drawing {
    std::vector<Figure> figures;
    std::vector<Label> labels;
    std::vector<Dimension> dimensions;
    std::vector<std::optional<frmts::XY>> problems;  ///< The place of each.
    std::vector<std::vector<size_t>> subjects;       ///< The figures that each problem is about.
    frmts::Box view;                                 ///< Without anything that lies far from the rest.
    bool is_in_metres = true;
};

/// The result must have a data set.
Drawing make_drawing(const Result& result);

}  // namespace ogrcheck
