// What tells an edited entity from an unedited one, which keeps even its flaws in a copy.
#pragma once

#include <optional>
#include <string_view>

#include "frmts/ccogif/layout.h"
#include "frmts/common/fingerprints.h"
#include "frmts/common/geometry/hash.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {

/// Of an entity as its layer shows it. `links` is a line's references, or the lines of a point or an area. `anchor` is
/// a line's second vertex, or the position of a point or an area. `shape` is its
/// shape_hash(). Users' files hold these, so it cannot change.
template <class Links>
uint64_t fingerprint_of(Kind kind, int64_t id, std::string_view code, const Links& links,
                        const std::optional<Vertex>& anchor, uint64_t shape) {
    Hash hash;
    hash.add(static_cast<uint64_t>(kind)).add(id).add(shape).add(anchor.value_or(Vertex{{0, 0}, 0}));
    // The feature class, which the DSHR lists.
    hash.add(uint64_t{trim_end(code).empty() ? uint8_t{0} : static_cast<uint8_t>(code[0])});
    for (const int64_t link : links) hash.add(link);
    return hash.value();
}

/// Added to a line's fingerprint, since one of three vertices has the same second vertex either way round.
inline uint64_t hash_of_start(const Path& line) {
    return XYHash()(line.xy[0]);
}

/// Of an end that misses its node in the source, and so has not been dragged away from it.
inline uint64_t fingerprint_of_gap(int64_t node, XY tip) {
    return Hash().add(node).add(Vertex{tip, 0}).value();
}

/// What a data set's metadata holds.
struct SourceFingerprints {
    Fingerprints entities;
    Fingerprints gaps;

    [[nodiscard]] std::string text() const {
        return gaps.empty() ? entities.text() : entities.text() + ';' + gaps.text();
    }

    static SourceFingerprints parse(std::string_view text) {
        const size_t end = std::min(text.find(';'), text.size());
        return {Fingerprints::parse(text.substr(0, end)),
                Fingerprints::parse(text.substr(std::min(end + 1, text.size())))};
    }
};

/// The content indicator tells whether there are attributes, so that counts as one more entity.
inline uint64_t fingerprint_of_attributes() {
    return Hash().value();
}

}  // namespace frmts::ccogif
