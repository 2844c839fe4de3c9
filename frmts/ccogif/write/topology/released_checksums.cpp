#include "frmts/ccogif/write/topology/released_checksums.h"

#include <cpl_string.h>

#include "frmts/ccogif/write/topology/choose_format.h"
#include "frmts/ccogif/write/topology/precision_reducer.h"

namespace frmts::ccogif {
namespace {

// Release 0.1: the sum of today's fingerprints without the lines' starts, in decimal.
std::string sum_of_fingerprints(DataSetDraft& data_set, FeatureStore& store) {
    uint64_t sum = data_set.has_attributes() ? 1 : 0;
    for (const Kind kind : kinds)
        data_set.for_each_entity(kind, [&](const EntityDraft& draft) { sum += draft.fingerprint; });
    Path path;
    data_set.for_each_entity(Kind::line, [&](const EntityDraft& line) {
        if (!is_linked(line)) return;
        store.get(line.shape, path);
        sum -= hash_of_start(path);
    });
    return cat(sum);
}

// Release 0.2 took the file's own numbers, and three vertices of a line.
uint64_t sample_hash(const EntityDraft& draft, bool may_be_curve, const PrecisionReducer& reducer,
                     FeatureStore& store) {
    const auto feature_class = static_cast<uint8_t>(Rows::head_of(store.get_bytes(draft.row)).code[0]);
    Hash hash;
    hash.add(static_cast<uint64_t>(draft.id) << 10U | static_cast<uint64_t>(draft.theme->kind) << 8U | feature_class);
    for (const int64_t link : draft.links) hash.add(link);
    if (draft.theme->kind != Kind::line) {
        hash.add(draft.has_location() ? reducer.round(draft.location, 0) : Vertex{{0, 0}, 0});
    } else if (draft.reference(entity::collocated) == 0) {
        Path path;
        store.get(draft.shape, path);
        hash.add(reducer.round(path.vertex(0), 0));
        if (!may_be_curve) hash.add(uint64_t{path.size()}).add(reducer.round(path.vertex(path.size() / 2), 0));
        hash.add(reducer.round(path.vertex(path.size() - 1), 0));
    }
    return hash.value();
}

// It added each to three of a table of sums, of eight hexadecimal digits each.
std::string table_of_samples(DataSetDraft& data_set, size_t size, FeatureStore& store) {
    std::vector<uint32_t> sums(size);
    const auto add = [&](uint64_t hash) {
        for (const unsigned shift : {0U, 10U, 20U}) sums[(hash >> shift) % size] += static_cast<uint32_t>(hash >> 32U);
    };
    if (data_set.has_attributes()) add(fingerprint_of_attributes());
    const PrecisionReducer reducer(store, format_of(data_set), data_set.unit, 0);
    for (const Kind kind : kinds) {
        data_set.for_each_theme(kind, [&](const ThemeDraft& theme) {
            if (!theme.layer->linked_kind) return;
            const bool may_be_curve = CurveAttributes::find(theme.layer->rows.columns()).has_value();
            for (const EntityDraft& draft : theme.entities) add(sample_hash(draft, may_be_curve, reducer, store));
        });
    }
    std::string text;
    for (const uint32_t sum : sums) text += CPLSPrintf("%08x", sum);
    return text;
}

}  // namespace

bool matches_released_checksum(DataSetDraft& data_set, FeatureStore& store) {
    constexpr std::string_view prefix = "SUMS:";
    const std::string& stated = data_set.source_checksum;
    if (!starts_with(stated, prefix)) return !stated.empty() && stated == sum_of_fingerprints(data_set, store);
    const size_t size = (stated.size() - prefix.size()) / 8;
    return size > 0 && stated == cat(prefix, table_of_samples(data_set, size, store));
}

}  // namespace frmts::ccogif
