#include "ogr/ccogif/write/arrange.h"

#include <charconv>

#include "frmts/common/limits.h"
#include "ogr/ccogif/header_metadata.h"
#include "ogr/ccogif/write/set_crs.h"

namespace ogr::ccogif {
namespace {

using namespace frmts::ccogif;  // NOLINT(google-build-using-namespace): this file is the records' mirror.
using frmts::Metadata;
using frmts::value_or;

/// For what comes from no CCOGIF file, and so goes last.
constexpr size_t unnumbered = std::numeric_limits<size_t>::max();

struct Member {
    WriterLayer* layer;
    Metadata metadata;

    [[nodiscard]] size_t number(const char* key) const {
        const int64_t stated = frmts::parse_integer(value_or(metadata, key)).value_or(0);
        return stated > 0 ? static_cast<size_t>(stated) : unnumbered;
    }
    [[nodiscard]] bool has_source() const { return number(key::data_set_number) != unnumbered; }
    [[nodiscard]] bool shares_source_with(const Member& other) const {
        return number(key::data_set_number) == other.number(key::data_set_number) &&
               value_or(metadata, key::data_set_name) == value_or(other.metadata, key::data_set_name);
    }
};
using Members = std::vector<const Member*>;

void sort_by(const char* key, Members& members) {
    std::stable_sort(members.begin(), members.end(),
                     [&](const Member* a, const Member* b) { return a->number(key) < b->number(key); });
}

// Adds each member to the first list whose first member it `joins`, or to a new one.
template <class Joins>
std::vector<Members> gather(const Members& members, Joins joins) {
    std::vector<Members> lists;
    for (const Member* member : members) {
        const auto found =
            std::find_if(lists.begin(), lists.end(), [&](const Members& list) { return joins(*member, *list[0]); });
        (found != lists.end() ? *found : lists.emplace_back()).push_back(member);
    }
    return lists;
}

// A blank record loses its key on the way through some formats, but is still in the count.
std::vector<std::string> user_records(const Metadata& metadata, size_t data_set, std::optional<double> stated_count) {
    std::vector<std::string> texts;
    for (size_t number = 1; number <= frmts::limits::user_records; ++number) {
        const std::string key = key::user_record(data_set, number);
        if (frmts::find_value(metadata, key) == nullptr && static_cast<double>(number) > stated_count.value_or(0))
            break;
        texts.push_back(get_text(metadata, key));
    }
    return texts;
}

// Where a copy has lost its metadata, the reader's names still tell the group: hydrography_lines_2.
std::string group_by_layer_name(WriterLayer& layer) {
    std::string name = layer.GetName();
    if (!layer.draft().linked_kind) return name;
    const std::string ending = frmts::cat('_', layer_endings[*layer.draft().linked_kind]);
    const size_t at = name.rfind(ending);
    if (at == std::string::npos || at == 0) return name;
    const std::string rest = name.substr(at + ending.size());
    return rest.empty() || (rest[0] == '_' && frmts::all_digits(rest.substr(1))) ? name.substr(0, at) : name;
}

std::string group_name(const Member& member) {
    if (member.layer->chosen_group()) return *member.layer->chosen_group();
    const bool is_stated = frmts::find_value(member.metadata, key::group_name) != nullptr ||
                           member.number(key::group_number) != unnumbered;
    return is_stated ? get_text(member.metadata, key::group_name) : group_by_layer_name(*member.layer);
}

void add_groups(Members members, DataSetDraft& data_set) {
    sort_by(key::group_number, members);
    const auto joins = [](const Member& member, const Member& first) {
        const size_t number = member.layer->chosen_group() ? unnumbered : member.number(key::group_number);
        return (number == unnumbered || number == first.number(key::group_number)) &&
               group_name(member) == group_name(first);
    };
    for (Members& list : gather(members, joins)) {
        GroupDraft& group = data_set.groups.emplace_back();
        group.name = group_name(*list[0]);
        sort_by(key::theme_number, list);
        for (const Member* member : list) group.layers.push_back(&member->layer->draft());
    }
}

std::optional<uint64_t> parse_checksum(const std::string& text) {
    uint64_t sum = 0;
    return std::from_chars(text.data(), text.data() + text.size(), sum).ec == std::errc() ? std::optional(sum)
                                                                                          : std::nullopt;
}

}  // namespace

VolumeDraft arrange(GDALDataset& dataset, const std::vector<WriterLayer*>& layers) {
    const Metadata metadata = get_metadata(dataset);
    const Metadata checksums = get_metadata(dataset, key::checksum_domain);
    VolumeDraft volume{volume_header_in(metadata), {}, {}};
    volume.user_records = user_records(metadata, 0, volume.header.user_record_count);
    std::deque<Member> all;
    Members spatial;
    for (WriterLayer* layer : layers) {
        const Member& member = all.emplace_back(Member{layer, get_metadata(*layer)});
        if (layer->draft().has_entities()) spatial.push_back(&member);
    }
    sort_by(key::data_set_number, spatial);
    const auto joins = [](const Member& member, const Member& first) {
        return (!member.has_source() || member.shares_source_with(first)) &&
               is_same_crs(*member.layer->crs(), *first.layer->crs());
    };
    for (const Members& members : gather(spatial, joins)) {
        const Member& first = *members[0];
        DataSetDraft& data_set = volume.data_sets.emplace_back();
        data_set.header = data_set_header_in(first.metadata);
        if (first.has_source()) {
            const size_t source = first.number(key::data_set_number);
            data_set.user_records = user_records(metadata, source, data_set.header.user_record_count);
            data_set.source_checksum = parse_checksum(value_or(checksums, key::data_set(source)));
        }
        set_crs(data_set, first.layer->crs());
        add_groups(members, data_set);
        for (const Member& draft : all) {
            if (draft.has_source() && !draft.shares_source_with(first)) continue;
            const std::vector<EntityMetadata>& records = draft.layer->entity_metadata();
            data_set.entity_metadata.insert(data_set.entity_metadata.end(), records.begin(), records.end());
        }
    }
    return volume;
}

}  // namespace ogr::ccogif
