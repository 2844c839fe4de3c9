#include "frmts/ccogif/write/collect/layer_draft.h"

#include <utility>

#include "frmts/ccogif/checksum.h"
#include "frmts/ccogif/encode.h"
#include "frmts/common/geometry/arcs.h"
#include "frmts/common/limits.h"

namespace frmts::ccogif {

double millimetre_in(CrsUnit unit) {
    return 0.001 / unit.size / (unit.is_angle ? metres_per_degree : 1);
}

void stroke_finely(Path& path, CrsUnit unit) {
    // The last tenth is left for the rounding of the vertices.
    if (path.arc_mids.empty() || stroke(path, 0.9 * millimetre_in(unit))) return;
    throw Error("an arc needs more than ", limits::vertices_per_curve,
                " segments to stay within a millimetre. Make it straight first, with -nlt CONVERT_TO_LINEAR");
}

void Extent::add(const Extent& other) {
    box.add(other.box);
    lowest = std::min(lowest, other.lowest);
    highest = std::max(highest, other.highest);
    has_whole_heights = has_whole_heights && other.has_whole_heights;
}

LayerDraft::LayerDraft(std::string name, CrsUnit unit, FeatureStore& store, TextEncoder& encoder)
    : name(std::move(name)), rows(encoder, losses), unit_(unit), store_(store) {
    for (const Kind kind : kinds) {
        themes[kind].kind = kind;
        themes[kind].layer = this;
    }
}

void LayerDraft::add(const Feature& feature) {
    Extent found = extent;
    measure(feature.points, found);
    for (const Path& line : feature.lines) measure(line, found);
    for (const PathList& rings : feature.areas) {
        for (const Path& ring : rings) ring_vertices += measure(ring, found);
    }
    const RowHead head = Rows::head_of(rows.bytes());
    const bool has_no_shape = feature.points.empty() && feature.lines.size() == 0 && feature.areas.empty();
    // An area can do without a boundary, so a copy keeps such a one.
    if (has_no_shape && linked_kind != Kind::area) return losses.note(loss::no_geometry, "feature ", head.feature);
    extent = found;
    const bool was_whole = std::exchange(is_whole, false);
    if (head.code[0] >= 'A' && head.code[0] <= 'K') feature_classes |= 1U << static_cast<unsigned>(head.code[0] - 'A');
    const FeatureStore::Offset row = store_.put(rows.bytes());
    for (size_t i = 0; i < feature.points.size(); ++i) {
        EntityDraft& point = add_entity(Kind::point, feature, row, !feature.points.z.empty());
        point.location = {feature.points.xy[i], feature.points.z.empty() ? not_given : feature.points.z[i]};
        add_fingerprint(point, point.location);
    }
    for (const Path& path : feature.lines) {
        EntityDraft& line = add_entity(Kind::line, feature, row, !path.z.empty());
        line.shape = store_.put(path);
        if (linked_kind) line.segment_hash = segment_hash_of(path);
        add_fingerprint(line, path.vertex(1));
    }
    for (size_t i = 0; i < (has_no_shape ? 1 : feature.areas.size()); ++i) {
        EntityDraft& area = add_entity(Kind::area, feature, row, !has_no_shape && !feature.areas[i][0].z.empty());
        if (!has_no_shape) area.shape = store_.put(feature.areas[i]);
        if (!has_no_shape && linked_kind) area.segment_hash = segment_hash_of(feature.areas[i]);
        if (is_finite(feature.inside.xy)) area.location = feature.inside;
        add_fingerprint(area, area.has_location() ? std::optional(area.location) : std::nullopt);
    }
    is_whole = was_whole;
}

void LayerDraft::note(const Loss& loss, const EntityDraft& draft) {
    const int64_t feature = Rows::head_of(store_.get_bytes(draft.row)).feature;
    losses.note(loss, "feature ", feature, linked_kind && draft.id != 0 ? cat(" with entity_id ", draft.id) : "");
}

size_t LayerDraft::measure(const Path& path, Extent& found) {
    constexpr auto largest = static_cast<double>(largest_integer) / 2;
    if (path.size() > limits::vertices_per_feature)
        throw Error("it has more than ", limits::vertices_per_feature, " vertices");
    const XY most = unit_.is_angle ? XY{400, 100} * (1 / unit_.size) : XY{largest, largest};
    for (const XY location : path.xy) {
        if (!(std::abs(location.x) <= most.x && std::abs(location.y) <= most.y)) {
            throw Error("the vertex ", location,
                        unit_.is_angle && is_finite(location)
                            ? " is no longitude and latitude. State the true coordinate system with -a_srs"
                            : " does not fit a coordinate's field");
        }
        found.box.add(location);
    }
    for (const double z : path.z) {
        if (!(std::abs(z) <= largest)) throw Error("the height ", z, " does not fit a coordinate's field");
        if (z == undefined_z) continue;
        found.lowest = std::min(found.lowest, z);
        found.highest = std::max(found.highest, z);
        if (z != static_cast<double>(static_cast<int64_t>(z))) found.has_whole_heights = false;
    }
    if (path.arc_mids.empty()) return path.size();
    has_curves = true;
    Path straight = path;
    stroke_finely(straight, unit_);
    return measure(straight, found);
}

EntityDraft& LayerDraft::add_entity(Kind kind, const Feature& feature, FeatureStore::Offset row, bool has_z) {
    ThemeDraft& theme = themes[kind];
    theme.has_z = theme.has_z || has_z;
    EntityDraft& draft = theme.entities.emplace_back();
    draft.theme = &theme;
    draft.id = feature.id;
    draft.row = row;
    if (kind == Kind::line && linked_kind) draft.links.assign(feature.references.begin(), feature.references.end());
    if (kind != Kind::line && linked_kind == kind) draft.links = feature.listed_lines;
    return draft;
}

void LayerDraft::add_fingerprint(const EntityDraft& draft, std::optional<Vertex> anchor) {
    if (!linked_kind) return;
    if (anchor && std::isnan(anchor->z)) anchor->z = 0;
    const RowHead head = Rows::head_of(rows.bytes());
    sum_of_fingerprints += fingerprint(draft.theme->kind, draft.id, trim_end({head.code.data(), head.code.size()}),
                                       draft.links, anchor, draft.segment_hash);
}

}  // namespace frmts::ccogif
