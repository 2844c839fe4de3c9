// How a writer tells an edit. A reader gives the fingerprint of each feature, with its whole shape, as metadata. That
// travels through ogr2ogr and GeoPackage, and a feature whose fingerprint is among them on its return is unedited.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frmts/common/geometry/geometry.h"

namespace frmts {

/// A sum over every segment, the same whichever way it runs. A ring's is therefore the sum of its lines', wherever it
/// starts. Users' files hold these, so it cannot change.
uint64_t shape_hash(const Path& path);
uint64_t shape_hash(const PathList& paths);

/// A set of hashes, kept to 48 bits each.
class Fingerprints {
  public:
    Fingerprints() = default;
    explicit Fingerprints(std::vector<uint64_t> hashes);

    /// Empty for any text that text() did not give.
    static Fingerprints parse(std::string_view text);
    [[nodiscard]] std::string text() const;

    [[nodiscard]] bool empty() const { return sorted_.empty(); }
    [[nodiscard]] bool contains(uint64_t hash) const;
    bool operator==(const Fingerprints& other) const { return sorted_ == other.sorted_; }

  private:
    std::vector<uint64_t> sorted_;
};

}  // namespace frmts
