// The `coincident-line` and `undissected-line` rules: lines may meet only at their ends.
#include <map>
#include <set>

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/box_index.h"
#include "frmts/common/geometry/segment.h"
#include "frmts/common/limits.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

// Coordinates are rounded to a millimetre, so a point on a line may lie this far off it.
constexpr double on_line = 0.002;

enum class LineRank { tie, interest, cadastral };

struct Foot {
    double offset;
    double chainage;
};

Foot foot_on(const Path& path, XY point) {
    Foot best{std::numeric_limits<double>::infinity(), 0};
    double chainage = 0;
    for (size_t i = 1; i < path.size(); ++i) {
        const XY a = path.xy[i - 1];
        const XY b = path.xy[i];
        const double along = nearest_fraction(point, a, b);
        const double offset = distance(point, a + (b - a) * along);
        if (offset < best.offset) best = {offset, chainage + along * distance(a, b)};
        chainage += distance(a, b);
    }
    return best;
}

XY point_along(const Path& path, double chainage) {
    for (size_t i = 1; i < path.size(); ++i) {
        const double step = distance(path.xy[i - 1], path.xy[i]);
        if (chainage < step) return path.xy[i - 1] + (path.xy[i] - path.xy[i - 1]) * (chainage / step);
        chainage -= step;
    }
    return path.xy.back();
}

// A place where `a` runs along `b`. Such a stretch starts and ends at an end of one or the other.
std::optional<XY> common_stretch(const Path& a, const Path& b) {
    std::vector<double> touches;
    if (foot_on(b, a.xy.front()).offset <= on_line) touches.push_back(0);
    if (foot_on(b, a.xy.back()).offset <= on_line) touches.push_back(length(a));
    for (const XY end : {b.xy.front(), b.xy.back()}) {
        if (const Foot foot = foot_on(a, end); foot.offset <= on_line) touches.push_back(foot.chainage);
    }
    std::sort(touches.begin(), touches.end());
    for (size_t i = 1; i < touches.size(); ++i) {
        const double span = touches[i] - touches[i - 1];
        const auto is_shared = [&](double part) {
            return foot_on(b, point_along(a, touches[i - 1] + span * part)).offset <= on_line;
        };
        if (span > 5 * on_line && is_shared(0.25) && is_shared(0.5) && is_shared(0.75)) {
            return point_along(a, touches[i - 1] + span / 2);
        }
    }
    return std::nullopt;
}

bool is_near_end(const Path& path, XY location) {
    return distance(location, path.xy.front()) <= 2 * on_line || distance(location, path.xy.back()) <= 2 * on_line;
}

class Contacts {
  public:
    explicit Contacts(const Inspection& in) : in_(in), is_coincident_(in.plan.lines.size()) {
        trace_lines();
        cut_pieces();
    }

    std::vector<bool> check() {
        check_equal_ends();
        check_points_on_lines();
        check_crossings();
        return is_coincident_;
    }

  private:
    struct Piece {
        XY from;
        XY to;
        uint32_t line;
    };

    void trace_lines() {
        const Sides& sides = in_.shapes.sides();
        std::vector<bool> is_interest;
        for (const Polygon& polygon : in_.plan.polygons) is_interest.push_back(role_of(polygon) == Role::interest);
        size_t added = 0;
        for (size_t line = 0; line < in_.plan.lines.size(); ++line) {
            Path& path = paths_.emplace_back();
            if (!in_.shapes.line(line, path)) path.clear();
            const size_t stored = path.size();
            if (!stroke(path, on_line / 8)) path = linearised(path);
            added += path.size() - stored;
            if (added > limits::stroked_vertices) {
                throw Error("line ", in_.plan.lines[line].row, ": checking the arcs needs more than ",
                            limits::stroked_vertices, " vertices");
            }
            const std::string_view type = in_.plan.lines[line].type;
            LineRank rank = type == "E" || type == "K" ? LineRank::interest : LineRank::tie;
            for (const Slice<uint32_t>& side : {sides.left[line], sides.right[line]}) {
                for (const uint32_t i : side)
                    rank = std::max(rank, is_interest[i] ? LineRank::interest : LineRank::cadastral);
            }
            ranks_.push_back(rank);
        }
    }

    // A long slanting line would have a box that holds the whole plan.
    void cut_pieces() {
        constexpr double most_pieces = 32;
        double total = 0;
        for (const Path& path : paths_) total += length(path);
        const double longest = std::max(1.0, 2 * total / static_cast<double>(paths_.size() + 1));
        std::vector<Box> boxes;
        for (uint32_t line = 0; line < paths_.size(); ++line) {
            const std::vector<XY>& xy = paths_[line].xy;
            for (size_t i = 1; i < xy.size(); ++i) {
                const XY step = xy[i] - xy[i - 1];
                const auto count = static_cast<int>(std::min(most_pieces, 1 + distance(xy[i], xy[i - 1]) / longest));
                for (int k = 0; k < count; ++k) {
                    pieces_.push_back({xy[i - 1], xy[i], line});
                    boxes.push_back(
                        box_of(xy[i - 1] + step * (1.0 * k / count), xy[i - 1] + step * ((k + 1.0) / count)));
                }
            }
        }
        index_ = BoxIndex(boxes);
        boxes_ = std::move(boxes);
    }

