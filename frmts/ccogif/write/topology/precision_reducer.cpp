#include "frmts/ccogif/write/topology/precision_reducer.h"

#include "frmts/ccogif/encode.h"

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

void reduce_curve(Path& path, EntityDraft::Form form) {
    Path kept;
    auto mid = path.arc_mids.begin();
    for (size_t i = 0; i < path.size(); ++i) {
        if (mid != path.arc_mids.end() && *mid == i) {
            ++mid;
        } else if (form != EntityDraft::Form::curve_ends || i == 0 || i + 1 == path.size()) {
            kept.push(path.vertex(i), !path.z.empty());
        }
    }
    path = std::move(kept);
}

double PrecisionReducer::flat_z(const ThemeDraft& theme) const {
    return theme.layer != nullptr && theme.layer->has_undefined_z ? undefined_z : flat_z_;
}

double PrecisionReducer::round_height(double z) const {
    return z == undefined_z ? z : round_to_axis(format_.z, z);
}

Vertex PrecisionReducer::round(const Vertex& location, double flat_z) const {
    return {{round_to_axis(format_.x, location.xy.x), round_to_axis(format_.y, location.xy.y)},
            std::isfinite(location.z) ? round_height(location.z) : flat_z};
}

void PrecisionReducer::round(Path& path, double flat_z) const {
    auto mid = path.arc_mids.begin();
    for (size_t i = 0; i < path.size(); ++i) {
        XY& point = path.xy[i];
        if (mid != path.arc_mids.end() && *mid == i) {
            point = {round_real(format_.x.number(point.x)), round_real(format_.y.number(point.y))};
            ++mid;
        } else {
            point = {round_to_axis(format_.x, point.x), round_to_axis(format_.y, point.y)};
        }
    }
    for (double& z : path.z) z = round_height(z);
    path.z.resize(path.size(), flat_z);
}

XY PrecisionReducer::snap(XY numbers) const {
    return round({{format_.x.coordinate(numbers.x), format_.y.coordinate(numbers.y)}, 0}, 0).xy;
}

bool PrecisionReducer::keeps(XY location) const {
    return is_unchanged(location.x, format_.x.coordinate(round_to_axis(format_.x, location.x))) &&
           is_unchanged(location.y, format_.y.coordinate(round_to_axis(format_.y, location.y)));
}

bool PrecisionReducer::keeps_height(double z) const {
    return std::isnan(z) || is_unchanged(z, format_.height(round_height(z)));
}

void PrecisionReducer::stored_path(const EntityDraft& line, Path& path) {
    store_.get(line.shape, path);
    if (line.form == EntityDraft::Form::numbers) return;
    line.form == EntityDraft::Form::given ? stroke_finely(path, unit_) : reduce_curve(path, line.form);
    round(path, flat_z(*line.theme));
}

void PrecisionReducer::drawn_path(const EntityDraft& line, Path& path) {
    if (line.form == EntityDraft::Form::given || line.form == EntityDraft::Form::numbers)
        return stored_path(line, path);
    store_.get(line.shape, path);
    const std::vector<XY> exact = path.xy;
    round(path, flat_z(*line.theme));
    for (size_t i = 1; i + 1 < path.size(); ++i)
        path.xy[i] = {format_.x.number(exact[i].x), format_.y.number(exact[i].y)};
}

void PrecisionReducer::restore(Path& path) const {
    for (XY& point : path.xy) point = {format_.x.coordinate(point.x), format_.y.coordinate(point.y)};
}

SnapRounder::Cell PrecisionReducer::cell_of(XY point) const {
    const XY numbers = round({point, 0}, 0).xy;
    const auto size = [](const Axis& axis, double number) { return std::copysign(step_at(axis, number), number); };
    return {{format_.x.coordinate(numbers.x), format_.y.coordinate(numbers.y)},
            {size(format_.x, numbers.x), size(format_.y, numbers.y)}};
}

std::optional<EntityDraft::Form> PrecisionReducer::curve_form(const EntityDraft& line, const CurveAttributes& curve,
                                                              bool is_lenient) {
    using Outcome = CurveAttributes::Outcome;
    Path given;
    store_.get(line.shape, given);
    const std::string row(store_.get_bytes(line.row));
    std::vector<std::string_view> values;
    line.theme->layer->rows.split(row, values);
    Path drawn;
    const auto draw = [&](EntityDraft::Form form) {
        drawn = given;
        reduce_curve(drawn, form);
        for (XY& location : drawn.xy) {
            const XY numbers = round({location, 0}, 0).xy;
            location = {format_.x.coordinate(numbers.x), format_.y.coordinate(numbers.y)};
        }
        return curve.draw([&](size_t attribute) { return values[attribute]; }, format_, drawn);
    };
    for (const EntityDraft::Form form : {EntityDraft::Form::curve_ends, EntityDraft::Form::curve_vertices}) {
        const Outcome outcome = draw(form);
        if (outcome == Outcome::plain_line) return EntityDraft::Form::given;
        if (outcome == Outcome::drawn && is_near(drawn, given, millimetre_in(unit_))) return form;
        if (form == EntityDraft::Form::curve_ends || !given.arc_mids.empty()) continue;
        // A stroked arc still lies on its curve.
        if (outcome == Outcome::drawn ? given.size() > 2 : is_lenient) return form;
    }
    return std::nullopt;
}

}  // namespace frmts::ccogif
