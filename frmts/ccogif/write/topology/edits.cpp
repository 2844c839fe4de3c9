#include "frmts/ccogif/write/topology/edits.h"

#include "frmts/ccogif/checksum.h"
#include "frmts/ccogif/write/collect/shape_hash.h"
#include "frmts/ccogif/write/topology/choose_format.h"

namespace frmts::ccogif {
namespace {

bool matches_release_0_1(const DataSetDraft& data_set) {
    uint64_t sum = 0;
    for (const GroupDraft& group : data_set.groups) {
        for (const LayerDraft* layer : group.layers) sum += layer->release_0_1_sum;
    }
    return data_set.source_checksum == cat(release_0_1_checksum(sum, data_set.has_attributes()));
}

// As the scan makes it from the file's records.
uint64_t fingerprint_of(const EntityDraft& draft, bool may_be_curve, const PrecisionReducer& reducer,
                        FeatureStore& store, Path& path) {
    Hash fingerprint =
        start_fingerprint(draft.theme->kind, draft.id, Rows::head_of(store.get_bytes(draft.row)).code[0]);
    for (const int64_t link : draft.links) fingerprint.add(link);
    if (draft.theme->kind != Kind::line) {
        fingerprint.add(draft.has_location() ? reducer.round(draft.location, 0) : Vertex{{0, 0}, 0});
    } else if (draft.reference(entity::collocated) == 0) {
        store.get(draft.shape, path);
        add_line_vertices(
            path.size(), may_be_curve, [&](size_t i) { return reducer.round(path.vertex(i), 0); }, fingerprint);
    }
    return fingerprint.value();
}

bool mark_by_checksum(DataSetDraft& data_set, const Checksum& source, FeatureStore& store) {
    const PrecisionReducer reducer(store, format_of(data_set), data_set.unit, 0);
    Checksum found = source.blank();
    if (data_set.has_attributes()) found.add_attributes();
    std::vector<std::pair<EntityDraft*, uint64_t>> fingerprints;
    Path path;
    for (const Kind kind : kinds) {
        data_set.for_each_theme(kind, [&](ThemeDraft& theme) {
            if (!theme.layer->linked_kind) return;
            const bool may_be_curve = CurveAttributes::find(theme.layer->rows.columns()).has_value();
            for (EntityDraft& draft : theme.entities)
                found.add(fingerprints.emplace_back(&draft, fingerprint_of(draft, may_be_curve, reducer, store, path))
                              .second);
        });
    }
    for (const auto& [draft, fingerprint] : fingerprints) draft->is_unedited = source.shares(fingerprint, found);
    return source == found;
}

uint64_t hash_of_references(const EntityDraft& draft) {
    Hash hash;
    for (const int64_t link : draft.links) hash.add(link);
    return hash.value();
}

}  // namespace

bool mark_unedited(DataSetDraft& data_set, WriteContext& context) {
    // Other numbers may move every vertex.
    if (!data_set.has_source_format || context.options.coordinate_type || context.options.origin) return false;
    const bool has_plain_layer = data_set.any_layer([](const LayerDraft& layer) { return !layer.linked_kind; });
    if (const std::optional<Checksum> source = Checksum::parse(data_set.source_checksum))
        return mark_by_checksum(data_set, *source, context.store) && !has_plain_layer;
    if (!matches_release_0_1(data_set)) return false;
    for (const Kind kind : kinds)
        data_set.for_each_entity(kind, [](EntityDraft& draft) { draft.is_unedited = is_linked(draft); });
    return !has_plain_layer;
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
        if (hash == hash_of_references(*draft)) continue;
        draft->theme->layer->note(*losses[draft->theme->kind], *draft);
        has_changed = true;
    }
    return has_changed;
}

}  // namespace frmts::ccogif
