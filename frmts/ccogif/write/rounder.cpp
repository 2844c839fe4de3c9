#include "frmts/ccogif/write/rounder.h"

#include "frmts/ccogif/write/encode.h"

namespace frmts::ccogif {
namespace {

bool is_near(const Path& a, const Path& b, double tolerance) {
    if (a.size() != b.size() || a.arc_mids != b.arc_mids) return false;
    for (size_t i = 0; i < a.size(); ++i) {
        if (distance(a.xy[i], b.xy[i]) > tolerance || std::abs(a.vertex(i).z - b.vertex(i).z) > 0.001) return false;
    }
    return true;
}

// A few last bits are lost where a value has been through decimal text.
bool is_unchanged(double before, double after) {
    return std::abs(before - after) <= 1e-14 * std::abs(before);
}

}  // namespace

void reduce_figure(Path& path, Item::Form form) {
    Path kept;
    auto mid = path.arc_mids.begin();
    for (size_t i = 0; i < path.size(); ++i) {
        if (mid != path.arc_mids.end() && *mid == i) {
            ++mid;
        } else if (form != Item::Form::figure_ends || i == 0 || i + 1 == path.size()) {
            kept.push(path.vertex(i), !path.z.empty());
        }
    }
    path = std::move(kept);
}

double Rounder::flat_z(const ThemeDraft& theme) const {
    return theme.table != nullptr && theme.table->has_undefined_z ? undefined_z : flat_z_;
}

double Rounder::round_height(double z) const {
    return z == undefined_z ? z : round_to_axis(frame_.z, z);
}

Vertex Rounder::round(const Vertex& place, double flat_z) const {
    return {{round_to_axis(frame_.x, place.xy.x), round_to_axis(frame_.y, place.xy.y)},
            std::isfinite(place.z) ? round_height(place.z) : flat_z};
}

void Rounder::round(Path& path, double flat_z) const {
    for (XY& place : path.xy) place = {round_to_axis(frame_.x, place.x), round_to_axis(frame_.y, place.y)};
    for (double& z : path.z) z = round_height(z);
    path.z.resize(path.size(), flat_z);
}

XY Rounder::snap(XY numbers) const {
    return round({{frame_.x.coordinate(numbers.x), frame_.y.coordinate(numbers.y)}, 0}, 0).xy;
}

bool Rounder::keeps(XY place) const {
    return is_unchanged(place.x, frame_.x.coordinate(round_to_axis(frame_.x, place.x))) &&
           is_unchanged(place.y, frame_.y.coordinate(round_to_axis(frame_.y, place.y)));
}

bool Rounder::keeps_height(double z) const {
    return std::isnan(z) || is_unchanged(z, frame_.height(round_height(z)));
}

void Rounder::stored_path(const Item& line, Path& path) {
    stash_.get(line.shape, path);
    if (line.form == Item::Form::numbers) return;
    line.form == Item::Form::given ? stroke_finely(path, unit_) : reduce_figure(path, line.form);
    round(path, flat_z(*line.theme));
}

void Rounder::drawn_path(const Item& line, Path& path) {
    if (line.form == Item::Form::given || line.form == Item::Form::numbers) return stored_path(line, path);
    stash_.get(line.shape, path);
    const std::vector<XY> exact = path.xy;
    round(path, flat_z(*line.theme));
    for (size_t i = 1; i + 1 < path.size(); ++i)
        path.xy[i] = {frame_.x.number(exact[i].x), frame_.y.number(exact[i].y)};
}

void Rounder::rings(const Item& area, PathList& rings) {
    stash_.get(area.shape, rings);
    for (Path& ring : rings) {
        stroke_finely(ring, unit_);
        round(ring, flat_z(*area.theme));
    }
}

std::optional<Item::Form> Rounder::figure_form(const Item& line, const FigureAttributes& figure, bool is_lenient) {
    using Outcome = FigureAttributes::Outcome;
    Path given;
    stash_.get(line.shape, given);
    const std::string row(stash_.get_bytes(line.row));
    std::vector<std::string_view> values;
    line.theme->table->rows.split(row, values);
    Path drawn;
    const auto draw = [&](Item::Form form) {
        drawn = given;
        reduce_figure(drawn, form);
        for (XY& place : drawn.xy) {
            const XY numbers = round({place, 0}, 0).xy;
            place = {frame_.x.coordinate(numbers.x), frame_.y.coordinate(numbers.y)};
        }
        return figure.draw([&](size_t attribute) { return values[attribute]; }, frame_, drawn);
    };
    for (const Item::Form form : {Item::Form::figure_ends, Item::Form::figure_vertices}) {
        const Outcome outcome = draw(form);
        if (outcome == Outcome::plain_line) return Item::Form::given;
        if (outcome == Outcome::drawn && is_near(drawn, given, millimetre_in(unit_))) return form;
        if (form == Item::Form::figure_ends || !given.arc_mids.empty()) continue;
        // A stroked arc still lies on its figure.
        if (outcome == Outcome::drawn ? given.size() > 2 : is_lenient) return form;
    }
    return std::nullopt;
}

}  // namespace frmts::ccogif
