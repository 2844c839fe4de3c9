#include "frmts/ccogif/write/topology/prepare.h"

#include "frmts/ccogif/write/topology/boundaries.h"
#include "frmts/ccogif/write/topology/check.h"
#include "frmts/ccogif/write/topology/choose_format.h"
#include "frmts/ccogif/write/topology/content_flags.h"
#include "frmts/ccogif/write/topology/edits.h"
#include "frmts/ccogif/write/topology/follow_edits.h"
#include "frmts/ccogif/write/topology/intact.h"
#include "frmts/ccogif/write/topology/leftovers.h"
#include "frmts/ccogif/write/topology/line_network.h"
#include "frmts/ccogif/write/topology/repair.h"

namespace frmts::ccogif {
namespace {

bool has_heights(const DataSetDraft& data_set, bool is_unedited) {
    const bool is_stated = starts_with(data_set.header.content, "T");
    return (is_stated && is_unedited) || data_set.any_layer([&](const LayerDraft& layer) {
        return (is_stated && layer.has_undefined_z) ||
               std::any_of(kinds.begin(), kinds.end(), [&](Kind kind) { return layer.themes[kind].has_z; });
    });
}

// The Z of what has none. CAD files mix flat shapes with those at a Z of 0, and mean the same by both.
double choose_flat_z(DataSetDraft& data_set, bool is_3d) {
    const Extent extent = data_set.extent();
    if (!is_3d || (extent.lowest == 0 && extent.highest == 0)) return 0;
    for (const Kind kind : kinds) {
        data_set.for_each_entity(kind, [](const EntityDraft& draft) {
            if (draft.theme->has_z && !draft.has_z && !is_linked(draft))
                draft.theme->layer->note(loss::flat_beside_z, draft);
        });
    }
    return undefined_z;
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

void build_topology(EntityGraph& graph, PrecisionReducer& reducer, WriteContext& context) {
    DataSetDraft& data_set = graph.data_set();
    BoundaryBuilder boundaries(graph, reducer);
    boundaries.check_given_lines();
    EdgeIndex index(context.store);
    NodedShapes shapes(graph, reducer, context);
    const Junctions junctions = shapes.find_junctions();
    boundaries.keep_given_lines(cut_given_lines(graph, shapes, junctions, index, reducer));
    boundaries.make_lines(shapes, junctions, index);
    connect_lines(graph, shapes, junctions, index);
    if (context.options.keeps_arcs && !data_set.unit.is_angle)
        split_lines_at_arcs(graph, reducer, context.store, index);
}

}  // namespace

PrecisionReducer prepare(DataSetDraft& data_set, WriteContext& context) {
    for (size_t group = 0; group < data_set.groups.size(); ++group) {
        for (LayerDraft* layer : data_set.groups[group].layers) {
            layer->rows.choose_final_types();
            for (const Kind kind : kinds) layer->themes[kind].group = group;
        }
    }

    const SourceFingerprints source = SourceFingerprints::parse(data_set.source_checksum);
    const bool is_unedited = mark_unedited(data_set, source.entities, context);
    GivenReferences given(data_set);
    EntityGraph graph(data_set);
    graph.assign_ids();
    follow_edits(graph, source, context.store);
    find_intact_shapes(graph, context.store);

    const FormatChoice choice = choose_format(data_set, is_unedited, context);
    const bool is_3d = has_heights(data_set, is_unedited);
    PrecisionReducer reducer(context.store, choice.format, data_set.unit, choose_flat_z(data_set, is_3d));
    round_locations(data_set, reducer, is_3d || is_unedited);
    choose_curve_forms(data_set, reducer, choice.keeps_source);

    repair_line_references(graph, reducer, context.store);
    build_topology(graph, reducer, context);
    drop_unused_boundaries(graph);
    check_boundaries(graph, reducer, context);
    const bool has_changed = given.note_changes();
    if (has_changed || !is_unedited || !choice.keeps_source) {
        set_content_flags(data_set, is_3d);
        for (GroupDraft& group : data_set.groups) {
            for (LayerDraft* layer : group.layers) layer->rows.clear_unused_lengths();
        }
    }
    return reducer;
}

}  // namespace frmts::ccogif
