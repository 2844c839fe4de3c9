// References against each other and against the geometry.
#include "frmts/ccogif/rules/validate.h"
#include "frmts/common/geometry/locate.h"
#include "frmts/common/geometry/validity.h"

namespace frmts::ccogif {
namespace {

/// Checks points, then lines, then areas, since each needs what was noted of the ones before.
class TopologyCheck {
  public:
    TopologyCheck(Entities& entities, Shapes& shapes)
        : entities_(entities),
          shapes_(shapes),
          content_(entities.data_set().content),
          log_(entities.log()),
          locations_(entities.count(Kind::line)),
          is_side_seen_(2 * size_t{entities.count(Kind::line)}),
          has_shape_(entities.count(Kind::area)) {}

    void run() {
        for (uint32_t point = 0; point < entities_.count(Kind::point); ++point) check_point(point);
        std::sort(listings_.begin(), listings_.end());
        for (uint32_t line = 0; line < entities_.count(Kind::line); ++line) check_line(line);
        for (uint32_t area = 0; area < entities_.count(Kind::area); ++area) check_area(area);
        for (uint32_t line = 0; line < entities_.count(Kind::line); ++line) check_unlisted_sides(line);
    }

  private:
    [[nodiscard]] Subject line_subject(uint32_t line) const {
        return entities_.subject({Kind::line, line}).at(locations_[line]);
    }

    void check_point(uint32_t point) {
        const Entity self{Kind::point, point};
        const std::optional<Vertex> position = entities_.position(self);
        const int64_t id = entities_.id(self);
        entities_.listed_lines(self, ids_);
        for (const int64_t line_id : ids_) {
            const uint32_t line = entities_.find(Kind::line, line_id, self);
            if (line == not_found) continue;
            listings_.emplace_back(point, line);
            const LineReferences references = entities_.references(line);
            const int64_t start = references[entity::start_node];
            const int64_t end = references[entity::end_node];
            if (start == id || end == id || start == 0 || end == 0) continue;
            log_.report(rule_warning("reference"),
                        entities_.subject(self).at(position ? std::optional(position->xy) : std::nullopt),
                        "it lists line ", line_id, ", whose nodes are ", start, " and ", end);
        }
    }

    void check_line(uint32_t line) {
        const LineReferences references = entities_.references(line);
        const bool has_shape = shapes_.line(line, false, path_);
        if (has_shape) locations_[line] = midpoint(path_.xy[(path_.size() - 1) / 2], path_.xy[path_.size() / 2]);
        for (const size_t end : {entity::start_node, entity::end_node}) {
            const std::optional<Vertex> node = shapes_.node(references[end], line);
            if (!node) continue;
            const auto listing = std::pair(entities_.find(Kind::point, references[end], {Kind::line, line}), line);
            if (content_[point_to_line] == 'T' && !std::binary_search(listings_.begin(), listings_.end(), listing)) {
                log_.report(rule_error("reference"), line_subject(line).at(node->xy), "its node ", references[end],
                            " does not list it");
            }
            if (!has_shape) continue;
            const XY tip = end == entity::start_node ? path_.xy.front() : path_.xy.back();
            if (tip == node->xy || shares_gap_with_target(references, references[end])) continue;
            log_.report(rule_error("node-gap"), line_subject(line).at(tip), "it ",
                        end == entity::start_node ? "starts" : "ends", " at ", tip, ", but its node ", references[end],
                        " is at ", node->xy, ". Move one to the other");
        }
    }

    // A collocated line has no ends of its own to repair.
    bool shares_gap_with_target(const LineReferences& references, int64_t node) {
        const uint32_t target = entities_.find(Kind::line, references[entity::collocated]);
        if (target == not_found) return false;
        const LineReferences theirs = entities_.references(target);
        return theirs[entity::start_node] == node || theirs[entity::end_node] == node;
    }

    void check_area(uint32_t area) {
        const Subject where = entities_.subject({Kind::area, area});
        const std::optional<Vertex> inside = entities_.inside_point(area);
        const Surface* surface = shapes_.area(area, false);
        if (surface == nullptr) return;
        if (const std::optional<Invalidity> fault = validity_.check(*surface)) {
            log_.report(rule_error("ring"), where.at(fault->location), fault->reason, " at ", fault->location);
        } else {
            has_shape_[area] = true;
            for (const uint32_t line : shapes_.repeated_lines())
                is_side_seen_[2 * size_t{line}] = is_side_seen_[2 * size_t{line} + 1] = true;
            for (size_t edge = 0; edge < shapes_.edge_lines().size(); ++edge) {
                check_side(entities_.id({Kind::area, area}), shapes_.edge_lines()[edge], shapes_.side_of_edge(edge));
            }
        }
        if (content_[inside_points] == 'T' && (!inside || locate(inside->xy, *surface) == Location::outside)) {
            log_.report(rule_error("inside-point"), where.at(inside ? inside->xy : surface->rings[0].xy[0]),
                        inside ? cat("its inside point ", inside->xy, " lies outside it. Move the point inside")
                               : "it has no inside point");
        }
    }

    void check_side(int64_t area_id, uint32_t line, Side side) {
        const LineReferences references = entities_.references(line);
        const bool is_left = references[entity::left_area] == area_id;
        const bool is_right = references[entity::right_area] == area_id;
        if (area_id == 0) return;
        if (is_left) is_side_seen_[2 * size_t{line}] = true;
        if (is_right) is_side_seen_[2 * size_t{line} + 1] = true;
        if (side == Side::neither || (side == Side::left ? is_left : is_right)) return;
        const char* const true_side = side == Side::left ? "left" : "right";
        if (is_left || is_right) {
            // A closed line that is collocated has no way to say that it runs against its target.
            const bool is_unsure =
                references[entity::collocated] != 0 && references[entity::start_node] == references[entity::end_node];
            log_.report(is_unsure ? rule_warning("side") : rule_error("side"), line_subject(line), "it has area ",
                        area_id, " on its ", is_left ? "left" : "right", ", but the area lies on its ", true_side,
                        ". Swap its areas");
        } else if (content_[line_to_area] == 'T') {
            log_.report(rule_error("side"), line_subject(line), "it bounds area ", area_id,
                        " but has it on neither side. The area lies on its ", true_side);
        }
    }

    void check_unlisted_sides(uint32_t line) {
        const LineReferences references = entities_.references(line);
        if (references[entity::left_area] == references[entity::right_area]) return;
        for (const size_t side : {entity::left_area, entity::right_area}) {
            const uint32_t area = entities_.find(Kind::area, references[side], {Kind::line, line});
            if (area == not_found || !has_shape_[area] || is_side_seen_[2 * size_t{line} + side - entity::left_area])
                continue;
            log_.report(rule_error("side"), line_subject(line), "it has area ", references[side], " on its ",
                        side == entity::left_area ? "left" : "right", ", but is no part of that area's boundary");
        }
    }

    Entities& entities_;
    Shapes& shapes_;
    const std::string& content_;
    ProblemLog& log_;
    std::vector<std::pair<uint32_t, uint32_t>> listings_;  ///< A point, and a line that it lists.
    std::vector<std::optional<XY>> locations_;
    std::vector<bool> is_side_seen_;
    std::vector<bool> has_shape_;
    std::vector<int64_t> ids_;
    Path path_;
    ValidityChecker validity_;
};

}  // namespace

void check_topology(Entities& entities, Shapes& shapes) {
    TopologyCheck(entities, shapes).run();
}

}  // namespace frmts::ccogif
