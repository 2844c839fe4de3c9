// The creation options.
#pragma once

#include "frmts/ccogif/write/collect/volume_draft.h"
#include "ogr/common/options.h"

namespace ogr::ccogif {

struct LayerOptions {
    std::optional<std::string> group;
    std::string feature_code;
    std::optional<std::string> code_field;
    std::optional<std::string> angle_field;
    std::optional<std::string> theme_field;
    bool allows_copy = true;
    frmts::ccogif::TopologyOptions topology;
};

/// The Option elements of the driver's metadata.
std::string creation_option_list();
const char* layer_option_list();

// These throw on a value that makes no sense.
LayerOptions read_layer_options(const Options& options, frmts::ccogif::WriteContext& context);

frmts::ccogif::WriteOptions read_creation_options(const std::string& path, const Options& options);

}  // namespace ogr::ccogif
