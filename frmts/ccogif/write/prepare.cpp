#include "frmts/ccogif/write/prepare.h"

#include "frmts/ccogif/write/boundaries.h"
#include "frmts/ccogif/write/framing.h"
#include "frmts/ccogif/write/mending.h"

namespace frmts::ccogif {
namespace {

bool has_any_attribute(const DataSetDraft& data_set) {
    return data_set.any_table([](const Table& table) { return !table.rows.columns().empty() && table.has_items(); });
}

bool has_any_z(const DataSetDraft& data_set) {
    return data_set.any_table([](const Table& table) {
        return std::any_of(kinds.begin(), kinds.end(), [&](Kind kind) { return table.themes[kind].has_z; });
    });
}

bool matches_checksum(const DataSetDraft& data_set) {
    uint64_t sum = 0;
    for (const GroupDraft& group : data_set.groups) {
        for (const Table* table : group.tables) {
            if (!table->linked_kind) return false;
            sum += table->sum_of_fingerprints;
        }
    }
    return data_set.source_checksum == data_set_checksum(sum, has_any_attribute(data_set));
}

void round_places(DataSetDraft& data_set, const Rounder& rounder, bool keeps_heights) {
    for (const Kind kind : {Kind::point, Kind::area}) {
        data_set.for_each_item(kind, [&](Item& item) {
            // Without a boundary there is no telling whether an inside point has been moved with the rest.
            if (kind == Kind::area && item.shape == Stash::nothing && !data_set.has_source_frame)
                item.place.xy.x = not_given;
            if (item.has_place())
                item.place = rounder.round({item.place.xy, keeps_heights ? item.place.z : not_given},
                                           rounder.flat_z(*item.theme));
        });
    }
}

void settle_figures(DataSetDraft& data_set, Rounder& rounder, bool is_lenient) {
    data_set.for_each_theme(Kind::line, [&](ThemeDraft& theme) {
        const std::optional<FigureAttributes> figure = FigureAttributes::find(theme.table->rows.columns());
        if (!figure) return;
        for (Item& line : theme.items) {
            const std::optional<Item::Form> form = rounder.figure_form(line, *figure, is_lenient);
            line.form = form.value_or(Item::Form::given);
            line.has_stale_figure = !form;
        }
    });
}

void state_content(DataSetDraft& data_set) {
    std::string content(content_flag_count, 'F');
    const auto set_if = [&](Content flag, bool is_true) {
        if (is_true) content[flag] = 'T';
    };
    set_if(three_dimensional, has_any_z(data_set));
    set_if(has_attributes, has_any_attribute(data_set));
    data_set.for_each_item(Kind::point, [&](const Item& point) { set_if(point_to_line, !point.links.empty()); });
    data_set.for_each_item(Kind::line, [&](const Item& line) {
        set_if(collocation, line.reference(entity::collocated) != 0);
        set_if(line_to_point, line.reference(entity::start_node) != 0 || line.reference(entity::end_node) != 0);
        set_if(line_to_area, line.reference(entity::left_area) != 0 || line.reference(entity::right_area) != 0);
    });
    bool lacks_inside_point = false;
    data_set.for_each_item(Kind::area, [&](const Item& area) {
        if (area.is_dropped) return;
        set_if(area_to_line, !area.links.empty());
        set_if(inside_points, true);
        lacks_inside_point = lacks_inside_point || !area.has_place();
    });
    if (lacks_inside_point) content[inside_points] = 'F';
    put_text(data_set.header, "DSHR_CONTENT", content);
    std::string classes;
    for (unsigned letter = 0; letter <= 'K' - 'A'; ++letter) {
        const bool is_used =
            data_set.any_table([&](const Table& table) { return (table.feature_classes >> letter & 1U) != 0; });
        classes += is_used ? static_cast<char>('A' + letter) : ' ';
    }
    put_text(data_set.header, "DSHR_FEATURE_CLASSES", classes);
}

// What only a source's own header can make sense of.
void drop_source_quirks(DataSetDraft& data_set) {
    for (GroupDraft& group : data_set.groups) {
        for (Table* table : group.tables) {
            table->has_undefined_z = false;
            table->rows.tidy_lengths();
        }
    }
}

}  // namespace

Rounder prepare(DataSetDraft& data_set, Workshop& workshop) {
    for (size_t group = 0; group < data_set.groups.size(); ++group) {
        for (const Kind kind : kinds)
            DataSetDraft::for_each_theme(data_set.groups[group], kind, [&](ThemeDraft& theme) { theme.group = group; });
    }
    std::optional<Network> network;
    const auto start_mending = [&] {
        network.emplace(data_set).settle_ids();
        find_intact_shapes(*network);
        drop_source_quirks(data_set);
    };
    const bool is_unedited = data_set.has_source_frame && matches_checksum(data_set);
    if (is_unedited) {
        data_set.for_each_item(Kind::line,
                               [](Item& line) { line.follows_lines = line.reference(entity::collocated) != 0; });
    } else {
        start_mending();
    }
    const Framing framing = choose_frame(data_set, is_unedited, workshop);
    if (is_unedited && !framing.keeps_source) start_mending();

    const bool is_3d = has_any_z(data_set) || (!network && starts_with(value_or(data_set.header, "DSHR_CONTENT"), "T"));
    Rounder rounder(workshop.stash, framing.frame, data_set.unit, is_3d ? undefined_z : 0);
    round_places(data_set, rounder, is_3d || !network);
    settle_figures(data_set, rounder, framing.keeps_source);
    if (network) {
        mend_lines(*network, rounder, workshop.stash);
        bound_areas(*network, rounder, workshop.stash);
        state_content(data_set);
    }
    return rounder;
}

}  // namespace frmts::ccogif
