// The `coincident-line` and `undissected-line` rules: lines may meet only at their ends. Arcs are taken as arcs.

#include <map>
#include <set>

#include "frmts/common/geometry/segment.h"
#include "frmts/common/limits.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

// Coordinates are rounded to a millimetre, so a point on a line may lie this far off it.
constexpr double on_line = 0.002;

enum class LineRank { tie, interest, cadastral };

LineRank rank_of(const Inspection& in, size_t line) {
    const std::string_view type = in.plan.lines[line].type;
    LineRank rank = type == "E" || type == "K" ? LineRank::interest : LineRank::tie;
    in.for_each_beside(line, [&](uint32_t polygon) {
        rank = std::max(rank, in.roles[polygon] == Role::interest ? LineRank::interest : LineRank::cadastral);
    });
    return rank;
}

class Contacts {
  public:
    explicit Contacts(const Inspection& in) : in_(in), is_coincident_(in.plan.lines.size()) {}

    std::vector<bool> check() {
        gather_segments();
        index_pieces().for_each_pair(
            [&](size_t i, size_t k) { compare(segments_[pieces_[i]], segments_[pieces_[k]]); });
        std::set<std::pair<uint32_t, uint32_t>> crossed;
        std::set<std::pair<uint32_t, uint32_t>> met;
        for (const Contact& contact : contacts_) {
            if (coincident_.count(std::minmax(contact.line, contact.other)) > 0) continue;
            const Subject where = subject(in_.plan.lines[contact.line]).at(contact.location);
            const int64_t other = in_.plan.lines[contact.other].id;
            if (contact.point == not_found && crossed.emplace(contact.line, contact.other).second) {
                in_.log.report(rule_error("undissected-line"), where, "line ", other,
                               " crosses it. Add a point there and split both lines");
            } else if (contact.point != not_found && met.emplace(contact.line, contact.point).second) {
                in_.log.report(rule_error("undissected-line"), where, "line ", other, " meets it at point ",
                               in_.plan.points[contact.point].id, ", which is not one of its ends. Split it there");
            }
        }
        return is_coincident_;
    }

  private:
    struct LineSegment {
        Segment segment;
        uint32_t line;
    };

    /// `other` crosses `line`, or ends on it at `point`.
    struct Contact {
        uint32_t line;
        uint32_t other;
        uint32_t point;
        XY location;
    };

    // A line that repeats another exactly is left out, so that many of them do not make many more pairs.
    void gather_segments() {
        std::map<std::pair<uint32_t, uint32_t>, uint32_t> straight_lines;
        Path path;
        for (uint32_t line = 0; line < in_.plan.lines.size(); ++line) {
            ranks_.push_back(rank_of(in_, line));
            if (!in_.shapes.line(line, path)) continue;
            const LineLinks& links = in_.network.links(line);
            if (path.size() == 2) {
                if (links.from == links.to) continue;
                const auto [first, is_new] = straight_lines.emplace(std::minmax(links.from, links.to), line);
                if (!is_new) {
                    report_coincidence(first->second, line, midpoint(path.xy[0], path.xy[1]));
                    continue;
                }
            }
            for_each_segment(path, [&](const Segment& segment, size_t, size_t) {
                segments_.push_back({segment, line});
            });
        }
    }

    // A long slanting line would have a box that holds the whole plan.
    BoxIndex index_pieces() {
        constexpr double most_pieces = 32;
        double total = 0;
        for (const LineSegment& each : segments_) total += each.segment.length();
        const double longest = std::max(1.0, 2 * total / static_cast<double>(segments_.size() + 1));
        std::vector<Box> boxes;
        for (uint32_t i = 0; i < segments_.size(); ++i) {
            const Segment& segment = segments_[i].segment;
            const int count = segment.arc ? 1 : static_cast<int>(std::min(most_pieces, 1 + segment.length() / longest));
            for (int k = 0; k < count; ++k) {
                const Box box =
                    count == 1 ? segment.box() : box_of(segment.at(1.0 * k / count), segment.at((k + 1.0) / count));
                boxes.push_back(box.grown(on_line));
                pieces_.push_back(i);
            }
        }
        return BoxIndex(boxes);
    }

    void report_coincidence(uint32_t a, uint32_t b, XY location) {
        const auto [first, second] = std::minmax(a, b);
        if (!coincident_.emplace(first, second).second) return;
        is_coincident_[a] = is_coincident_[b] = true;
        in_.log.report(rule_error("coincident-line"), subject(in_.plan.lines[second]).at(location),
                       "it runs along line ", in_.plan.lines[first].id,
                       ". Keep one line there, and use it in both polygons");
    }

    [[nodiscard]] bool is_near_end(uint32_t line, XY location) const {
        const LineLinks& links = in_.network.links(line);
        return distance(location, *in_.network.location(links.from)) <= 2 * on_line ||
               distance(location, *in_.network.location(links.to)) <= 2 * on_line;
    }

    void add(const Contact& contact) {
        if (contacts_.size() == limits::problems) throw Error("validation stopped at ", limits::problems, " problems");
        contacts_.push_back(contact);
    }

    void find_ends_on(const LineSegment& passing, uint32_t line) {
        for (const uint32_t point : {in_.network.links(line).from, in_.network.links(line).to}) {
            const XY end = *in_.network.location(point);
            if (!is_near_end(passing.line, end) && passing.segment.distance_to(end) <= on_line)
                add({passing.line, line, point, end});
        }
    }

    void compare(const LineSegment& a, const LineSegment& b) {
        if (a.line == b.line) return;
        if (const std::optional<XY> middle = find_overlap(a.segment, b.segment, on_line))
            return report_coincidence(a.line, b.line, *middle);
        // Ties may pass over anything, and one interest over another.
        const auto [low, high] = std::minmax(ranks_[a.line], ranks_[b.line]);
        if (low == LineRank::tie || high != LineRank::cadastral) return;
        const size_t before = contacts_.size();
        find_ends_on(a, b.line);
        find_ends_on(b, a.line);
        if (contacts_.size() > before) return;

        crossings_.clear();
        find_crossings(a.segment, b.segment, on_line, crossings_);
        const bool is_a_split = low == high ? a.line > b.line : ranks_[a.line] == high;
        for (const XY location : crossings_) {
            if (!is_near_end(a.line, location) && !is_near_end(b.line, location))
                add({is_a_split ? a.line : b.line, is_a_split ? b.line : a.line, not_found, location});
        }
    }

    const Inspection& in_;
    std::vector<LineRank> ranks_;
    std::vector<LineSegment> segments_;
    std::vector<uint32_t> pieces_;  ///< The segment of each box.
    std::vector<Contact> contacts_;
    std::vector<XY> crossings_;
    std::set<std::pair<uint32_t, uint32_t>> coincident_;
    std::vector<bool> is_coincident_;
};

}  // namespace

std::vector<bool> check_line_contacts(const Inspection& in) {
    return Contacts(in).check();
}

}  // namespace frmts::csd
