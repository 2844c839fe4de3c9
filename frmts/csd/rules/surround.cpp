// The `surround` rule. Where the lots and roads fill the surrounds exactly, stepping over any line enters as many of
// the one as of the other. The lines where that fails outline the gaps and the overlaps.
#include <map>
#include <numeric>

#include "frmts/common/geometry/arcs.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

struct Outline {
    XY base;
    std::vector<uint32_t> lines;
    double excess_area = 0;
    bool is_explained = true;
};

class JoinedPoints {
  public:
    explicit JoinedPoints(size_t points) : parent_(points) { std::iota(parent_.begin(), parent_.end(), 0); }
    uint32_t root(uint32_t point) {
        while (parent_[point] != point) point = parent_[point] = parent_[parent_[point]];
        return point;
    }
    void join(uint32_t a, uint32_t b) { parent_[root(a)] = root(b); }

  private:
    std::vector<uint32_t> parent_;
};

void report(const Inspection& in, const Outline& outline, const std::vector<Role>& roles) {
    constexpr size_t most_named = 8;
    const Sides& sides = in.shapes.sides();
    std::string names;
    uint32_t blamed = not_found;
    for (size_t i = 0; i < outline.lines.size(); ++i) {
        const uint32_t line = outline.lines[i];
        if (i <= most_named) names += cat(i == 0 ? "" : ", ", i < most_named ? cat(in.plan.lines[line].id) : "...");
        for (const Slice<uint32_t>& side : {sides.left[line], sides.right[line]}) {
            for (const uint32_t polygon : side) {
                if (roles[polygon] == Role::interest) continue;
                if (blamed == not_found || (roles[polygon] == Role::surround && roles[blamed] != Role::surround))
                    blamed = polygon;
            }
        }
    }
    const char* const fault = outline.excess_area < 0 ? "the lots and roads leave a gap in the surround, of "
                                                      : "lots or roads overlap or lie outside the surround, by ";
    in.log.report(rule_error("surround"),
                  subject(in.plan.polygons[blamed]).at(in.network.line_subject(outline.lines[0]).location), fault,
                  Fixed{std::abs(outline.excess_area), 2}, " m\xC2\xB2 net, along lines ", names,
                  ". They must fill it exactly");
}

}  // namespace

void check_surround(const Inspection& in, const std::vector<bool>& is_coincident) {
    std::vector<Role> roles;
    std::vector<bool> is_broken;
    for (size_t i = 0; i < in.plan.polygons.size(); ++i) {
        roles.push_back(role_of(in.plan.polygons[i]));
        is_broken.push_back(roles[i] != Role::interest && in.shapes.polygon(i) == nullptr);
    }
    const auto has = [&](Role role) { return std::find(roles.begin(), roles.end(), role) != roles.end(); };
    if (!has(Role::surround)) {
        return in.log.report(rule_error("surround"), {"file"},
                             "there is no surround. Add a polygon round the whole survey, with SURROUND as polyident1");
    }
    // A plan of interests alone has nothing to fill its surround with.
    if (!has(Role::tenure) && has(Role::interest)) return;

    const Sides& sides = in.shapes.sides();
    const auto excess = [&](Slice<uint32_t> polygons) {
        int sum = 0;
        for (const uint32_t i : polygons) sum += roles[i] == Role::tenure ? 1 : roles[i] == Role::surround ? -1 : 0;
        return sum;
    };
    JoinedPoints joined(in.plan.points.size());
    std::vector<std::pair<uint32_t, int>> jumps;
    std::vector<bool> touches_broken(in.plan.points.size());
    Path path;
    for (uint32_t line = 0; line < in.plan.lines.size(); ++line) {
        const LineLinks& links = in.network.links(line);
        const auto broken = [&](uint32_t polygon) { return is_broken[polygon]; };
        if (std::any_of(sides.left[line].begin(), sides.left[line].end(), broken) ||
            std::any_of(sides.right[line].begin(), sides.right[line].end(), broken)) {
            if (links.from != not_found) touches_broken[links.from] = true;
            if (links.to != not_found) touches_broken[links.to] = true;
        }
        const int jump = excess(sides.left[line]) - excess(sides.right[line]);
        if (jump == 0 || !in.shapes.line(line, path)) continue;
        jumps.emplace_back(line, jump);
        joined.join(links.from, links.to);
    }
    std::map<uint32_t, Outline> outlines;
    std::vector<bool> root_touches_broken(in.plan.points.size());
    for (const auto& [line, jump] : jumps) {
        const LineLinks& links = in.network.links(line);
        const uint32_t root = joined.root(links.from);
        in.shapes.line(line, path);
        Outline& outline = outlines.try_emplace(root, Outline{path.xy[0], {}}).first->second;
        outline.lines.push_back(line);
        outline.excess_area += jump * signed_area(path, outline.base);
        outline.is_explained = outline.is_explained && is_coincident[line];
        if (touches_broken[links.from] || touches_broken[links.to]) root_touches_broken[root] = true;
    }
    // Doubled lines and open rings have their own reports, which name the cause.
    for (const auto& [root, outline] : outlines) {
        if (!outline.is_explained && !root_touches_broken[root]) report(in, outline, roles);
    }
}

}  // namespace frmts::csd
