// A drawing as SVG.
#pragma once

#include "apps/ogrcheck/drawing.h"

namespace ogrcheck {

/// Text for an element or a quoted attribute of HTML or SVG.
std::string escape(std::string_view text);

/// `shown` are the problems that get markers. Problem 3 of file 1 is the marker `m1-3`, which links to `p1-3`.
std::string as_svg(const Drawing& drawing, const Result& result, const std::vector<size_t>& shown, size_t file_number);

/// HTML that shows each style of a drawing with its meaning.
std::string as_legend(const Drawing& drawing);

}  // namespace ogrcheck
