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
    data_set.header.content = content;
    std::string classes;
    for (unsigned letter = 0; letter <= 'K' - 'A'; ++letter) {
        const bool is_used =
            data_set.any_table([&](const Table& table) { return (table.feature_classes >> letter & 1U) != 0; });
        classes += is_used ? static_cast<char>('A' + letter) : ' ';
    }
    data_set.header.feature_classes = trim_end(classes);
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

// For a data set that has come whole and unedited, and is still on its source's grid.
Rounder copy_as_given(DataSetDraft& data_set, const Frame& frame, Workshop& workshop) {
    const bool is_3d = has_any_z(data_set) || starts_with(data_set.header.content, "T");
    Rounder rounder(workshop.stash, frame, data_set.unit, is_3d ? undefined_z : 0);
    round_places(data_set, rounder, true);
    settle_figures(data_set, rounder, true);
    return rounder;
}

// For any other: references that are still true are kept, and the rest are built from the geometry.
Rounder rebuild(DataSetDraft& data_set, Workshop& workshop) {
    Network network(data_set);
    network.settle_ids();
    find_intact_shapes(network);
    drop_source_quirks(data_set);

    const Framing framing = choose_frame(data_set, workshop);
    const bool is_3d = has_any_z(data_set);
    Rounder rounder(workshop.stash, framing.frame, data_set.unit, is_3d ? undefined_z : 0);
    round_places(data_set, rounder, is_3d);
    settle_figures(data_set, rounder, framing.keeps_source);

    mend_lines(network, rounder, workshop.stash);
    bound_areas(network, rounder, workshop.stash);
    state_content(data_set);
    return rounder;
}

}  // namespace

Rounder prepare(DataSetDraft& data_set, Workshop& workshop) {
    for (size_t group = 0; group < data_set.groups.size(); ++group) {
        for (const Kind kind : kinds)
            DataSetDraft::for_each_theme(data_set.groups[group], kind, [&](ThemeDraft& theme) { theme.group = group; });
    }
    if (data_set.has_source_frame && matches_checksum(data_set)) {
        data_set.for_each_item(Kind::line,
                               [](Item& line) { line.follows_lines = line.reference(entity::collocated) != 0; });
        if (const std::optional<Frame> frame = frame_of_unedited(data_set, workshop))
            return copy_as_given(data_set, *frame, workshop);
    }
    return rebuild(data_set, workshop);
}

}  // namespace frmts::ccogif
