#include "frmts/ccogif/write/framing.h"

#include "frmts/ccogif/bounds.h"
#include "frmts/ccogif/write/encode.h"

namespace frmts::ccogif {
namespace {

Frame frame_of(const DataSetDraft& data_set) {
    ProblemLog unheard("byte", false);
    return make_frame(data_set.header, data_set.unit, {"data set"}, unheard);
}

/// Which of the source's header values are still true of the coordinates.
class SourceFit {
  public:
    SourceFit(DataSetDraft& data_set, Stash& stash)
        : data_set_(data_set),
          stash_(stash),
          rounder_(stash, frame_of(data_set), data_set.unit, 0),
          bounds_(data_set.header, rounder_.frame()) {}

    void see_lines() {
        data_set_.for_each_theme(Kind::line, [&](const ThemeDraft& theme) {
            const std::optional<FigureAttributes> figure = FigureAttributes::find(theme.table->rows.columns());
            for (const Item& line : theme.items) {
                if (line.follows_lines) continue;
                const Item::Form form =
                    figure ? rounder_.figure_form(line, *figure, true).value_or(line.form) : line.form;
                stash_.get(line.shape, path_);
                if (form != Item::Form::given) reduce_figure(path_, form);
                see(path_);
            }
        });
    }

    void see_points_and_areas() {
        data_set_.for_each_item(Kind::point, [&](const Item& point) { see(point.place); });
        PathList rings;
        data_set_.for_each_item(Kind::area, [&](const Item& area) {
            if (area.follows_lines || area.shape == Stash::nothing) return;
            stash_.get(area.shape, rings);
            for (Path& ring : rings) see(ring);
        });
    }

    bool is_on_grid = true;
    bool has_heights_on_grid = true;
    std::array<bool, 2> is_in_bounds{true, true};  ///< By each reading of the pairs.
    bool is_in_range = true;

  private:
    void see(Path& path) {
        stroke_finely(path, data_set_.unit);
        for (size_t i = 0; i < path.size(); ++i) see({path.xy[i], path.z.empty() ? not_given : path.z[i]});
    }

    void see(const Vertex& vertex) {
        is_on_grid = is_on_grid && rounder_.keeps(vertex.xy);
        has_heights_on_grid = has_heights_on_grid && rounder_.keeps_height(vertex.z);
        for (size_t reading = 0; reading < 2; ++reading)
            is_in_bounds[reading] = is_in_bounds[reading] && bounds_.holds(vertex.xy, reading == 1);
        is_in_range = is_in_range && (std::isnan(vertex.z) || bounds_.holds_height(vertex.z));
    }

