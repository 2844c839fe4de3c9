// A plan's records 13, found by the corners of its rings.
#pragma once

#include <tuple>

#include "frmts/csd/network.h"

namespace frmts::csd {

/// A corner is given by the line that a walk comes `in` by and the one that it goes `out` by.
class StatedAngles {
  public:
    /// A point and two lines, the lesser first.
    using Corner = std::tuple<uint32_t, uint32_t, uint32_t>;

    explicit StatedAngles(const Network& network);

    [[nodiscard]] Corner corner_of(const DirectedLine& in, const DirectedLine& out) const;
    /// In the order of the file. Polygons that share a corner may each state it, either way round.
    [[nodiscard]] std::vector<const Angle*> at_corner(const DirectedLine& in, const DirectedLine& out) const;
    [[nodiscard]] std::vector<const Angle*> at_point(uint32_t point) const;

    /// 1 where an angle of the corner is turned from `out` to `in`, as the inner angle of a clockwise ring is; else -1.
    [[nodiscard]] int sign_of(const Angle& angle, const DirectedLine& out) const;
    /// Radians clockwise from `out` to `in`, where lines inside the corner part it into angles that are all stated.
    [[nodiscard]] std::optional<double> sum_of_parts(const DirectedLine& in, const DirectedLine& out) const;
    /// Radians clockwise from `out` to `in`, by the corner's first record or else its parts. `no_real` with neither.
    [[nodiscard]] double inner_angle(const DirectedLine& in, const DirectedLine& out) const;

  private:
    [[nodiscard]] std::vector<const Angle*> between(const Corner& first, const Corner& last) const;

    const Network& network_;
    std::vector<std::pair<Corner, const Angle*>> angles_;
};

/// Calls `visit(ring)` with the lines of each ring of a walked boundary that closes.
template <class Visit>
void for_each_ring(const std::vector<DirectedLine>& walked_lines, Visit visit) {
    std::vector<DirectedLine> ring;
    for (const DirectedLine& walked : walked_lines) {
        if (!walked.follows_on) ring.clear();
        ring.push_back(walked);
        if (walked.closes) visit(ring);
    }
}

}  // namespace frmts::csd
