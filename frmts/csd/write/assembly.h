// A plan while it is put together, and the steps that do it.
#pragma once

#include <unordered_set>

#include "frmts/csd/ground.h"
#include "frmts/csd/roles.h"
#include "frmts/csd/write/draft.h"

namespace frmts::csd {

/// Points nearer than this would be one point to the `stray` rule.
constexpr double least_gap = 0.002;

struct Step {
    uint32_t line;
    bool backwards;
};

/// Of the line at the same index in the plan.
struct LineShape {
    uint32_t from = not_found;
    uint32_t to = not_found;
    CircularArc arc;  ///< With no centre where the line has no record 15.
    std::vector<XY> inner;
    bool is_new = false;  ///< Its blank values are to be computed.
};

/// Of the polygon at the same index in the plan.
struct Boundary {
    std::vector<Step> steps;
    bool is_new = false;        ///< Its blank values are to be computed.
    bool needs_angles = false;  ///< It is new, or one of its lines has been split.
};

/// Coordinates are in metres. Records refer to each other by index until store_shapes() is called.
class Assembly {
  public:
    Assembly(PlanDraft& draft, const WriteOptions& write_options, Losses& write_losses);

    /// A record without an id gets one. So does one whose id is taken, unless this is a copy, where that throws.
    uint32_t add_point(Point point);
    uint32_t add_line(Line line, LineShape shape);
    uint32_t add_polygon(Polygon polygon, Boundary boundary);

    [[nodiscard]] XY location(uint32_t point) const { return {plan.points[point].x, plan.points[point].y}; }
    /// As the reader will draw it.
    [[nodiscard]] Path path_of(uint32_t line) const;
    /// Fills the lines' ends and records 15 to 17 from `shapes` and `boundaries`.
    void store_shapes(const char* reverse_letter);

    /// By its name, or by a polytype that the user has given a meaning.
    [[nodiscard]] Role role_of(const Polygon& polygon) const;

    Plan& plan;
    const WriteOptions& options;
    Losses& losses;
    bool is_copy;
    std::vector<LineShape> shapes;
    std::vector<Boundary> boundaries;

  private:
    struct Ids {
        int64_t highest = 0;
        std::unordered_set<int64_t> taken;
    };

    int64_t claim(Ids& ids, int64_t wanted, const char* entity) const;

    Ids point_ids_;
    Ids line_ids_;
    Ids polygon_ids_;
};

inline XY to_millimetres(XY location) {
    return {std::round(location.x * 1000) / 1000, std::round(location.y * 1000) / 1000};
}

/// Moves the features of a copy that name their points or lines out of the draft and into the plan. Throws where one
/// names something that is not there.
void link_copied_features(PlanDraft& draft, Assembly& assembly);

/// Splits the plan's lines where the paths, which are about to be drawn, meet them.
void split_lines(const std::vector<Path*>& paths, double tolerance, Assembly& assembly);

/// Makes points, lines and polygons of the shapes that are left in the draft, and the surround of a new plan.
void draw_features(PlanDraft& draft, Assembly& assembly);

/// Fills the blanks of the points from `first` on.
void describe_new_points(Assembly& assembly, size_t first);

/// Gives what is new its types, distances, areas, label points and angles. `calculated` is their derivation.
void add_dimensions(Assembly& assembly, const Ground& ground, const char* calculated);

}  // namespace frmts::csd
