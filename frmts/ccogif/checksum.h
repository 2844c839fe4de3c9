// The checksum that travels as metadata from the reader to the writer, and tells which entities are unedited.
// Those keep even their flaws in a copy. It is cheap enough to be made by the scan that opens a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frmts/ccogif/layout.h"
#include "frmts/common/geometry/hash.h"

namespace frmts::ccogif {

/// The start of an entity's fingerprint. Its references follow, and then, as the file's numbers, its position or what
/// add_line_vertices() takes.
inline Hash start_fingerprint(Kind kind, int64_t id, char feature_class) {
    return Hash().add(static_cast<uint64_t>(id) << 10U | static_cast<uint64_t>(kind) << 8U |
                      static_cast<uint8_t>(feature_class));
}

/// Only the ends of an arc are shown as they are stored. `vertex_at(i)` gives the numbers of a vertex.
template <class VertexAt>
void add_line_vertices(size_t count, bool may_be_curve, VertexAt vertex_at, Hash& fingerprint) {
    fingerprint.add(vertex_at(0));
    if (!may_be_curve) fingerprint.add(uint64_t{count}).add(vertex_at(count / 2));
    fingerprint.add(vertex_at(count - 1));
}

/// A table of sums, with each fingerprint added to three of them. An edit changes at most six, so an entity with any
/// one of its sums unchanged is itself unchanged.
class Checksum {
  public:
    void add(uint64_t fingerprint) {
        for (unsigned i = 0; i < 3; ++i) sums_[slot(fingerprint, i)] += static_cast<uint32_t>(fingerprint >> 32U);
        ++count_;
    }
    /// The content indicator tells whether there are attributes, so that counts as an entity.
    void add_attributes() { add(Hash().value()); }

    /// Of a table that is no larger than its entities need.
    [[nodiscard]] std::string text() const;
    /// Nothing for other text.
    static std::optional<Checksum> parse(std::string_view text);
    /// An empty table that can be compared with this one.
    [[nodiscard]] Checksum blank() const;

    bool operator==(const Checksum& other) const { return sums_ == other.sums_; }
    /// Whether an entity of `other` is also one of this table.
    [[nodiscard]] bool shares(uint64_t fingerprint, const Checksum& other) const;

  private:
    static constexpr size_t most_sums = 1024;

    [[nodiscard]] size_t slot(uint64_t fingerprint, unsigned i) const {
        return fingerprint >> (10 * i) & (sums_.size() - 1);
    }

    std::vector<uint32_t> sums_ = std::vector<uint32_t>(most_sums);  ///< Their count is a power of two.
    size_t count_ = 0;
};

}  // namespace frmts::ccogif
