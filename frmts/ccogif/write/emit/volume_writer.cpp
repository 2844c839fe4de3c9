#include "frmts/ccogif/write/emit/volume_writer.h"

#include <unordered_set>

#include "frmts/ccogif/write/emit/group_writer.h"
#include "frmts/ccogif/write/topology/prepare.h"
#include "frmts/common/limits.h"

namespace frmts::ccogif {
namespace {

struct ReadyDataSet {
    DataSetDraft* draft;
    PrecisionReducer reducer;
    std::vector<GroupDraft*> groups;  ///< Those that are not empty.
};

// Drops the EMDRs that repeat an id, and returns the ids.
std::vector<int64_t> number_entity_metadata(DataSetDraft& data_set, Losses& losses) {
    std::vector<int64_t> ids;
    std::unordered_set<int64_t> seen;
    std::vector<EntityMetadata> kept;
    for (EntityMetadata& record : data_set.entity_metadata) {
        const auto id = static_cast<int64_t>(record.id.value_or(0));
        if (id != 0 && !seen.insert(id).second) {
            losses.note(loss::repeated_metadata, "md_id ", id);
            continue;
        }
        record.id = id;
        ids.push_back(id);
        kept.push_back(std::move(record));
    }
    data_set.entity_metadata = std::move(kept);
    return ids;
}

// What we write, we must be able to read.
void check_limits(const std::vector<ReadyDataSet>& data_sets) {
    size_t themes = 0;
    for (const ReadyDataSet& data_set : data_sets) {
        if (std::max(data_set.draft->entity_metadata.size(), data_set.draft->user_records.size()) >
            limits::user_records) {
            throw Error("a data set takes ", limits::user_records, " EMDRs and as many UFLRs at most");
        }
        ++themes;
        for (const Kind kind : kinds)
            data_set.draft->for_each_theme(
                kind, [&](const ThemeDraft& theme) { themes += theme.entities.empty() ? 0U : 1U; });
    }
    if (themes > limits::themes) throw Error("a volume takes ", limits::themes, " themes at most");
}

}  // namespace

void write_volume(VolumeDraft& volume, WriteContext& context, const std::string& path) {
    std::vector<ReadyDataSet> data_sets;
    for (DataSetDraft& draft : volume.data_sets) {
        if (draft.any_layer([](const LayerDraft& layer) { return !layer.is_whole; }))
            throw Error("no file is written, since disk or memory ran out");
        ReadyDataSet ready{&draft, prepare(draft, context), {}};
        for (GroupDraft& group : draft.groups) {
            if (count_entities(group) > 0) ready.groups.push_back(&group);
        }
        if (!ready.groups.empty()) data_sets.push_back(std::move(ready));
    }
    if (data_sets.empty())
        throw Error("no file is written, since CCOGIF cannot be empty and no feature with a geometry was given");
    check_limits(data_sets);

    Medium medium(path, context.options);
    HeaderWriter headers(medium, context);
    headers.write_volume(volume);
    size_t number = 0;
    for (auto& [draft, reducer, groups] : data_sets) {
        const std::vector<int64_t> metadata_ids = number_entity_metadata(*draft, context.losses);
        const int64_t default_metadata = metadata_ids.empty() ? 1 : 0;
        if (metadata_ids.empty()) draft->entity_metadata.emplace_back().id = default_metadata;
        headers.write_data_set(*draft, ++number, groups.size());
        GroupWriter writer(medium, context, reducer, IdIndex(metadata_ids, 0), default_metadata);
        for (GroupDraft* group : groups) writer.write(*group);
    }
    headers.write_end();
    medium.commit();
}

}  // namespace frmts::ccogif
