// The `lintype` rule: section 2.7. What is a road rests on the letters of polytype, so these are warnings.

#include "frmts/csd/rules/rules.h"

namespace frmts::csd {

void check_line_types(const Inspection& in) {
    std::vector<Use> uses;
    for (const Polygon& polygon : in.plan.polygons) uses.push_back(use_of(polygon));
    for (size_t line = 0; line < in.plan.lines.size(); ++line) {
        int lots = 0;
        int roads = 0;
        int tenure = 0;
        bool bounds_interest = false;
        in.for_each_beside(line, [&](uint32_t polygon) {
            bounds_interest |= in.roles[polygon] == Role::interest;
            if (in.roles[polygon] != Role::tenure) return;
            ++tenure;
            lots += uses[polygon] == Use::lot ? 1 : 0;
            roads += uses[polygon] == Use::road ? 1 : 0;
        });
        const std::string_view type = in.plan.lines[line].type;
        // The guide does not rank a water boundary.
        if (type.empty() || type == "W") continue;
        const auto expect = [&](std::string_view letters, const char* where) {
            if (type.size() == 1 && letters.find(type[0]) != std::string_view::npos) return;
            in.log.report(rule_warning("lintype"), in.network.line_subject(line), "its lintype is ", quote(type),
                          ", but a line ", where, " is ", letters[0]);
        };
        // A line that leads to a hole has one polygon on both sides.
        const Sides& sides = in.shapes.sides();
        const bool is_two_sided =
            tenure == 2 && !sides.left[line].empty() && !sides.right[line].empty() &&
            std::find_first_of(sides.left[line].begin(), sides.left[line].end(), sides.right[line].begin(),
                               sides.right[line].end()) == sides.left[line].end();
        if (is_two_sided && lots == 1 && roads == 1) expect("R", "between a road and a lot");
        if (is_two_sided && lots == 2) expect("I", "between two lots");
        if (is_two_sided && roads == 2) expect("C", "between two roads");
        // Beyond the plan's edge there may be a road.
        if (tenure == 1 && lots == 1 && bounds_interest) expect("IRC", "that a lot shares with an easement");
    }
}

}  // namespace frmts::csd
