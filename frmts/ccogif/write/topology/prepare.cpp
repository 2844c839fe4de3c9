#include "frmts/ccogif/write/topology/prepare.h"

#include "frmts/ccogif/write/topology/boundaries.h"
#include "frmts/ccogif/write/topology/choose_format.h"
#include "frmts/ccogif/write/topology/repair.h"

namespace frmts::ccogif {
namespace {

bool has_any_attribute(const DataSetDraft& data_set) {
    return data_set.any_layer(
        [](const LayerDraft& layer) { return !layer.rows.columns().empty() && layer.has_entities(); });
}

bool has_any_z(const DataSetDraft& data_set) {
    return data_set.any_layer([](const LayerDraft& layer) {
        return std::any_of(kinds.begin(), kinds.end(), [&](Kind kind) { return layer.themes[kind].has_z; });
    });
}

bool matches_checksum(const DataSetDraft& data_set) {
    uint64_t sum = 0;
    for (const GroupDraft& group : data_set.groups) {
        for (const LayerDraft* layer : group.layers) {
            if (!layer->linked_kind) return false;
            sum += layer->sum_of_fingerprints;
        }
    }
    return data_set.source_checksum == data_set_checksum(sum, has_any_attribute(data_set));
}

void round_locations(DataSetDraft& data_set, const PrecisionReducer& reducer, bool keeps_heights) {
    for (const Kind kind : {Kind::point, Kind::area}) {
        data_set.for_each_entity(kind, [&](EntityDraft& draft) {
            // Without a boundary there is no telling whether an inside point has been moved with the rest.
            if (kind == Kind::area && draft.shape == FeatureStore::none && !data_set.has_source_format)
                draft.location.xy.x = not_given;
            if (draft.has_location())
                draft.location = reducer.round({draft.location.xy, keeps_heights ? draft.location.z : not_given},
                                               reducer.flat_z(*draft.theme));
        });
    }
}

void choose_curve_forms(DataSetDraft& data_set, PrecisionReducer& reducer, bool is_lenient) {
    data_set.for_each_theme(Kind::line, [&](ThemeDraft& theme) {
        const std::optional<CurveAttributes> curve = CurveAttributes::find(theme.layer->rows.columns());
        if (!curve) return;
        for (EntityDraft& line : theme.entities) {
            const std::optional<EntityDraft::Form> form = reducer.curve_form(line, *curve, is_lenient);
            line.form = form.value_or(EntityDraft::Form::given);
            line.has_stale_curve = !form;
        }
    });
}

void set_content_flags(DataSetDraft& data_set) {
    std::string content(content_flag_count, 'F');
    const auto set_if = [&](Content flag, bool is_true) {
        if (is_true) content[flag] = 'T';
    };
    set_if(three_dimensional, has_any_z(data_set));
    set_if(has_attributes, has_any_attribute(data_set));
    data_set.for_each_entity(Kind::point,
                             [&](const EntityDraft& point) { set_if(point_to_line, !point.links.empty()); });
    data_set.for_each_entity(Kind::line, [&](const EntityDraft& line) {
        set_if(collocation, line.reference(entity::collocated) != 0);
        set_if(line_to_point, line.reference(entity::start_node) != 0 || line.reference(entity::end_node) != 0);
        set_if(line_to_area, line.reference(entity::left_area) != 0 || line.reference(entity::right_area) != 0);
    });
    bool lacks_inside_point = false;
    data_set.for_each_entity(Kind::area, [&](const EntityDraft& area) {
        if (area.is_dropped) return;
        set_if(area_to_line, !area.links.empty());
        set_if(inside_points, true);
        lacks_inside_point = lacks_inside_point || !area.has_location();
    });
    if (lacks_inside_point) content[inside_points] = 'F';
    data_set.header.content = content;
    std::string classes;
    for (unsigned letter = 0; letter <= 'K' - 'A'; ++letter) {
        const bool is_used =
            data_set.any_layer([&](const LayerDraft& layer) { return (layer.feature_classes >> letter & 1U) != 0; });
        classes += is_used ? static_cast<char>('A' + letter) : ' ';
    }
    data_set.header.feature_classes = trim_end(classes);
}

// What only a source's own header can make sense of.
void normalize_layers(DataSetDraft& data_set) {
    for (GroupDraft& group : data_set.groups) {
        for (LayerDraft* layer : group.layers) {
            layer->has_undefined_z = false;
            layer->rows.clear_unused_lengths();
        }
    }
}

// For a data set that has come whole and unedited, and is still on its source's grid.
PrecisionReducer copy_as_given(DataSetDraft& data_set, const CoordinateFormat& format, WriteContext& context) {
    const bool is_3d = has_any_z(data_set) || starts_with(data_set.header.content, "T");
    PrecisionReducer reducer(context.store, format, data_set.unit, is_3d ? undefined_z : 0);
    round_locations(data_set, reducer, true);
    choose_curve_forms(data_set, reducer, true);
    return reducer;
}

// For any other: references that are still true are kept, and the rest are built from the geometry.
PrecisionReducer rebuild(DataSetDraft& data_set, WriteContext& context) {
    EntityGraph graph(data_set);
    graph.assign_ids();
    find_intact_shapes(graph);
    normalize_layers(data_set);

    const FormatChoice choice = choose_format(data_set, context);
    const bool is_3d = has_any_z(data_set);
    PrecisionReducer reducer(context.store, choice.format, data_set.unit, is_3d ? undefined_z : 0);
    round_locations(data_set, reducer, is_3d);
    choose_curve_forms(data_set, reducer, choice.keeps_source);

    repair_line_references(graph, reducer, context.store);
    build_boundaries(graph, reducer, context.store);
    set_content_flags(data_set);
    return reducer;
}

}  // namespace

PrecisionReducer prepare(DataSetDraft& data_set, WriteContext& context) {
    for (size_t group = 0; group < data_set.groups.size(); ++group) {
        for (const Kind kind : kinds)
            DataSetDraft::for_each_theme(data_set.groups[group], kind, [&](ThemeDraft& theme) { theme.group = group; });
    }
    if (data_set.has_source_format && matches_checksum(data_set)) {
        data_set.for_each_entity(
            Kind::line, [](EntityDraft& line) { line.follows_lines = line.reference(entity::collocated) != 0; });
        if (const std::optional<CoordinateFormat> format = format_of_unedited(data_set, context))
            return copy_as_given(data_set, *format, context);
    }
    return rebuild(data_set, context);
}

}  // namespace frmts::ccogif
