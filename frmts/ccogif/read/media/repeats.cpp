#include "frmts/ccogif/read/media/repeats.h"

#include <algorithm>
#include <map>

#include "frmts/ccogif/layout.h"

namespace frmts::ccogif {
namespace {

// It is a shorter text again and again.
bool is_monotonous(const std::string& text) {
    for (size_t period = 1; period <= text.size() / 2; ++period) {
        if (text.size() % period == 0 && text.compare(period, text.size(), text, 0, text.size() - period) == 0)
            return true;
    }
    return false;
}

// Adds the start and the length of each second copy. Wherever one lies, its first copy covers a multiple of `length`.
void find_repeats(PageCache& bytes, size_t length, std::map<uint64_t, size_t>& copies) {
    const auto recurs = [&](uint64_t at) {
        if (at + length >= bytes.size()) return false;
        const char byte = bytes.view(at, 1)[0];
        return byte == bytes.view(at + length, 1)[0];
    };
    for (uint64_t at = 0; at + length < bytes.size(); at += length) {
        if (!recurs(at)) continue;
        uint64_t begin = at;
        uint64_t end = at;
        while (begin > 0 && recurs(begin - 1)) --begin;
        while (recurs(end)) ++end;
        at = end - end % length;
        if (end - begin < length || is_monotonous(std::string(bytes.view(begin, length)))) continue;
        // Any cut in the run gives the same bytes, but the message should name the drive's.
        const uint64_t to_sector = (sector_size - begin % sector_size) % sector_size;
        if (to_sector <= (end - begin) % length) begin += to_sector;
        for (; begin + length <= end; begin += length) copies.emplace(begin + length, length);
    }
}

}  // namespace

WithoutRepeats remove_repeats(const Stream& stream) {
    PageCache& bytes = stream->bytes();
    std::map<uint64_t, size_t> copies;
    for (const size_t length :
         {2 * block_size, block_size, 16 * sector_size, 8 * sector_size, header_size, 2 * sector_size, sector_size})
        find_repeats(bytes, length, copies);
    if (copies.empty()) return {};

    WithoutRepeats result;
    StreamCopier copier(stream);
    uint64_t at = 0;
    for (const auto& [start, length] : copies) {
        if (start < at) continue;
        copier.copy(at, start - at);
        at = start + length;
        result.repeats.push_back(stream->damage_at(start, at, "they repeat the bytes before them, and count once"));
    }
    copier.copy(at, bytes.size() - at);
    result.stream = copier.finish();
    return result;
}

}  // namespace frmts::ccogif
