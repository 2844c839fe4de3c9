#include "frmts/common/topology/noder.h"

#include <tuple>

namespace frmts {
namespace {

double height_along(const Path& path, size_t first, size_t last, const SegmentKey& key, XY point) {
    // From the lesser end, so that both sides of a boundary get the very same number.
    if (path.xy[first] != key.a) std::swap(first, last);
    return path.vertex(first).z + (path.vertex(last).z - path.vertex(first).z) * key.segment().fraction_at(point);
}

}  // namespace

void Noder::Users::add(size_t feature) {
    if (feature == last) return;
    signature += Hash().add(uint64_t{feature}).value();
    last = feature;
    ++count;
}

Noder::Noder(const std::function<void(const Visit&)>& for_each_path, size_t vertices, const SnapTolerance& tolerance)
    : tolerance_(tolerance) {
    NearPairFinder finder(vertices, tolerance);
    for_each_path([&](size_t /*feature*/, const Path& path) { finder.add(path); });
    const NearPairs near = finder.finish();

    for (const auto& [a, b] : near.vertices) {
        vertex_users_[a];
        vertex_users_[b];
    }
    for (const auto& [vertex, segment] : near.segments) {
        vertex_users_[vertex];
        segment_users_[segment];
    }
    if (!vertex_users_.empty()) for_each_path([&](size_t feature, const Path& path) { find_users(feature, path); });
    merge_vertices(near.vertices);
    insert_vertices(near.segments);
    match_arcs(near.arcs);
    segment_users_ = {};
}

void Noder::find_users(size_t feature, const Path& path) {
    for (size_t i = 0; i < path.size(); ++i) {
        const auto found = vertex_users_.find(path.xy[i]);
        if (found == vertex_users_.end() || path.is_mid(i)) continue;
        found->second.add(feature);
        std::vector<double>& heights = found->second.heights;
        if (!path.z.empty() && std::find(heights.begin(), heights.end(), path.z[i]) == heights.end())
            heights.insert(std::lower_bound(heights.begin(), heights.end(), path.z[i]), path.z[i]);
    }
    for_each_segment(path, [&](const Segment& /*segment*/, size_t first, size_t last) {
        const auto found = segment_users_.find(SegmentKey::of(path, first, last));
        if (found != segment_users_.end()) found->second.add(feature);
    });
}

// Each vertex in turn, the most used first, stays where it is and draws in its neighbours that are still free.
void Noder::merge_vertices(const std::vector<std::pair<XY, XY>>& pairs) {
    using Rank = std::pair<std::ptrdiff_t, XY>;
    const auto rank = [&](XY vertex) {
        return Rank(-static_cast<std::ptrdiff_t>(vertex_users_.at(vertex).count), vertex);
    };
    std::vector<std::pair<Rank, Rank>> ranked;
    for (const auto& [a, b] : pairs) {
        if (vertex_users_.at(a).signature != vertex_users_.at(b).signature)
            ranked.emplace_back(std::min(rank(a), rank(b)), std::max(rank(a), rank(b)));
    }
    std::sort(ranked.begin(), ranked.end());
    for (const auto& [stays, moves] : ranked) {
        if (moves_.count(stays.second) == 0) moves_.try_emplace(moves.second, stays.second);
    }
}

void Noder::insert_vertices(const std::vector<std::pair<XY, SegmentKey>>& pairs) {
    for (const auto& [vertex, key] : pairs) {
        if (vertex_users_.at(vertex).signature == segment_users_.at(key).signature) continue;
        const XY target = moved(vertex);
        if (target != moved(key.a) && target != moved(key.b)) insertions_[key].push_back(target);
    }
    for (auto& [key, points] : insertions_) {
        const Segment segment = key.segment();
        const auto order = [&](XY point) { return std::pair(segment.fraction_at(point), point); };
        std::sort(points.begin(), points.end(), [&](XY a, XY b) { return order(a) < order(b); });
        points.erase(std::unique(points.begin(), points.end()), points.end());
    }
}

// Two features may give one arc by different middle points. Each gets the least of those.
void Noder::match_arcs(const std::vector<SegmentKey>& arcs) {
    for (const SegmentKey& key : arcs) {
        const std::vector<XY> points = split(key);
        for (size_t i = 1; i + 1 < points.size(); i += 2)
            mids_[std::minmax(points[i - 1], points[i + 1])].push_back(points[i]);
    }
    for (auto& entry : mids_) std::sort(entry.second.begin(), entry.second.end());
}

XY Noder::shared_mid(XY a, XY mid, XY b) const {
    const auto found = mids_.find(std::minmax(a, b));
    if (found == mids_.end()) return mid;
    const Segment arc = Segment::through(a, mid, b);
    // Both arcs' ends may have moved.
    const auto same = std::find_if(found->second.begin(), found->second.end(),
                                   [&](XY other) { return arc.distance_to(other) <= 2 * tolerance_.distance; });
    return same != found->second.end() ? *same : mid;
}

XY Noder::moved(XY point) const {
    const auto found = moves_.find(point);
    return found == moves_.end() ? point : found->second;
}

// A boundary is shared only where its heights are equal too.
Vertex Noder::with_shared_height(XY point, double z) const {
    if (const auto found = vertex_users_.find(point); found != vertex_users_.end()) {
        for (const double height : found->second.heights) {
            if (std::abs(height - z) <= tolerance_.height) return {point, height};
        }
    }
    return {point, z};
}

std::vector<XY> Noder::split(const SegmentKey& key) const {
    std::vector<XY> ends{moved(key.a)};
    if (const auto found = insertions_.find(key); found != insertions_.end())
        ends.insert(ends.end(), found->second.begin(), found->second.end());
    ends.push_back(moved(key.b));
    if (!key.is_arc()) return ends;

    const Segment arc = key.segment();
    std::vector<XY> points{ends[0]};
    double from = 0;
    for (size_t i = 1; i < ends.size(); ++i) {
        const double to = i + 1 == ends.size() ? 1 : arc.fraction_at(ends[i]);
        points.insert(points.end(), {arc.at((from + to) / 2), ends[i]});
        from = to;
    }
    return points;
}

bool Noder::apply(Path& path) const {
    if (path.empty() || (moves_.empty() && insertions_.empty() && path.arc_mids.empty())) return false;
    const bool with_z = !path.z.empty();
    const auto move = [&](size_t i) {
        const XY target = moved(path.xy[i]);
        return target == path.xy[i] ? path.vertex(i) : with_shared_height(target, path.vertex(i).z);
    };
    Path noded;
    noded.xy.reserve(path.size());
    noded.push(move(0), with_z);
    for_each_segment(path, [&](const Segment& /*segment*/, size_t first, size_t last) {
        const SegmentKey key = SegmentKey::of(path, first, last);
        if (key.is_arc() || insertions_.count(key) != 0) {
            std::vector<XY> points = split(key);
            if (path.xy[first] != key.a) std::reverse(points.begin(), points.end());
            for (size_t i = 1; i + 1 < points.size(); ++i) {
                const bool is_mid = key.is_arc() && i % 2 == 1;
                if (is_mid && points[i - 1] == points[i + 1]) continue;
                const XY point = is_mid ? shared_mid(points[i - 1], points[i], points[i + 1]) : points[i];
                const Vertex vertex = with_shared_height(point, height_along(path, first, last, key, point));
                is_mid ? noded.push_mid(vertex, with_z) : noded.push(vertex, with_z);
            }
        }
        noded.push(move(last), with_z);
    });
    if (noded == path) return false;
    path = std::move(noded);
    return true;
}

}  // namespace frmts
