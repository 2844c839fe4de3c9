#include "frmts/ccogif/write/table.h"

#include <utility>

#include "frmts/ccogif/checksum.h"
#include "frmts/ccogif/write/encode.h"
#include "frmts/common/arcs.h"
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

void Reach::add(const Reach& other) {
    box.add(other.box);
    lowest = std::min(lowest, other.lowest);
    highest = std::max(highest, other.highest);
    has_whole_heights = has_whole_heights && other.has_whole_heights;
}

Table::Table(std::string name, CrsUnit unit, Stash& stash, TextEncoder& encoder)
    : name(std::move(name)), rows(encoder, losses), unit_(unit), stash_(stash) {
    for (const Kind kind : kinds) {
        themes[kind].kind = kind;
        themes[kind].table = this;
    }
}

void Table::add(const Feature& feature) {
    Reach found = reach;
    measure(feature.points, found);
    for (const Path& line : feature.lines) measure(line, found);
    for (const PathList& rings : feature.areas) {
        for (const Path& ring : rings) ring_vertices += measure(ring, found);
    }
    const RowHead head = Rows::head_of(rows.bytes());
    const bool has_no_shape = feature.points.empty() && feature.lines.size() == 0 && feature.areas.empty();
    // An area can do without a boundary, so a copy keeps such a one.
    if (has_no_shape && linked_kind != Kind::area) return losses.note(loss::no_geometry, "feature ", head.feature);
    reach = found;
    const bool was_whole = std::exchange(is_whole, false);
    if (head.code[0] >= 'A' && head.code[0] <= 'K') feature_classes |= 1U << static_cast<unsigned>(head.code[0] - 'A');
    const Stash::Ticket row = stash_.put(rows.bytes());
    for (size_t i = 0; i < feature.points.size(); ++i) {
        Item& point = add_item(Kind::point, feature, row, !feature.points.z.empty());
        point.place = {feature.points.xy[i], feature.points.z.empty() ? not_given : feature.points.z[i]};
        sign(point, point.place);
    }
    for (const Path& path : feature.lines) {
        Item& line = add_item(Kind::line, feature, row, !path.z.empty());
        line.shape = stash_.put(path);
        if (linked_kind) line.outline = outline_of(path);
        sign(line, path.vertex(1));
    }
    for (size_t i = 0; i < (has_no_shape ? 1 : feature.areas.size()); ++i) {
        Item& area = add_item(Kind::area, feature, row, !has_no_shape && !feature.areas[i][0].z.empty());
        if (!has_no_shape) area.shape = stash_.put(feature.areas[i]);
        if (!has_no_shape && linked_kind) area.outline = outline_of(feature.areas[i]);
        if (is_finite(feature.inside.xy)) area.place = feature.inside;
        sign(area, area.has_place() ? std::optional(area.place) : std::nullopt);
    }
    is_whole = was_whole;
}

void Table::note(const Loss& loss, const Item& item) {
    const int64_t feature = Rows::head_of(stash_.get_bytes(item.row)).feature;
    losses.note(loss, "feature ", feature, linked_kind && item.id != 0 ? cat(" with entity_id ", item.id) : "");
}

size_t Table::measure(const Path& path, Reach& found) {
    constexpr auto largest = static_cast<double>(largest_integer) / 2;
    if (path.size() > limits::vertices_per_feature)
        throw Error("it has more than ", limits::vertices_per_feature, " vertices");
    const XY most = unit_.is_angle ? XY{400, 100} * (1 / unit_.size) : XY{largest, largest};
    for (const XY place : path.xy) {
        if (!(std::abs(place.x) <= most.x && std::abs(place.y) <= most.y)) {
            throw Error("the vertex ", place,
                        unit_.is_angle && is_finite(place)
                            ? " is no longitude and latitude. State the true coordinate system with -a_srs"
                            : " does not fit a coordinate's field");
        }
        found.box.add(place);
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

Item& Table::add_item(Kind kind, const Feature& feature, Stash::Ticket row, bool has_z) {
    ThemeDraft& theme = themes[kind];
    theme.has_z = theme.has_z || has_z;
    Item& item = theme.items.emplace_back();
    item.theme = &theme;
    item.id = feature.id;
    item.row = row;
    if (kind == Kind::line && linked_kind) item.links.assign(feature.references.begin(), feature.references.end());
    if (kind != Kind::line && linked_kind == kind) item.links = feature.listed_lines;
    return item;
}

void Table::sign(const Item& item, std::optional<Vertex> anchor) {
    if (!linked_kind) return;
    if (anchor && std::isnan(anchor->z)) anchor->z = 0;
    const RowHead head = Rows::head_of(rows.bytes());
    sum_of_fingerprints += fingerprint(item.theme->kind, item.id, trim_end({head.code.data(), head.code.size()}),
                                       item.links, anchor, item.outline);
}

}  // namespace frmts::ccogif
