#include "frmts/ccogif/checksum.h"

#include <charconv>

#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

constexpr std::string_view prefix = "SUMS:";
constexpr size_t digits = 8;

}  // namespace

std::string Checksum::text() const {
    size_t size = 8;
    while (size < most_sums && size < 4 * count_) size *= 2;
    std::string text(prefix);
    for (size_t i = 0; i < size; ++i) {
        uint32_t sum = 0;
        for (size_t k = i; k < sums_.size(); k += size) sum += sums_[k];
        for (size_t shift = 4 * digits; shift > 0; shift -= 4) text += "0123456789abcdef"[sum >> (shift - 4) & 15U];
    }
    return text;
}

std::optional<Checksum> Checksum::parse(std::string_view text) {
    if (!starts_with(text, prefix)) return std::nullopt;
    text.remove_prefix(prefix.size());
    const size_t size = text.size() / digits;
    if (size == 0 || size > most_sums || (size & (size - 1)) != 0) return std::nullopt;
    Checksum checksum;
    checksum.sums_.resize(size);
    for (size_t i = 0; i < size; ++i) {
        const char* const first = text.data() + i * digits;
        if (std::from_chars(first, first + digits, checksum.sums_[i], 16).ptr != first + digits) return std::nullopt;
    }
    return checksum;
}

Checksum Checksum::blank() const {
    Checksum checksum;
    checksum.sums_.resize(sums_.size());
    return checksum;
}

bool Checksum::shares(uint64_t fingerprint, const Checksum& other) const {
    const auto is_equal = [&](unsigned i) { return sums_[slot(fingerprint, i)] == other.sums_[slot(fingerprint, i)]; };
    return is_equal(0) || is_equal(1) || is_equal(2);
}

}  // namespace frmts::ccogif
