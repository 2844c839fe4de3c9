// Makes a well-formed volume of what is left of a damaged one, so that the usual reader can take it.
#pragma once

#include "frmts/ccogif/read/media/record_stream.h"
#include "frmts/ccogif/read/recover/salvage.h"

namespace frmts::ccogif {

struct RebuildOptions {
    bool has_encoding;       ///< The user has named one, so the bytes from 128 to 159 may be letters.
    bool assumes_no_origin;  ///< Where a DSHR's origin or units are lost, coordinates are taken as they stand.
};

struct Rebuilt {
    Stream stream;
    ByKind<uint64_t> entities{};
    uint64_t incomplete_entities = 0;  ///< Those that have lost a value, a list or their coordinates.
};

/// Counts are made true, and each value that is not sound is left blank and added to the salvage's damage. A list that
/// is lost becomes one blank item.
Rebuilt rebuild(const Stream& damaged, Salvage& salvage, const RebuildOptions& options);

}  // namespace frmts::ccogif
