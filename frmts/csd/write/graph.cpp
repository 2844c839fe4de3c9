#include "frmts/csd/write/graph.h"

#include "frmts/common/geometry/segment.h"
#include "frmts/csd/write/assembly.h"

namespace frmts::csd {

Graph::Graph(double tolerance, size_t vertices) : tolerance_(tolerance) {
    cells_.reserve(vertices / 2);
}

uint32_t Graph::add_vertex(XY location) {
    // Large, so that a search seldom needs a second cell.
    const double cell_size = 64 * tolerance_;
    const auto cell_of = [&](XY place) { return XY{std::round(place.x / cell_size), std::round(place.y / cell_size)}; };
    const XY low = cell_of(location - XY{tolerance_, tolerance_});
    const XY high = cell_of(location + XY{tolerance_, tolerance_});
    uint32_t nearest = not_found;
    double least = tolerance_;
    const auto search = [&](XY cell) {
        for (auto [entry, end] = cells_.equal_range(cell); entry != end; ++entry) {
            const double apart = distance(vertices_[entry->second], location);
            if (apart > least) continue;
            least = apart;
            nearest = entry->second;
        }
    };
    search(low);
    if (low != high) {
        for (const XY cell : {high, XY{low.x, high.y}, XY{high.x, low.y}}) search(cell);
    }
    if (nearest != not_found) return nearest;
    cells_.emplace(cell_of(location), vertices_.size());
    vertices_.push_back(location);
    first_edges_.push_back(not_found);
    return static_cast<uint32_t>(vertices_.size() - 1);
}

DirectedEdge Graph::add_edge(uint32_t from, uint32_t to, std::optional<XY> mid) {
    const auto middle_of = [&](const std::optional<XY>& on_arc) {
        return on_arc ? Segment::through(vertices_[from], *on_arc, vertices_[to]).at(0.5)
                      : midpoint(vertices_[from], vertices_[to]);
    };
    uint32_t& first = first_edges_[std::min(from, to)];
    for (uint32_t i = first; i != not_found; i = edges_[i].next) {
        const Edge& edge = edges_[i];
        if (std::max(edge.from, edge.to) == std::max(from, to) &&
            distance(middle_of(edge.mid), middle_of(mid)) <= tolerance_)
            return {i, edge.from != from};
    }
    edges_.push_back({from, to, mid, first});
    first = static_cast<uint32_t>(edges_.size() - 1);
    return {first, false};
}

std::vector<DirectedEdge> Graph::trace(const Path& path, bool rounds) {
    std::vector<DirectedEdge> walked;
    const auto vertex_at = [&](size_t i) { return add_vertex(rounds ? to_millimetres(path.xy[i]) : path.xy[i]); };
    uint32_t from = path.empty() ? not_found : vertex_at(0);
    for_each_segment(path, [&](const Segment& segment, size_t first, size_t last) {
        const uint32_t to = vertex_at(last);
        if (to != from)
            walked.push_back(add_edge(from, to, segment.arc ? std::optional(path.xy[first + 1]) : std::nullopt));
        from = to;
    });
    return walked;
}

Path Graph::path_of(uint32_t edge) const {
    const auto& [from, to, mid, next] = edges_[edge];
    return mid ? Path{{vertices_[from], *mid, vertices_[to]}, {}, {1}} : Path{{vertices_[from], vertices_[to]}, {}, {}};
}

}  // namespace frmts::csd
