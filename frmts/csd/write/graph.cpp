#include "frmts/csd/write/graph.h"

#include "frmts/common/geometry/segment.h"

namespace frmts::csd {

DirectedLine Graph::add_edge(uint32_t from, uint32_t to, std::optional<XY> mid) {
    const auto middle_of = [&](const std::optional<XY>& on_arc) {
        return on_arc ? Segment::through(location(from), *on_arc, location(to)).at(0.5)
                      : midpoint(location(from), location(to));
    };
    uint32_t& first = vertices_.entry(std::min(from, to)).second.index;
    for (uint32_t i = first; i != not_found; i = edges_[i].next) {
        const Edge& edge = edges_[i];
        if (std::max(edge.from, edge.to) == std::max(from, to) &&
            distance(middle_of(edge.mid), middle_of(mid)) <= tolerance_)
            return {i, edge.from != from};
    }
    edges_.push_back({from, to, mid, first});
    first = static_cast<uint32_t>(edges_.size() - 1);
    return {first};
}

std::vector<DirectedLine> Graph::trace(const Path& path) {
    std::vector<DirectedLine> walked;
    uint32_t from = path.empty() ? not_found : add_vertex(path.xy[0]);
    for_each_segment(path, [&](const Segment& segment, size_t first, size_t last) {
        const uint32_t to = add_vertex(path.xy[last]);
        if (to != from)
            walked.push_back(add_edge(from, to, segment.arc ? std::optional(path.xy[first + 1]) : std::nullopt));
        from = to;
    });
    return walked;
}

Path Graph::path_of(uint32_t edge) const {
    const auto& [from, to, mid, next] = edges_[edge];
    return mid ? Path{{location(from), *mid, location(to)}, {}, {1}} : Path{{location(from), location(to)}, {}, {}};
}

AdjacencyList Graph::edges_at_vertices() const {
    AdjacencyList::Pairs ends;
    for (uint32_t i = 0; i < edges_.size(); ++i) ends.insert(ends.end(), {{edges_[i].from, i}, {edges_[i].to, i}});
    return {vertex_count(), ends};
}

}  // namespace frmts::csd
