#include "frmts/ccogif/read/recover/recover.h"

namespace frmts::ccogif {
namespace {

// One fault shows in several fields and records, with at most a record's spare bytes between them.
std::vector<Damage> merged(std::vector<Damage> all) {
    std::stable_sort(all.begin(), all.end(), [](const Damage& a, const Damage& b) { return a.begin < b.begin; });
    std::vector<Damage> ranges;
    for (Damage& damage : all) {
        const bool is_range = damage.end > damage.begin;
        if (is_range && !ranges.empty() && ranges.back().end > ranges.back().begin &&
            damage.begin <= ranges.back().end + 320) {
            ranges.back().end = std::max(ranges.back().end, damage.end);
        } else {
            ranges.push_back(std::move(damage));
        }
    }
    return ranges;
}

}  // namespace

Stream recover(const Stream& damaged, const std::optional<StructureError>& refusal, const RebuildOptions& options,
               ProblemLog& log) {
    RecordProbe probe(damaged->bytes());
    Salvage found = salvage(probe);
    const Rebuilt rebuilt = rebuild(damaged, found, options);
    if (found.damage.empty() && !refusal) return nullptr;
    const ByKind<uint64_t>& kept = rebuilt.entities;
    if (kept[Kind::point] + kept[Kind::line] + kept[Kind::area] == 0) {
        throw Error(refusal ? refusal->what() : "the file is damaged", ". No whole entity can be recovered");
    }

    constexpr Check check = rule_error("damage");
    const std::vector<Damage> ranges = merged(std::move(found.damage));
    std::string first = ranges.empty() ? refusal->what() : "";
    // Every record is whole, so a count must be wrong.
    if (ranges.empty()) log.report(check, {"file", std::nullopt, refusal->position()}, first);
    for (const Damage& range : ranges) {
        const uint64_t begin = damaged->position_of(range.begin);
        const std::string text = range.end == range.begin ? cat("byte ", begin, ": ", range.cause)
                                                          : cat("bytes ", begin, " to ",
                                                                damaged->position_of(range.end - 1), ": ", range.cause);
        log.report(check, {"file", std::nullopt, begin}, text);
        // What lies in no range of its own tells of the file as a whole.
        if (first.empty() || (range.end == range.begin && first.size() < 400))
            first += cat(first.empty() ? "" : "; ", text);
    }
    log.warn_only(cat("the file is damaged in ", std::max<size_t>(ranges.size(), 1),
                      ranges.size() > 1 ? " places" : " place", " (", first, "). Kept: ", kept[Kind::point],
                      " points, ", kept[Kind::line], " lines and ", kept[Kind::area], " areas (",
                      rebuilt.incomplete_entities, " without some value or shape). Lost: ", found.lost_entities,
                      " of the entities that whole headers count, any whose header is lost too, and the shapes that "
                      "needed them. VALIDATE=YES lists each place"));
    for (const char* rule : {"layout", "reference", "ring"}) log.mute(rule);
    return rebuilt.stream;
}

}  // namespace frmts::ccogif
