// Sorts layers into data sets and groups, by their CRS, their options and the metadata of a CCOGIF source.
#pragma once

#include "ogr/ccogif/write/layer.h"

namespace ogr::ccogif {

frmts::ccogif::VolumeDraft arrange(GDALDataset& dataset, const std::vector<WriterLayer*>& layers,
                                   frmts::Losses& losses);

}  // namespace ogr::ccogif
