// Makes neighbouring shapes share the vertices at which they nearly meet.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include <optional>
#include "frmts/common/dense_map.h"
#include "frmts/common/geometry/hash.h"
#include "frmts/common/topology/near_pairs.h"

namespace frmts {

/// This is noding by snapping, in one pass, like GEOS's SnappingNoder but with arcs taken as arcs. Where a vertex lies
/// within the tolerance of another feature's vertex, one moves to the other. Where it lies that near another feature's
/// segment or arc, it is inserted there. No vertex moves further than the tolerance, and the result does not depend on
/// the order of the features. Segments that cross get no vertex, unless the caller adds the crossing as a point.
///
/// It keeps only the changes, so the shapes themselves may stay on disk.
class Noder {
  public:
    /// Takes one path of the feature with this number. A path of one vertex is a point.
    using Visit = std::function<void(size_t feature, const Path& path)>;

    /// The number of all that a file has already. Its vertices draw others in and never move, and it is not noded with
    /// itself.
    static constexpr size_t fixed = 0;

    /// Changes nothing.
    Noder() = default;
    /// `for_each_path` is called up to twice, and gives each feature's paths together. They have about
    /// `vertices` in all, and no full circles.
    Noder(const std::function<void(const Visit&)>& for_each_path, size_t vertices, const SnapTolerance& tolerance);

    /// Changes one of those paths. False where it stays as it is.
    bool apply(Path& path);
    /// Where one of their vertices goes.
    [[nodiscard]] XY moved(XY point) const;

  private:
    /// The features that use a vertex or a segment.
    struct Users {
        uint64_t signature = 0;  ///< Equal where the same features use both.
        uint32_t count = 0;
        bool has_fixed = false;
        uint32_t last = std::numeric_limits<uint32_t>::max();

        void add(size_t feature);
    };
    /// These two are kept only for what lies near something else.
    struct NearVertex {
        Users users;
        std::optional<XY> target;
        std::vector<double> heights;
    };
    struct NearSegment {
        Users users;
        uint32_t first_insertion = 0;
        uint32_t insertions = 0;
    };
    /// Indices into `vertices_`, or into that and `segments_`.
    using Pairs = std::vector<std::pair<uint32_t, uint32_t>>;

    void find_users(size_t feature, const Path& path);
    void merge_vertices(const Pairs& pairs);
    void insert_vertices(Pairs& pairs);
    void match_arcs(const std::vector<SegmentKey>& arcs);
    [[nodiscard]] Vertex with_shared_height(XY point, double z) const;
    [[nodiscard]] XY shared_mid(XY a, XY mid, XY b) const;
    /// Fills `points_` from the key's lesser end to its greater, with the middles of its arcs. A straight segment that
    /// stays whole gives none.
    void split(const SegmentKey& key);

    SnapTolerance tolerance_;
    DenseMap<XY, NearVertex, XYHash> vertices_;
    DenseMap<SegmentKey, NearSegment, SegmentKey::Hasher> segments_;
    bool has_moves_ = false;
    std::vector<XY> insertions_;
    std::map<std::pair<XY, XY>, std::vector<XY>> mids_;  ///< Of the arcs between two ends.
    std::vector<XY> points_;
    Path noded_;
};

}  // namespace frmts