    DataSetDraft& data_set_;
    Stash& stash_;
    Rounder rounder_;
    Bounds bounds_;
    Path path_;
};

// Near the middle of the data, so that a REAL's ten digits go furthest.
double choose_origin(double low, double high, bool is_angle) {
    const double step = is_angle ? 1 : 1000;
    if (!(low <= high) || (low <= 0 && high >= 0 && high - low < (is_angle ? 10 : 1e6))) return 0;
    return std::round((low + high) / 2 / step) * step;
}

void state_axes(DataSetDraft& data_set, const Box& box, const WriteOptions& options) {
    const bool is_angle = data_set.unit.is_angle;
    const ValueType type = options.coordinate_type.value_or(is_angle ? ValueType::dms : ValueType::real);
    const char* const own_unit = is_angle ? nullptr : name_of_length_unit(data_set.unit.size);
    const double to_file = own_unit != nullptr ? 1 : data_set.unit.size;
    const XY middle{choose_origin(box.low.x * to_file, box.high.x * to_file, is_angle),
                    choose_origin(box.low.y * to_file, box.high.y * to_file, is_angle)};
    const XY origin = options.origin ? *options.origin * to_file : type == ValueType::real ? middle : XY{0, 0};
    for (const auto& [axis, value] :
         {std::pair(&data_set.header.x, origin.x), std::pair(&data_set.header.y, origin.y)}) {
        axis->type = name_of(type);
        axis->units = is_angle ? "DEGREES" : own_unit != nullptr ? own_unit : "METRES";
        axis->origin =
            is_angle ? std::round(value * ticks_per_degree) / ticks_per_degree : round_to_axis({type}, value);
    }
}

void state_heights(DataSetDraft& data_set, const Reach& reach, const WriteOptions& options, bool keeps_unit) {
    const char* const own_unit = name_of_length_unit(data_set.unit.height);
    const bool is_whole =
        options.coordinate_type == ValueType::integer && reach.has_whole_heights && own_unit != nullptr;
    data_set.header.z.type = name_of(is_whole ? ValueType::integer : ValueType::real);
    if (!keeps_unit) data_set.header.z.units = own_unit != nullptr ? own_unit : "METRES";
}

void state_height_range(DataSetHeader& header, const Reach& reach, const Frame& frame) {
    const bool has_heights = reach.lowest <= reach.highest;
    header.z_min = has_heights ? round_to_axis(frame.z, reach.lowest) : 0;
    header.z_max = has_heights ? round_to_axis(frame.z, reach.highest) : 0;
}

// The corners are absolute, and lie a step outside the data so that no rounding leaves a vertex out.
void state_bounds(DataSetHeader& header, const Box& box, const Frame& frame) {
    header.bound_count = box.empty() ? 0 : 4;
    const auto outward = [&](double coordinate, const Axis& axis, double sign) {
        const double steps = frame.is_geographic ? 3600 : 1;
        const double number = frame.is_geographic ? coordinate / frame.degree : coordinate / axis.scaled(1);
        return sign * std::ceil(sign * number * steps + (axis.type == ValueType::integer ? 0 : 0.01)) / steps;
    };
    const XY low{outward(box.low.x, frame.x, -1), outward(box.low.y, frame.y, -1)};
    const XY high{outward(box.high.x, frame.x, 1), outward(box.high.y, frame.y, 1)};
    header.bounds = {{{low.x, low.y}, {low.x, high.y}, {high.x, high.y}, {high.x, low.y}}};
}

// The step of a REAL's last digit at the far edge of the data, in the CRS's unit.
double coarsest_step(const Axis& axis, double low, double high) {
    const double farthest = std::max(std::abs(axis.number(low)), std::abs(axis.number(high)));
    return axis.type == ValueType::real && farthest > 0
               ? axis.scaled(std::pow(10.0, std::floor(std::log10(farthest)) - 9))
               : 0;
}

}  // namespace

std::optional<Frame> frame_of_unedited(DataSetDraft& data_set, Workshop& workshop) {
    if (workshop.options.coordinate_type || workshop.options.origin) return std::nullopt;
    // The checksum does not cover the attributes that arcs are drawn from.
    const auto has_figures = [](const Table& table) {
        return table.has_curves || FigureAttributes::find(table.rows.columns());
    };
    SourceFit fit(data_set, workshop.stash);
    if (data_set.any_table(has_figures)) fit.see_lines();
    return fit.is_on_grid && fit.has_heights_on_grid ? std::optional(frame_of(data_set)) : std::nullopt;
}

Framing choose_frame(DataSetDraft& data_set, Workshop& workshop) {
    const WriteOptions& options = workshop.options;
    const bool may_keep = data_set.has_source_frame && !options.coordinate_type && !options.origin;
    SourceFit fit(data_set, workshop.stash);
    if (may_keep) {
        fit.see_lines();
        fit.see_points_and_areas();
    }
    const bool keeps_axes = may_keep && fit.is_on_grid;
    const bool keeps_heights = may_keep && fit.has_heights_on_grid;

    Reach reach;
    for (const GroupDraft& group : data_set.groups) {
        for (const Table* table : group.tables) reach.add(table->reach);
    }
    // A height's unit may also name its origin, which is worth keeping where the unit needs no conversion.
    const bool keeps_height_unit =
        (data_set.header.group_count || !data_set.header.z.units.empty()) && frame_of(data_set).z.scaled(1) == 1;
    if (!keeps_axes) state_axes(data_set, reach.box, options);
    if (!keeps_heights) state_heights(data_set, reach, options, keeps_height_unit);
    const Frame frame = frame_of(data_set);
    if (!keeps_heights || !fit.is_in_range) state_height_range(data_set.header, reach, frame);
    if (!keeps_axes || !(fit.is_in_bounds[0] || fit.is_in_bounds[1])) state_bounds(data_set.header, reach.box, frame);
    const double step = std::max(coarsest_step(frame.x, reach.box.low.x, reach.box.high.x),
                                 coarsest_step(frame.y, reach.box.low.y, reach.box.high.y));
    if (!keeps_axes && !reach.box.empty() && step > 2 * millimetre_in(data_set.unit)) {
        workshop.losses.note(loss::coarse, "steps of ", Fixed{step / millimetre_in(data_set.unit), 0},
                             " mm in the one of layer ", shown(data_set.groups[0].tables[0]->name));
    }
    return {frame, keeps_axes && keeps_heights};
}

}  // namespace frmts::ccogif
