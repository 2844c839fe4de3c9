// The five layers of a plan.
#pragma once

#include "frmts/csd/read/survey.h"
#include "ogr/common/indexed_layer.h"

namespace ogr::csd {

struct LayerContext {
    frmts::csd::Survey& survey;
    Crs crs;
    bool has_curves;
    Reporter& reporter;
};

std::vector<std::unique_ptr<IndexedLayer>> make_layers(const LayerContext& context);

}  // namespace ogr::csd
