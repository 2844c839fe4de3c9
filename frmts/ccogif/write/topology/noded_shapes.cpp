#include "frmts/ccogif/write/topology/noded_shapes.h"

#include "frmts/common/topology/ring_cutter.h"

namespace frmts::ccogif {
namespace {

SnapTolerance tolerance_in(CrsUnit unit, double metres) {
    // The longest that a degree is, so that no vertex moves further than was asked.
    constexpr double longest_degree = 111'700;
    return {metres / unit.size / (unit.is_angle ? longest_degree : 1), metres / unit.height,
            unit.is_angle ? unit.size * radians_per_degree : 0};
}

}  // namespace

NodedShapes::NodedShapes(DataSetDraft& data_set, PrecisionReducer& reducer, WriteContext& context)
    : data_set_(data_set),
      reducer_(reducer),
      store_(context.store),
      keeps_arcs_(context.options.keeps_arcs && !data_set.unit.is_angle),
      snap_rounder_([&reducer](XY point) { return reducer.cell_of(point); }),
      validity_(2 * millimetre_in(data_set.unit)) {
    for (const auto& [kind, is_wanted] : {std::pair(Kind::area, &needs_lines), std::pair(Kind::line, &needs_nodes)}) {
        data_set.for_each_theme(kind, [&, is_wanted = is_wanted](const ThemeDraft& theme) {
            if (std::any_of(theme.entities.begin(), theme.entities.end(), is_wanted))
                vertices_ += theme.layer->vertices[theme.kind];
        });
    }
    if (vertices_ == 0 || (context.options.snap_tolerance == 0 && !keeps_arcs_)) return;

    const auto for_each_path = [&](const Noder::Visit& visit) {
        size_t feature = 0;
        data_set.for_each_entity(Kind::area, [&](const EntityDraft& area) {
            if (!needs_lines(area)) return;
            store_.get(area.shape, noded_);
            ++feature;
            for (Path& ring : noded_.rings) {
                prepare_arcs(ring);
                visit(feature, ring);
            }
        });
        Path path;
        data_set.for_each_entity(Kind::line, [&](const EntityDraft& line) {
            if (!needs_nodes(line)) return;
            store_.get(line.shape, path);
            prepare_arcs(path);
            visit(++feature, path);
        });
    };
    // Even with no tolerance, the two sides of an arc must agree on its middle.
    constexpr double least_tolerance = 1e-8;
    noder_ = Noder(for_each_path, vertices_,
                   tolerance_in(data_set.unit, std::max(context.options.snap_tolerance, least_tolerance)));
}

void NodedShapes::prepare_arcs(Path& path) const {
    keeps_arcs_ ? split_full_circles(path) : stroke_finely(path, data_set_.unit);
}

bool NodedShapes::load_noded(const EntityDraft& area, Surface& surface) {
    store_.get(area.shape, surface);
    bool is_changed = surface.has_arcs();
    for (Path& ring : surface.rings) {
        prepare_arcs(ring);
        is_changed = noder_.apply(ring) || is_changed;
        if (area.is_snap_rounded) stroke_finely(ring, data_set_.unit);
        ring.z.resize(ring.size(), reducer_.flat_z(*area.theme));
    }
    return is_changed;
}

bool NodedShapes::round(const EntityDraft& owner, bool is_ring, Path& path) {
    snap_rounder_.apply(path);
    reducer_.round(path, reducer_.flat_z(*owner.theme));
    const bool keeps_heights = remove_repeated_points(path);
    return (!is_ring || close_ring(path)) && keeps_heights;
}

bool NodedShapes::rings(const EntityDraft& area, Surface& surface) {
    load_noded(area, surface);
    bool keeps_heights = true;
    for (Path& ring : surface.rings) keeps_heights = round(area, true, ring) && keeps_heights;
    return keeps_heights;
}

bool NodedShapes::line(const EntityDraft& line, Path& path) {
    store_.get(line.shape, path);
    prepare_arcs(path);
    noder_.apply(path);
    path.z.resize(path.size(), reducer_.flat_z(*line.theme));
    const bool keeps_heights = round(line, false, path);
    if (path.size() == 1) path.push(path.vertex(0), true);
    return keeps_heights;
}

// Each polygon that is snap rounded bends its neighbours, which may then need it too.
Junctions NodedShapes::find_junctions() {
    constexpr int most_tries = 5;
    for (int tries = 1;; ++tries) {
        Junctions junctions(vertices_);
        bool is_final = true;
        data_set_.for_each_entity(Kind::area, [&](EntityDraft& area) {
            if (needs_lines(area)) is_final = visit_area(area, tries == most_tries, junctions) && is_final;
        });
        if (!is_final) {
            snap_rounder_.update();
            continue;
        }
        Path path;
        data_set_.for_each_entity(Kind::line, [&](const EntityDraft& each) {
            if (!needs_nodes(each)) return;
            line(each, path);
            junctions.visit(path, false);
        });
        return junctions;
    }
}

// False where the area has just been found to need snap rounding. On the last try, every area gets it.
bool NodedShapes::visit_area(EntityDraft& area, bool is_last_try, Junctions& junctions) {
    const bool is_changed = load_noded(area, noded_);
    rounded_.clear();
    rounded_.shells = noded_.shells;
    for (const Path& ring : noded_.rings) {
        Path& rounded = rounded_.rings.add() = ring;
        round(area, true, rounded);
        junctions.visit(rounded);
        reducer_.restore(rounded);
    }
    if (area.is_snap_rounded) return true;
    const bool is_invalid = is_spoilt(is_changed || area.invalidity != nullptr);
    if (!is_invalid && (!is_last_try || noded_.has_arcs())) return true;

    if (is_invalid && area.invalidity == nullptr) area.invalidity = &loss::snap_rounded;
    if (noded_.has_arcs()) area.theme->layer->note(loss::arcs_stroked, area);
    area.is_snap_rounded = true;
    load_noded(area, noded_);
    snap_rounder_.add_cells_for(noded_);
    return false;
}

// The surface was valid when it was given, so one that nothing has moved needs no second check.
bool NodedShapes::is_spoilt(bool is_changed) {
    for (size_t i = 0; i < noded_.rings.size(); ++i) {
        if (noded_.rings[i].xy == rounded_.rings[i].xy) continue;
        is_changed = true;
        // A sliver that is turned inside out is valid, but lies on its neighbours.
        if ((signed_area(noded_.rings[i]) > 0) != (signed_area(rounded_.rings[i]) > 0)) return true;
    }
    return is_changed && validity_.check(rounded_).has_value();
}

}  // namespace frmts::ccogif
