// The OGR style string of a text entity.
#pragma once

#include "frmts/ccogif/label.h"
#include "frmts/ccogif/read/entities.h"

namespace ogr::ccogif {

/// Empty where the entity's text is blank.
std::string label_style(frmts::ccogif::Entities& entities, frmts::ccogif::Entity entity, std::string_view record,
                        const frmts::ccogif::LabelAttributes& label);

}  // namespace ogr::ccogif
