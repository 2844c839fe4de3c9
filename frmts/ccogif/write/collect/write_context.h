// The options of one write, and what all its steps share.
#pragma once

#include <functional>

#include "frmts/ccogif/rules/doubled_lines.h"
#include "frmts/ccogif/values.h"
#include "frmts/ccogif/write/collect/text_encoder.h"
#include "frmts/common/io/feature_store.h"
#include "frmts/common/metadata.h"

namespace frmts::ccogif {

struct WriteOptions {
    std::optional<ValueType> coordinate_type;
    std::optional<XY> origin;
    std::optional<std::string> date;  ///< YYYYMMDD.
    Metadata header_values;           ///< By the keys of the header fields.
    bool keeps_latin1 = false;
    double snap_tolerance = doubled_line_tolerance;  ///< In metres.
    bool keeps_arcs = false;
    bool has_line_topology = false;
    bool is_tape = false;
    std::optional<uint64_t> reel_size;  ///< Of each image, in bytes.
};

/// Outlives every draft of the write.
struct WriteContext {
    explicit WriteContext(WriteOptions chosen) : options(std::move(chosen)), encoder(options.keeps_latin1) {}

    WriteOptions options;
    FeatureStore store;
    TextEncoder encoder;
    Losses losses;                      ///< Those of no one layer.
    std::vector<std::string> warnings;  ///< What the check of each data set finds.
    /// Replaces an invalid surface by a valid one. False where it cannot.
    std::function<bool(Surface&)> make_valid = [](Surface& /*surface*/) { return false; };
};

}  // namespace frmts::ccogif
