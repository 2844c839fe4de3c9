// Which theme and which group a run of entities belongs to, where damage lies before it. In doubt it belongs to none,
// since another theme's attributes would give its values false meanings.

#include "frmts/ccogif/read/recover/salvage.h"

namespace frmts::ccogif {
namespace {

int64_t count_of(const SalvagedTheme& theme) {
    return static_cast<int64_t>(theme.entities.size());
}

enum class Run { own_theme, same_theme, likeness };

// `has_all_headers` is of the group: then no theme can have begun in the gap.
Run classify(const SalvagedTheme& run, const SalvagedTheme& before, bool has_all_headers) {
    if (run.header || run.attributes || !before.stated_count || count_of(before) >= *before.stated_count)
        return Run::own_theme;
    const bool is_alike =
        run.kind == before.kind && (run.record_length == before.record_length || before.record_length == 0);
    if (!is_alike) return has_all_headers && count_of(run) == 1 ? Run::likeness : Run::own_theme;
    const int64_t missing = *before.stated_count - count_of(before) - count_of(run);
    if (missing < 0) return Run::own_theme;
    const double room =
        static_cast<double>(run.gap_before) - static_cast<double>(missing) * static_cast<double>(run.record_length);
    return has_all_headers || (room >= 0 && room < dthr::size) ? Run::same_theme : Run::own_theme;
}

bool starts_another_group(const SalvagedTheme& theme, const SalvagedGroup& group) {
    if (theme.gap_before == 0 || group.themes.empty()) return false;
    const SalvagedTheme& before = group.themes.back();
    const bool may_be_its_rest = !theme.header && !theme.attributes && theme.kind == before.kind &&
                                 (theme.record_length == before.record_length || before.record_length == 0) &&
                                 before.stated_count > count_of(before);
    const bool is_full = group.stated_themes && *group.stated_themes <= static_cast<int64_t>(group.themes.size());
    return theme.kind < before.kind || (is_full && !may_be_its_rest);
}

void check_counts(const SalvagedGroup& group, SalvagedDataSet& data_set, Salvage& whole) {
    const auto found = static_cast<int64_t>(group.themes.size());

    if (!group.stated_themes || group.stated_themes > found) data_set.may_lack_lines = true;

    for (size_t i = 0; i < group.themes.size(); ++i) {
        const SalvagedTheme& theme = group.themes[i];
        if (theme.stated_count == count_of(theme)) continue;
        if (theme.kind == Kind::line) data_set.may_lack_lines = true;
        const bool has_rest =
            i + 1 < group.themes.size() && !group.themes[i + 1].header && group.themes[i + 1].kind == theme.kind;
        const int64_t kept = count_of(theme) + (has_rest ? count_of(group.themes[i + 1]) : 0);
        if (theme.stated_count > kept) whole.lost_entities += static_cast<uint64_t>(*theme.stated_count - kept);
    }
}

}  // namespace

void sort_out_themes(SalvagedDataSet& data_set, Salvage& whole) {
    std::vector<SalvagedGroup> groups;
    for (SalvagedGroup& found : data_set.groups) {
        const auto headers = std::count_if(found.themes.begin(), found.themes.end(),
                                           [](const SalvagedTheme& theme) { return theme.header; });
        const bool has_all_headers = found.stated_themes && headers >= *found.stated_themes;
        groups.push_back({found.header, found.stated_themes, {}});
        for (SalvagedTheme& theme : found.themes) {
            std::vector<SalvagedTheme>& themes = groups.back().themes;
            const Run run = themes.empty() ? Run::own_theme
                                           : classify(theme, themes.back(), has_all_headers && groups.back().header);
            if (run == Run::same_theme) {
                themes.back().record_length = theme.record_length;
                themes.back().entities.insert(themes.back().entities.end(), theme.entities.begin(),
                                              theme.entities.end());
            } else if (run == Run::own_theme) {
                if (starts_another_group(theme, groups.back())) groups.emplace_back();
                groups.back().themes.push_back(std::move(theme));
            }
        }
    }
    data_set.groups = std::move(groups);
    if (data_set.stated_groups != static_cast<int64_t>(data_set.groups.size())) data_set.may_lack_lines = true;
    for (const SalvagedGroup& group : data_set.groups) check_counts(group, data_set, whole);
}

}  // namespace frmts::ccogif
