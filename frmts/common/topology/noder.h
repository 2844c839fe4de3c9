// Makes neighbouring shapes share the vertices at which they nearly meet.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

#include "frmts/common/geometry/hash.h"
#include "frmts/common/topology/near_pairs.h"

namespace frmts {

/// Where a vertex lies within the tolerance of another feature's vertex, one moves to the other. Where it lies that
/// near another feature's segment or arc, it is inserted there. No vertex moves further than the tolerance, and the
/// result does not depend on the order of the features.
///
/// It keeps only the changes, so the shapes themselves may stay on disk.
class Noder {
  public:
    /// Takes one path of the feature with this number. A path of one vertex is a point.
    using Visit = std::function<void(size_t feature, const Path& path)>;

    /// Changes nothing.
    Noder() = default;
    /// `for_each_path` is called up to twice, and gives each feature's paths together. They have no more than
    /// `vertices` in all, and no full circles.
    Noder(const std::function<void(const Visit&)>& for_each_path, size_t vertices, const SnapTolerance& tolerance);

    /// Changes one of those paths. False where it stays as it is.
    bool apply(Path& path) const;

  private:
    /// What is known of a vertex or a segment that lies near another.
    struct Users {
        uint64_t signature = 0;  ///< Equal where the same features use both.
        size_t count = 0;
        size_t last = std::numeric_limits<size_t>::max();
        std::vector<double> heights;  ///< Of a vertex.

        void add(size_t feature);
    };

    void find_users(size_t feature, const Path& path);
    void merge_vertices(const std::vector<std::pair<XY, XY>>& pairs);
    void insert_vertices(const std::vector<std::pair<XY, SegmentKey>>& pairs);
    void match_arcs(const std::vector<SegmentKey>& arcs);
    [[nodiscard]] XY moved(XY point) const;
    [[nodiscard]] Vertex with_shared_height(XY point, double z) const;
    [[nodiscard]] XY shared_mid(XY a, XY mid, XY b) const;
    /// The vertices from the key's lesser end to its greater, with the middles of its arcs.
    [[nodiscard]] std::vector<XY> split(const SegmentKey& key) const;

    SnapTolerance tolerance_;
    std::unordered_map<XY, Users, XYHash> vertex_users_;
    std::unordered_map<SegmentKey, Users, SegmentKey::Hasher> segment_users_;
    std::unordered_map<XY, XY, XYHash> moves_;
    std::unordered_map<SegmentKey, std::vector<XY>, SegmentKey::Hasher> insertions_;
    std::map<std::pair<XY, XY>, std::vector<XY>> mids_;  ///< Of the arcs between two ends.
};

}  // namespace frmts
