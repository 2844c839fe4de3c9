// The `doubled-line` rule: a boundary that is stored twice, each time with an area on one side only. The writer runs it
// on what it has built.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "frmts/ccogif/coordinate_format.h"
#include "frmts/common/geometry/segment.h"

namespace frmts::ccogif {

/// In metres. It is also the writer's default SNAP_TOLERANCE, so that it joins what the rule would report.
constexpr double doubled_line_tolerance = 0.001;

/// Takes the lines that have one area, and finds those that lie along each other.
class DoubledLineFinder {
  public:
    struct Pair {
        uint32_t earlier;
        uint32_t later;
        XY location;  ///< In the data set's coordinates.
        double gap;   ///< The widest, in metres.
    };

    /// `unit` is that of the lines' coordinates.
    explicit DoubledLineFinder(CrsUnit unit) : unit_(unit) {}

    void add(uint32_t line, const Path& curved);
    /// Calls `visit` for each two segments that run within `tolerance` of each other, or within the rule's own.
    void for_each_pair(double tolerance, const std::function<void(const Pair&)>& visit) const;

  private:
    /// In metres, near enough.
    struct LineSegment {
        Vertex a;
        Vertex b;
        uint32_t line;

        [[nodiscard]] Segment segment() const { return {a.xy, b.xy}; }
        [[nodiscard]] double height_at(XY point) const { return a.z + (b.z - a.z) * segment().fraction_at(point); }
    };

    CrsUnit unit_;
    std::optional<XY> scale_;
    std::vector<LineSegment> segments_;
};

}  // namespace frmts::ccogif
