// Where one data set ends and the next begins, if the header between them is lost without a trace. In doubt they are
// parted, since another data set's origin and projection would put the entities in a false place.

#include <unordered_map>
#include <utility>

#include "frmts/ccogif/read/recover/salvage.h"

namespace frmts::ccogif {
namespace {

/// The entities of a data set so far.
class KnownIds {
  public:
    explicit KnownIds(RecordProbe& probe) : probe_(probe) {}

    /// Adds the themes from `first` up to the next gap, and tells whether they give known ids to other entities.
    /// A sector that was copied has known ids too, but with the same records.
    bool start_again(const std::vector<SalvagedTheme>& themes, size_t first) {
        int64_t balance = 0;
        for (size_t i = first; i < themes.size() && (i == first || themes[i].gap_before == 0); ++i) {
            const SalvagedTheme& theme = themes[i];
            for (const SalvagedEntity& each : theme.entities) {
                const int64_t id = probe_.count_at(each.offset + entity::id.offset()).value_or(0);
                const size_t first_item = each.items > 0 ? code_width + layouts[theme.kind].item_width : 0;
                const size_t hash =
                    std::hash<std::string_view>()(probe_.view(each.offset, theme.record_length + first_item));
                const auto [known, is_new] = hashes_[theme.kind].emplace(id, hash);
                if (id != 0 && !is_new) balance += known->second == hash ? -1 : 1;
            }
        }
        return balance > 0;
    }

  private:
    RecordProbe& probe_;
    ByKind<std::unordered_map<int64_t, size_t>> hashes_;
};

struct Place {
    size_t group;
    size_t theme;
};

std::optional<Place> find_next_data_set(const SalvagedDataSet& data_set, RecordProbe& probe) {
    if (data_set.stated_groups.value_or(0) == 0) return std::nullopt;
    const auto stated = static_cast<size_t>(*data_set.stated_groups);
    KnownIds ids(probe);
    bool is_habit = false;  // Some producers number each group from 1.
    for (size_t g = 0; g < data_set.groups.size(); ++g) {
        const SalvagedGroup& group = data_set.groups[g];
        for (size_t t = 0; t < group.themes.size(); ++t) {
            if ((t > 0 && group.themes[t].gap_before == 0) || !ids.start_again(group.themes, t)) continue;
            if (g >= stated) return Place{stated, 0};
            const uint64_t gap = group.themes[t].gap_before + (t == 0 ? group.gap_before : 0);
            const bool is_one_too_many = data_set.groups.size() + (t > 0 ? 1 : 0) > stated;
            if (!is_habit && g + t > 0 && (is_one_too_many || gap >= 2 * header_size)) return Place{g, t};
            is_habit = true;
        }
    }
    return std::nullopt;
}

template <class Item>
void move_rest(std::vector<Item>& from, size_t first, std::vector<Item>& to) {
    const auto begin = from.begin() + static_cast<std::ptrdiff_t>(first);
    to.insert(to.end(), std::make_move_iterator(begin), std::make_move_iterator(from.end()));
    from.erase(begin, from.end());
}

}  // namespace

void sort_out_data_sets(Salvage& whole, RecordProbe& probe) {
    // Ids that are used twice in a sound file are the producer's.
    const auto has_too_many_groups = [](const SalvagedDataSet& each) {
        return each.stated_groups < static_cast<int64_t>(each.groups.size());
    };
    if (whole.damage.empty() && std::none_of(whole.data_sets.begin(), whole.data_sets.end(), has_too_many_groups))
        return;
    for (SalvagedDataSet& data_set : std::exchange(whole.data_sets, {})) {
        const std::optional<Place> place = find_next_data_set(data_set, probe);
        SalvagedDataSet next;
        if (place) {
            next.types = data_set.types;
            if (place->theme > 0)
                move_rest(data_set.groups[place->group].themes, place->theme, next.groups.emplace_back().themes);
            move_rest(data_set.groups, place->group + (place->theme > 0 ? 1 : 0), next.groups);
        }
        whole.data_sets.push_back(std::move(data_set));
        if (place) whole.data_sets.push_back(std::move(next));
    }
}

}  // namespace frmts::ccogif
