#include "frmts/common/fingerprints.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <algorithm>
#include <memory>

#include "frmts/common/geometry/hash.h"
#include "frmts/common/text/text.h"

namespace frmts {
namespace {

// Base64 of the sorted values follows, each with its highest byte first.
constexpr std::string_view prefix = "SET48:";
constexpr size_t bytes_each = 6;

uint64_t shortened(uint64_t hash) {
    return hash >> (64 - 8 * bytes_each);
}

}  // namespace

uint64_t shape_hash(const Path& path) {
    uint64_t sum = 0;
    uint64_t previous = 0;
    for (size_t i = 0; i < path.size(); ++i) {
        const uint64_t vertex = Hash().add(path.vertex(i)).value();
        if (i > 0 && path.xy[i] != path.xy[i - 1]) sum += Hash().add(previous + vertex).value();
        previous = vertex;
    }
    return sum;
}

uint64_t shape_hash(const PathList& paths) {
    uint64_t sum = 0;
    for (const Path& path : paths) sum += shape_hash(path);
    return sum;
}

Fingerprints::Fingerprints(std::vector<uint64_t> hashes) : sorted_(std::move(hashes)) {
    std::transform(sorted_.begin(), sorted_.end(), sorted_.begin(), shortened);
    std::sort(sorted_.begin(), sorted_.end());
}

Fingerprints Fingerprints::parse(std::string_view text) {
    if (!starts_with(text, prefix)) return {};
    std::string buffer(text.substr(prefix.size()));
    auto* const bytes = reinterpret_cast<GByte*>(buffer.data());
    std::vector<uint64_t> hashes(static_cast<size_t>(CPLBase64DecodeInPlace(bytes)) / bytes_each);
    for (size_t i = 0; i < hashes.size() * bytes_each; ++i)
        hashes[i / bytes_each] |= uint64_t{bytes[i]} << (56 - 8 * (i % bytes_each));
    return Fingerprints(std::move(hashes));
}

std::string Fingerprints::text() const {
    std::vector<GByte> bytes;
    for (const uint64_t value : sorted_) {
        for (size_t i = bytes_each; i-- > 0;) bytes.push_back(static_cast<GByte>(value >> (8 * i)));
    }
    const std::unique_ptr<char, decltype(&VSIFree)> encoded(
        CPLBase64Encode(static_cast<int>(bytes.size()), bytes.data()), VSIFree);
    return std::string(prefix) + encoded.get();
}

bool Fingerprints::contains(uint64_t hash) const {
    return std::binary_search(sorted_.begin(), sorted_.end(), shortened(hash));
}

}  // namespace frmts
