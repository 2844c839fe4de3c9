#include "frmts/ccogif/write/topology/edits.h"

#include "frmts/ccogif/write/topology/released_checksums.h"

namespace frmts::ccogif {
namespace {

uint64_t hash_of_references(const EntityDraft& draft) {
    Hash hash;
    for (const int64_t link : draft.links) hash.add(link);
    return hash.value();
}

}  // namespace

bool mark_unedited(DataSetDraft& data_set, const Fingerprints& source, WriteContext& context) {
    if (!data_set.has_source_format) return false;
    // Other numbers may move every vertex.
    const bool keeps_numbers = !context.options.coordinate_type && !context.options.origin;
    const bool is_whole = source.empty() && matches_released_checksum(data_set, context.store);
    std::vector<uint64_t> found;
    if (data_set.has_attributes()) found.push_back(fingerprint_of_attributes());
    for (const Kind kind : kinds) {
        data_set.for_each_entity(kind, [&](EntityDraft& draft) {
            found.push_back(draft.fingerprint);
            draft.is_original = is_linked(draft) && source.contains(draft.fingerprint);
            draft.is_unedited = keeps_numbers && is_linked(draft) && (draft.is_original || is_whole);
        });
    }
    const bool has_plain_layer = data_set.any_layer([](const LayerDraft& layer) { return !layer.linked_kind; });
    return keeps_numbers && !has_plain_layer && (is_whole || Fingerprints(std::move(found)) == source);
}

GivenReferences::GivenReferences(DataSetDraft& data_set) {
    for (const Kind kind : kinds) {
        data_set.for_each_entity(kind, [&](const EntityDraft& draft) {
            if (is_linked(draft)) hashes_.emplace_back(&draft, hash_of_references(draft));
        });
    }
}

bool GivenReferences::note_changes() {
    constexpr ByKind<const Loss*> losses{{&loss::point_repaired, &loss::line_repaired, &loss::area_repaired}};
    bool has_changed = false;
    for (const auto& [draft, hash] : hashes_) {
        if (hash == hash_of_references(*draft) || draft->is_dropped) continue;
        draft->theme->layer->note(*losses[draft->theme->kind], *draft);
        has_changed = true;
    }
    return has_changed;
}

}  // namespace frmts::ccogif
