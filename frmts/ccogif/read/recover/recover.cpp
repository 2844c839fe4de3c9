#include "frmts/ccogif/read/recover/recover.h"

#include "frmts/ccogif/read/media/line_ends.h"
#include "frmts/ccogif/read/media/reels.h"
#include "frmts/ccogif/read/media/repeats.h"

namespace frmts::ccogif {
namespace {

/// One way of reading a damaged file, and what it gives.
struct Attempt {
    explicit Attempt(Stream form) : stream(std::move(form)), found(salvage(stream->bytes())) {}

    Stream stream;
    Salvage found;
    std::vector<Damage> repeats;
};

Attempt in_best_line_form(const Stream& records) {
    const auto with_reels_joined = [](const Stream& stream) {
        const Stream joined = join_reels(stream, true);
        return Attempt(joined ? joined : stream);
    };
    Attempt best = with_reels_joined(records);
    for (const auto& [repair, wrap] : line_repairs) {
        try {
            const Stream repaired = repair_lines(records, repair, wrap);
            if (!repaired && repair == LineRepair::strip) break;
            if (!repaired) continue;
            Attempt other = with_reels_joined(repaired);
            // Padding may bring one broken record into step by chance, so a later form must do clearly better.
            if (other.found.whole_bytes > best.found.whole_bytes + header_size / 2) best = std::move(other);
        } catch (const Error&) {  // NOLINT(bugprone-empty-catch): a wrong form may give anything.
        }
    }
    return best;
}

// Taking out what sound data repeats would break records, or lose entities that the headers count.
template <class Read>
void try_without_repeats(const Stream& stream, Read read, Attempt& best) {
    const WithoutRepeats once = remove_repeats(stream);
    if (!once.stream) return;
    Attempt other = read(once.stream);
    if (other.found.broken_bytes > best.found.broken_bytes || other.found.lost_entities > best.found.lost_entities)
        return;
    other.repeats = best.repeats;
    other.repeats.insert(other.repeats.end(), once.repeats.begin(), once.repeats.end());
    best = std::move(other);
}

Rebuilt rebuild_from(Attempt& attempt, const RebuildOptions& options) {
    Rebuilt rebuilt = rebuild(attempt.stream, attempt.found, options);
    rebuilt.damage.insert(rebuilt.damage.end(), attempt.repeats.begin(), attempt.repeats.end());
    return rebuilt;
}

Attempt as_it_is(const Stream& stream) {
    return Attempt(stream);
}

}  // namespace

Rebuilt rebuild_refused(const Stream& file, const Unpack& unpack, const StructureError& refusal,
                        const RebuildOptions& options) {
    const auto read_file = [&](const Stream& bytes) { return in_best_line_form(unpack(bytes)); };
    Attempt best = read_file(file);
    const bool is_plain = best.stream == file;
    // The drive may have read the file as it is now, or the records before they were packed or wrapped.
    try_without_repeats(file, read_file, best);
    if (!is_plain) try_without_repeats(Stream(best.stream), as_it_is, best);

    Rebuilt rebuilt = rebuild_from(best, options);
    if (!rebuilt.stream) throw Error(refusal.what(), ". No whole entity can be recovered");
    // Every record is whole, so a count is wrong or whole records are lost.
    if (rebuilt.damage.empty()) rebuilt.damage.push_back({refusal.position(), refusal.position(), refusal.cause()});
    return rebuilt;
}

Rebuilt rebuild_scanned(const Stream& stream, const RebuildOptions& options) {
    Attempt best(stream);
    if (!best.found.damage.empty()) try_without_repeats(stream, as_it_is, best);
    Rebuilt rebuilt = rebuild_from(best, options);
    if (!rebuilt.stream && !rebuilt.damage.empty())
        throw Error("the file is damaged. No whole entity can be recovered");
    return rebuilt;
}

}  // namespace frmts::ccogif
