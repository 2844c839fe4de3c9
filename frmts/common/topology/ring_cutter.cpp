#include "frmts/common/topology/ring_cutter.h"

#include <tuple>

#include "frmts/common/geometry/hash.h"

namespace frmts {
namespace {

size_t least_vertex(const Path& ring) {
    size_t least = 0;
    for (size_t i = 1; i + 1 < ring.size(); ++i) {
        if (std::tie(ring.xy[i], ring.z[i]) < std::tie(ring.xy[least], ring.z[least])) least = i;
    }
    return least;
}

void append_run(const Path& ring, size_t first, size_t end, Path& edge) {
    const auto from = static_cast<std::ptrdiff_t>(first);
    const auto to = static_cast<std::ptrdiff_t>(end);
    edge.xy.insert(edge.xy.end(), ring.xy.begin() + from, ring.xy.begin() + to);
    edge.z.insert(edge.z.end(), ring.z.begin() + from, ring.z.begin() + to);
}

}  // namespace

bool remove_repeated_points(Path& ring) {
    bool keeps_heights = true;
    size_t kept = 1;
    for (size_t i = 1; i < ring.size(); ++i) {
        if (ring.xy[i] != ring.xy[kept - 1]) {
            ring.xy[kept] = ring.xy[i];
            ring.z[kept++] = ring.z[i];
        } else if (ring.z[i] != ring.z[kept - 1]) {
            keeps_heights = false;
        }
    }
    if (kept > 1 && ring.xy[kept - 1] == ring.xy[0] && ring.z[--kept] != ring.z[0]) keeps_heights = false;
    ring.xy.resize(kept);
    ring.z.resize(kept);
    ring.push(ring.vertex(0), true);
    return keeps_heights;
}

void cut_ring(const Path& ring, const Junctions& junctions, PathList& edges) {
    const size_t count = ring.size() - 1;
    size_t first = 0;
    while (first < count && !junctions.contains(ring.vertex(first))) ++first;
    size_t start = first;
    if (first == count) start = first = least_vertex(ring);
    for (size_t i = start + 1; i < count; ++i) {
        if (!junctions.contains(ring.vertex(i))) continue;
        append_run(ring, start, i + 1, edges.add());
        start = i;
    }
    Path& last = edges.add();
    append_run(ring, start, count, last);
    append_run(ring, 0, first + 1, last);
}

uint64_t edge_key(const Path& edge) {
    const size_t last = edge.size() - 1;
    return Hash().add(edge.vertex(0)).add(edge.vertex(1)).value() +
           Hash().add(edge.vertex(last)).add(edge.vertex(last - 1)).value();
}

Match compare_edges(const Path& a, const Path& b) {
    if (a == b) return Match::along;
    const bool is_reverse = std::equal(a.xy.begin(), a.xy.end(), b.xy.rbegin(), b.xy.rend()) &&
                            std::equal(a.z.begin(), a.z.end(), b.z.rbegin(), b.z.rend());
    return is_reverse ? Match::against : Match::none;
}

bool cancel_doubled_edges(PathList& edges) {
    std::vector<std::pair<uint64_t, size_t>> keys(edges.size());
    for (size_t i = 0; i < keys.size(); ++i) keys[i] = {edge_key(edges[i]), i};
    std::sort(keys.begin(), keys.end());
    for (size_t i = 1; i < keys.size(); ++i) {
        Path& a = edges[keys[i - 1].second];
        Path& b = edges[keys[i].second];
        if (keys[i - 1].first != keys[i].first || compare_edges(a, b) == Match::none) continue;
        a.clear();
        b.clear();
    }
    const size_t before = edges.size();
    const auto kept = static_cast<size_t>(
        std::remove_if(edges.begin(), edges.end(), [](const Path& edge) { return edge.empty(); }) - edges.begin());
    while (edges.size() > kept) edges.drop_last();
    return kept == before;
}

}  // namespace frmts
