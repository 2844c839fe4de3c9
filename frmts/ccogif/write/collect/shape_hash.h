// Hashes of entities as the layers show them.
#pragma once

#include <optional>

#include "frmts/ccogif/layout.h"
#include "frmts/common/geometry/hash.h"

namespace frmts::ccogif {

/// A sum over segments, the same whichever way they run. A ring's is therefore the sum of its lines'.
inline uint64_t segment_hash_of(const Path& path) {
    uint64_t sum = 0;
    uint64_t previous = 0;
    for (size_t i = 0; i < path.size(); ++i) {
        const uint64_t vertex = Hash().add(path.vertex(i)).value();
        if (i > 0 && path.xy[i] != path.xy[i - 1]) sum += Hash().add(previous + vertex).value();
        previous = vertex;
    }
    return sum;
}

inline uint64_t segment_hash_of(const PathList& paths) {
    uint64_t sum = 0;
    for (const Path& path : paths) sum += segment_hash_of(path);
    return sum;
}

// Release 0.1 put the checksum below into GeoPackages, which must still copy back unchanged.

/// `links` is a line's references, or the lines of a point or an area. `anchor` is a line's second vertex, which
/// tells its direction, or the position of a point or an area.
template <class Links>
uint64_t release_0_1_fingerprint(Kind kind, int64_t id, std::string_view code, const Links& links,
                                 const std::optional<Vertex>& anchor, uint64_t segment_hash) {
    Hash hash;
    hash.add(static_cast<uint64_t>(kind)).add(id).add(segment_hash).add(anchor.value_or(Vertex{{0, 0}, 0}));
    // The feature class, which the DSHR lists.
    hash.add(uint64_t{code.empty() ? uint8_t{0} : static_cast<uint8_t>(code[0])});
    for (const int64_t link : links) hash.add(link);
    return hash.value();
}

/// Covers all that the content indicator speaks of.
inline uint64_t release_0_1_checksum(uint64_t sum_of_fingerprints, bool has_any_attribute) {
    return sum_of_fingerprints + (has_any_attribute ? 1 : 0);
}

}  // namespace frmts::ccogif
