// From an OGR LABEL style to an Appendix C text.
#pragma once

#include <ogr_feature.h>

#include <optional>
#include <string>

#include "frmts/ccogif/write/collect/rows.h"

namespace ogr::ccogif {

struct Label {
    std::string text;
    std::string font;
    std::string justification;
    double angle = 0;
    std::optional<double> height;  ///< On the ground.
    std::optional<double> width;
    bool has_paper_size = false;
};

/// Nothing where the feature's style has no LABEL with a text. `styles` may be null.
std::optional<Label> label_of(const OGRFeature& feature, OGRStyleTable* styles);

/// Appendix C's seven attributes, which come first in a text theme, and their values.
void add_label_columns(frmts::ccogif::Rows& rows);
void put_label(const Label& label, frmts::ccogif::Rows& rows);

}  // namespace ogr::ccogif
