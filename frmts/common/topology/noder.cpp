#include "frmts/common/topology/noder.h"

#include <tuple>
#include <utility>

namespace frmts {
namespace {

double height_along(const Path& path, size_t first, size_t last, const SegmentKey& key, XY point) {
    // From the lesser end, so that both sides of a boundary get the very same number.
    if (path.xy[first] != key.a) std::swap(first, last);
    return path.vertex(first).z + (path.vertex(last).z - path.vertex(first).z) * key.segment().fraction_at(point);
}

struct Insertion {
    double fraction;
    XY point;
    uint64_t users;
};

// A segment between two features that are too far apart to join follows the one that it meets first. Taking the
// vertices of both would make it zigzag.
void put_in_order(std::vector<Insertion>& along, double tolerance) {
    std::sort(along.begin(), along.end(), [](const Insertion& a, const Insertion& b) {
        return std::tie(a.fraction, a.point) < std::tie(b.fraction, b.point);
    });
    constexpr size_t furthest_look = 64;
    std::vector<uint64_t> aside;
    size_t kept = std::min<size_t>(along.size(), 1);
    for (size_t i = 1; i < along.size(); ++i) {
        const Insertion& last = along[kept - 1];
        const size_t end = std::min(along.size(), i + furthest_look);
        size_t next = i;
        while (next < end && along[next].users != last.users) ++next;
        const bool is_aside =
            next < end && Segment{last.point, along[next].point}.distance_to(along[i].point) > tolerance;
        if (is_aside) aside.push_back(along[i].users);
        const bool was_aside = std::find(aside.rbegin(), aside.rend(), along[i].users) != aside.rend();
        if (!was_aside && along[i].point != last.point) along[kept++] = along[i];
    }
    along.resize(kept);
}

}  // namespace

void Noder::Users::add(size_t feature) {
    if (feature == last) return;
    signature += Hash().add(uint64_t{feature}).value();
    last = static_cast<uint32_t>(feature);
    has_fixed = has_fixed || feature == fixed;
    ++count;
}

Noder::Noder(const std::function<void(const Visit&)>& for_each_path, size_t vertices, const SnapTolerance& tolerance)
    : tolerance_(tolerance) {
    const NearPairs near = [&] {
        NearPairFinder finder(vertices, tolerance);
        for_each_path([&](size_t /*feature*/, const Path& path) { finder.add(path); });
        return finder.finish();
    }();
    Pairs vertex_pairs;
    Pairs segment_pairs;
    for (const auto& [a, b] : near.vertices) vertex_pairs.emplace_back(vertices_.add(a), vertices_.add(b));
    for (const auto& [vertex, key] : near.segments)
        segment_pairs.emplace_back(vertices_.add(vertex), segments_.add(key));

    if (vertices_.size() > 0) for_each_path([&](size_t feature, const Path& path) { find_users(feature, path); });
    merge_vertices(vertex_pairs);
    insert_vertices(segment_pairs);
    match_arcs(near.arcs);
}

void Noder::find_users(size_t feature, const Path& path) {
    for (size_t i = 0; i < path.size(); ++i) {
        NearVertex* const found = vertices_.find(path.xy[i]);
        if (found == nullptr || path.is_mid(i)) continue;
        found->users.add(feature);
        std::vector<double>& heights = found->heights;
        if (!path.z.empty() && std::find(heights.begin(), heights.end(), path.z[i]) == heights.end())
            heights.insert(std::lower_bound(heights.begin(), heights.end(), path.z[i]), path.z[i]);
    }
    for_each_segment(path, [&](const Segment& /*segment*/, size_t first, size_t last) {
        if (NearSegment* const found = segments_.find(SegmentKey::of(path, first, last))) found->users.add(feature);
    });
}

// Each vertex in turn, the fixed and then the most used first, stays where it is and draws in its neighbours that are
// still free.
void Noder::merge_vertices(const Pairs& pairs) {
    using Rank = std::tuple<bool, std::ptrdiff_t, XY, uint32_t>;
    const auto rank = [&](uint32_t index) {
        const auto& [point, vertex] = vertices_.entry(index);
        return Rank(!vertex.users.has_fixed, -static_cast<std::ptrdiff_t>(vertex.users.count), point, index);
    };
    std::vector<std::pair<Rank, Rank>> ranked;
    for (const auto& [a, b] : pairs) {
        if (tolerance_.joins_own_vertices ||
            vertices_.entry(a).second.users.signature != vertices_.entry(b).second.users.signature)
            ranked.emplace_back(std::min(rank(a), rank(b)), std::max(rank(a), rank(b)));
    }
    std::sort(ranked.begin(), ranked.end());
    for (const auto& [stronger, weaker] : ranked) {
        const auto& [point, stays] = vertices_.entry(std::get<uint32_t>(stronger));
        NearVertex& moves = vertices_.entry(std::get<uint32_t>(weaker)).second;
        if (!stays.target && !moves.target && !moves.users.has_fixed) moves.target = point;
    }
    has_moves_ = !ranked.empty();
}

void Noder::insert_vertices(Pairs& pairs) {
    std::sort(pairs.begin(), pairs.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
    std::vector<Insertion> along;
    for (auto pair = pairs.begin(); pair != pairs.end();) {
        const uint32_t index = pair->second;
        auto& [key, near] = segments_.entry(index);
        const Segment segment = key.segment();
        along.clear();
        for (; pair != pairs.end() && pair->second == index; ++pair) {
            const auto& [point, vertex] = vertices_.entry(pair->first);
            const XY target = vertex.target.value_or(point);
            if (vertex.users.signature != near.users.signature && target != moved(key.a) && target != moved(key.b))
                along.push_back({segment.fraction_at(target), target, vertex.users.signature});
        }
        put_in_order(along, tolerance_.distance);
        near.first_insertion = static_cast<uint32_t>(insertions_.size());
        near.insertions = static_cast<uint32_t>(along.size());
        for (const Insertion& each : along) insertions_.push_back(each.point);
    }
}

// Two features may give one arc by different middle points. Each gets the least of those.
void Noder::match_arcs(const std::vector<SegmentKey>& arcs) {
    for (const SegmentKey& key : arcs) {
        split(key);
        for (size_t i = 1; i + 1 < points_.size(); i += 2)
            mids_[std::minmax(points_[i - 1], points_[i + 1])].push_back(points_[i]);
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
    const NearVertex* const found = has_moves_ ? vertices_.find(point) : nullptr;
    return found == nullptr ? point : found->target.value_or(point);
}

// A boundary is shared only where its heights are equal too.
Vertex Noder::with_shared_height(XY point, double z) const {
    if (const NearVertex* const found = vertices_.find(point)) {
        for (const double height : found->heights) {
            if (std::abs(height - z) <= tolerance_.height) return {point, height};
        }
    }
    return {point, z};
}

void Noder::split(const SegmentKey& key) {
    const NearSegment* const near = segments_.find(key);
    const size_t count = near != nullptr ? near->insertions : 0;
    points_.clear();
    if (count == 0 && !key.is_arc()) return;
    points_.push_back(moved(key.a));
    const Segment segment = key.segment();
    double from = 0;
    for (size_t i = 0; i <= count; ++i) {
        const XY end = i < count ? insertions_[near->first_insertion + i] : moved(key.b);
        if (key.is_arc()) {
            const double to = i < count ? segment.fraction_at(end) : 1;
            points_.push_back(segment.at((std::exchange(from, to) + to) / 2));
        }
        points_.push_back(end);
    }
}

bool Noder::apply(Path& path) {
    if (path.empty() || (!has_moves_ && insertions_.empty() && path.arc_mids.empty())) return false;
    const bool with_z = !path.z.empty();
    const auto move = [&](size_t i) {
        const XY target = moved(path.xy[i]);
        return target == path.xy[i] ? path.vertex(i) : with_shared_height(target, path.vertex(i).z);
    };
    noded_.clear();
    noded_.push(move(0), with_z);
    for_each_segment(path, [&](const Segment& /*segment*/, size_t first, size_t last) {
        const SegmentKey key = SegmentKey::of(path, first, last);
        split(key);
        if (path.xy[first] != key.a) std::reverse(points_.begin(), points_.end());
        for (size_t i = 1; i + 1 < points_.size(); ++i) {
            const bool is_mid = key.is_arc() && i % 2 == 1;
            if (is_mid && points_[i - 1] == points_[i + 1]) continue;
            const XY point = is_mid ? shared_mid(points_[i - 1], points_[i], points_[i + 1]) : points_[i];
            const Vertex vertex =
                with_z ? with_shared_height(point, height_along(path, first, last, key, point)) : Vertex{point, 0};
            is_mid ? noded_.push_mid(vertex, with_z) : noded_.push(vertex, with_z);
        }
        noded_.push(move(last), with_z);
    });
    if (noded_ == path) return false;
    std::swap(path, noded_);
    return true;
}

}  // namespace frmts