    // True where the two lines run together.
    bool check_coincidence(uint32_t a, uint32_t b) {
        const auto [entry, is_new] = compared_.try_emplace(std::minmax(a, b), false);
        if (!is_new) return entry->second;
        const std::optional<XY> location = common_stretch(paths_[a], paths_[b]);
        if (!location) return false;
        is_coincident_[a] = is_coincident_[b] = entry->second = true;
        in_.log.report(rule_error("coincident-line"), subject(in_.plan.lines[std::max(a, b)]).at(location),
                       "it runs along line ", in_.plan.lines[std::min(a, b)].id,
                       ". Keep one line there, and use it in both polygons");
        return true;
    }

    void check_equal_ends() {
        // Two points may stand at one place.
        std::vector<Box> boxes(in_.plan.points.size());
        for (uint32_t point = 0; point < boxes.size(); ++point) {
            if (const std::optional<XY> location = in_.network.location(point)) boxes[point].add(*location);
        }
        const BoxIndex points(boxes);
        std::vector<size_t> first_there(boxes.size(), not_found);
        for (size_t point = 0; point < boxes.size(); ++point) {
            if (first_there[point] != not_found || boxes[point].empty()) continue;
            points.search(boxes[point].grown(on_line),
                          [&](size_t near) { first_there[near] = std::min(first_there[near], point); });
        }
        std::map<std::pair<size_t, size_t>, std::vector<uint32_t>> between;
        for (uint32_t line = 0; line < paths_.size(); ++line) {
            if (paths_[line].empty()) continue;
            const LineLinks& links = in_.network.links(line);
            std::vector<uint32_t>& others = between[std::minmax(first_there[links.from], first_there[links.to])];
            const auto is_same = [&](uint32_t other) { return check_coincidence(line, other); };
            constexpr size_t most_compared = 64;
            if (std::none_of(others.begin(), others.end(), is_same) && others.size() < most_compared)
                others.push_back(line);
        }
    }

    // Ties may pass over anything, and one interest over another.
    [[nodiscard]] bool must_share_point(uint32_t a, uint32_t b) const {
        const auto [low, high] = std::minmax(ranks_[a], ranks_[b]);
        return low != LineRank::tie && high == LineRank::cadastral;
    }

    void check_points_on_lines() {
        std::set<uint32_t> passing;
        for (uint32_t point = 0; point < in_.plan.points.size(); ++point) {
            const std::optional<XY> location = in_.network.location(point);
            if (!location) continue;
            passing.clear();
            index_.search(box_of(*location, *location).grown(on_line), [&](size_t i) {
                const Piece& piece = pieces_[i];
                const XY foot =
                    piece.from + (piece.to - piece.from) * nearest_fraction(*location, piece.from, piece.to);
                if (distance(foot, *location) <= on_line && !is_near_end(paths_[piece.line], *location))
                    passing.insert(piece.line);
            });
            for (const uint32_t line : passing) check_point_on_line(point, line);
        }
    }

    void check_point_on_line(uint32_t point, uint32_t line) {
        uint32_t meeting = not_found;
        for (const uint32_t other : in_.network.lines_at(point)) {
            if (paths_[other].empty() || check_coincidence(other, line)) continue;
            if (must_share_point(line, other)) meeting = other;
        }
        if (meeting == not_found) return;
        in_.log.report(rule_error("undissected-line"), subject(in_.plan.lines[line]).at(in_.network.location(point)),
                       "line ", in_.plan.lines[meeting].id, " meets it at point ", in_.plan.points[point].id,
                       ", which is not one of its ends. Split it there");
    }

    void check_crossings() {
        std::set<std::pair<uint32_t, uint32_t>> reported;
        for (size_t i = 0; i < pieces_.size(); ++i) {
            const Piece& a = pieces_[i];
            if (ranks_[a.line] == LineRank::tie) continue;
            index_.search(boxes_[i], [&](size_t k) {
                const Piece& b = pieces_[k];
                if (b.line <= a.line || !must_share_point(a.line, b.line)) return;
                const std::optional<XY> location = crossing(a.from, a.to, b.from, b.to);
                if (!location || is_near_end(paths_[a.line], *location) || is_near_end(paths_[b.line], *location))
                    return;
                if (!reported.emplace(a.line, b.line).second || check_coincidence(a.line, b.line)) return;
                const bool b_yields = ranks_[b.line] < ranks_[a.line];
                in_.log.report(rule_error("undissected-line"),
                               subject(in_.plan.lines[b_yields ? a.line : b.line]).at(location), "line ",
                               in_.plan.lines[b_yields ? b.line : a.line].id,
                               " crosses it. Add a point there and split both lines");
            });
        }
    }

    const Inspection& in_;
    std::vector<Path> paths_;
    std::vector<LineRank> ranks_;
    std::vector<Piece> pieces_;
    std::vector<Box> boxes_;
    BoxIndex index_;
    std::map<std::pair<uint32_t, uint32_t>, bool> compared_;
    std::vector<bool> is_coincident_;
};

}  // namespace

std::vector<bool> check_line_contacts(const Inspection& inspection) {
    return Contacts(inspection).check();
}

}  // namespace frmts::csd
