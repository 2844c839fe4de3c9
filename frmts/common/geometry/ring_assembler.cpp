#include "frmts/common/geometry/ring_assembler.h"

#include <tuple>

#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/locate.h"
#include "frmts/common/text/message.h"

namespace frmts {
namespace {

constexpr size_t none = std::numeric_limits<size_t>::max();

double direction_leaving(const Path& edge, bool from_last) {
    const auto vertex = [&](size_t i) { return edge.xy[from_last ? edge.size() - 1 - i : i]; };
    if (!edge.arc_mids.empty() && (from_last ? edge.arc_mids.back() == edge.size() - 2 : edge.arc_mids.front() == 1)) {
        // A little way along, so that an arc is told apart from its tangent.
        const std::optional<Arc> arc = arc_through(vertex(0), vertex(1), vertex(2));
        if (arc) return direction(vertex(0), arc->at(1.0 / 64));
    }
    size_t next = 1;
    while (next + 1 < edge.size() && vertex(next) == vertex(0)) ++next;
    return direction(vertex(0), vertex(next));
}

// A symmetric bow tie also has no net area, but it does enclose something.
bool encloses_nothing(const Path& ring, double net_area) {
    const XY diagonal = ring.xy[ring.size() / 2] - ring.xy[0];
    if (std::abs(net_area) > 1e-14 * dot(diagonal, diagonal)) return false;
    Surface alone;
    alone.rings.add() = linearised(ring);
    alone.shells = {0};
    return !interior_point(alone, [](XY location) { return location; });
}

}  // namespace

bool RingAssembler::assemble() {
    surface_.clear();
    loose_end_.reset();
    if (!join_ends()) return false;
    trace_rings();
    nest_rings();
    if (!junctions_.empty()) {
        // Now that the inside is known, turn through it at every junction. This parts shells that meet at two places,
        // which the first pairing may have made a shell with a hole that cuts it in two.
        for (const Span junction : junctions_) {
            const End first = ends_[junction.begin].end;
            const bool inside_follows = (roles_[first / 2].inside == Side::left) == (first % 2 == 0);
            pair_ends(junction, inside_follows ? 0 : 1);
        }
        trace_rings();
        nest_rings();
    }
    return !surface_.shells.empty();
}

std::string RingAssembler::fault() const {
    return loose_end_ ? cat("its boundary does not close at ", *loose_end_) : "its boundary encloses nothing";
}

bool RingAssembler::join_ends() {
    const size_t count = 2 * edges_.size();
    ends_.resize(count);
    for (End end = 0; end < count; ++end) {
        ends_[end] = {end % 2 == 0 ? edges_[end / 2].xy.front() : edges_[end / 2].xy.back(), end};
    }
    std::sort(ends_.begin(), ends_.end(),
              [](const LocatedEnd& a, const LocatedEnd& b) { return a.location < b.location; });
    junctions_.clear();
    node_of_.resize(count);
    partner_.resize(count);
    for (Span node{0, 0}; node.begin < count; node.begin = node.end) {
        node.end = node.begin + 1;
        while (node.end < count && ends_[node.end].location == ends_[node.begin].location) ++node.end;
        if ((node.end - node.begin) % 2 != 0) {
            loose_end_ = ends_[node.begin].location;
            return false;
        }
        if (node.end - node.begin > 2) {
            order_by_direction(node);
            junctions_.push_back(node);
        }
        pair_ends(node, 0);
    }
    return true;
}

void RingAssembler::order_by_direction(Span junction) {
    std::vector<std::pair<double, End>> leaving;
    for (size_t i = junction.begin; i < junction.end; ++i) {
        leaving.emplace_back(direction_leaving(edges_[ends_[i].end / 2], ends_[i].end % 2 != 0), ends_[i].end);
    }
    std::sort(leaving.begin(), leaving.end());
    for (size_t i = 0; i < leaving.size(); ++i) ends_[junction.begin + i].end = leaving[i].second;
}

// Pairs neighbours round a node, so that no two rings cross there.
void RingAssembler::pair_ends(Span node, size_t shift) {
    for (size_t i = node.begin + shift; i < node.end; i += 2) {
        const End a = ends_[i].end;
        const End b = ends_[i + 1 < node.end ? i + 1 : node.begin].end;
        partner_[a] = b;
        partner_[b] = a;
        node_of_[a] = node_of_[b] = static_cast<uint32_t>(node.begin);
    }
}

void RingAssembler::trace_rings() {
    rings_.clear();
    steps_.clear();
    ring_paths_.clear();
    walked_.assign(edges_.size(), 0);
    left_at_step_.assign(ends_.size(), none);
    for (End start = 0; start < ends_.size(); start += 2) {
        for (End entry = start; walked_[entry / 2] == 0; entry = partner_[entry ^ 1U]) {
            walked_[entry / 2] = 1;
            left_at_step_[node_of_[entry]] = walk_.size();
            walk_.push_back(entry);
            const size_t earlier = left_at_step_[node_of_[entry ^ 1U]];
            if (earlier != none) close_ring(earlier);
        }
    }
}

// The walk is back at a node: what it did since is one simple ring.
void RingAssembler::close_ring(size_t first_step) {
    const size_t begin = steps_.size();
    const XY base = edges_[walk_[first_step] / 2].xy[0];
    double net_area = 0;
    for (size_t i = first_step; i < walk_.size(); ++i) {
        left_at_step_[node_of_[walk_[i]]] = none;
        steps_.push_back(walk_[i]);
        const double fan = signed_area(edges_[walk_[i] / 2], base);
        net_area += walk_[i] % 2 == 0 ? fan : -fan;
    }
    walk_.resize(first_step);
    // Clockwise, since most rings are shells.
    const bool turns = net_area > 0;
    Path& path = ring_paths_.add();
    for (size_t i = begin; i < steps_.size(); ++i) {
        const End step = steps_[turns ? steps_.size() - 1 - (i - begin) : i];
        path.extend(edges_[step / 2], (step % 2 != 0) != turns);
    }
    if (!path.z.empty()) path.z.back() = path.z.front();
    if (!std::isfinite(net_area) || encloses_nothing(path, net_area)) {
        ring_paths_.drop_last();
    } else {
        rings_.push_back({{begin, steps_.size()}, net_area});
    }
}

void RingAssembler::nest_rings() {
    surface_.clear();
    roles_.assign(edges_.size(), {});
    if (rings_.size() == 1) return add_ring(0, true);
    std::vector<double> areas;
    areas.reserve(rings_.size());
    for (const Ring& ring : rings_) areas.push_back(ring.area);
    std::vector<size_t> by_size = order_by_size(areas);
    const std::vector<size_t> parents = find_enclosing_rings(ring_paths_, by_size);
    std::vector<size_t> shell_of(rings_.size());
    for (const size_t ring : by_size) {
        const size_t parent = parents[ring];
        shell_of[ring] = parent != no_ring && shell_of[parent] == parent ? parent : ring;
    }
    const auto rank = [&](size_t ring) { return std::tuple(shell_of[ring], shell_of[ring] != ring, ring); };
    std::sort(by_size.begin(), by_size.end(), [&](size_t a, size_t b) { return rank(a) < rank(b); });
    for (const size_t ring : by_size) add_ring(ring, shell_of[ring] == ring);
}

void RingAssembler::add_ring(size_t ring, bool is_shell) {
    if (is_shell) surface_.shells.push_back(surface_.rings.size());
    std::swap(surface_.rings.add(), ring_paths_[ring]);
    const bool inside_on_left = (rings_[ring].area > 0) == is_shell;
    if (!is_shell) surface_.rings[surface_.rings.size() - 1].reverse();
    for (size_t i = rings_[ring].steps.begin; i < rings_[ring].steps.end; ++i) {
        const bool forwards = steps_[i] % 2 == 0;
        roles_[steps_[i] / 2] = {inside_on_left == forwards ? Side::left : Side::right, is_shell};
    }
}

void cancel_repeats(std::vector<uint32_t>& lines) {
    constexpr size_t few = 12;
    const auto is_repeated = [&](const uint32_t& line) { return std::count(lines.begin(), lines.end(), line) > 1; };
    if (lines.size() <= few && std::none_of(lines.begin(), lines.end(), is_repeated)) return;
    std::vector<uint32_t> sorted = lines;
    std::sort(sorted.begin(), sorted.end());
    std::vector<bool> taken(sorted.size());
    size_t kept = 0;
    for (const uint32_t line : lines) {
        const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), line);
        const auto slot = static_cast<size_t>(first - sorted.begin());
        if ((last - first) % 2 == 0 || taken[slot]) continue;
        taken[slot] = true;
        lines[kept++] = line;
    }
    lines.resize(kept);
}

}  // namespace frmts
