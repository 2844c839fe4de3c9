// Stated distances, radii, angles, azimuths and areas against the coordinates.
#pragma once

#include "frmts/csd/ground.h"
#include "frmts/csd/rules/validate.h"

namespace frmts::csd {

/// A stated value may be on the spheroid or at the points' heights, and may be out by our tolerance or by the accuracy
/// that its record or its points state. Each `fault` is a message, or nothing where the value agrees or cannot be
/// compared. The network and the ground must outlive it.
class Comparer {
  public:
    Comparer(const Network& network, const Ground& ground, const Tolerances& tolerances);

    /// Call after a point has moved.
    void measure_lines_at(uint32_t point);

    [[nodiscard]] std::optional<std::string> distance_fault(uint32_t line) const;
    [[nodiscard]] std::optional<std::string> radius_fault(uint32_t line) const;
    [[nodiscard]] std::optional<std::string> fault(const Angle& angle) const;
    [[nodiscard]] std::optional<std::string> fault(const Azimuth& azimuth) const;
    /// `area` is on the spheroid.
    [[nodiscard]] bool fits_area(const Polygon& polygon, double area, const std::vector<DirectedLine>& boundary) const;
    /// Whether a length on the spheroid bears out a line's stated distance.
    [[nodiscard]] bool fits_distance(uint32_t line, double length) const {
        return fits(line, length, plan_.lines[line].distance);
    }

    /// On the spheroid.
    [[nodiscard]] double chord(uint32_t line) const { return legs_[line].length; }
    /// Null unless the line is an arc with a centre and both ends.
    [[nodiscard]] const CircularArc* arc_of(uint32_t line) const;
    /// On the spheroid, from its first point to its second. With `is_backwards`, the rest of the circle.
    [[nodiscard]] double arc_length(uint32_t line, bool is_backwards = false) const;
    /// By the stated values, except that the coordinates tell whether an arc's distance is already its chord.
    [[nodiscard]] double stated_chord(uint32_t line) const;
    /// Radians clockwise between the chords, on the spheroid. Not a number where there is none.
    [[nodiscard]] double measure(const Angle& angle) const;
    /// By how much a line may be out: as a part of its length by its 1:N, and in metres by its points.
    [[nodiscard]] double relative_accuracy(uint32_t line) const;
    [[nodiscard]] double accuracy_of_ends(uint32_t line) const;
    /// A line's length at its points' heights over its length on the spheroid.
    [[nodiscard]] double height_factor(uint32_t line) const;

  private:
    void measure_line(uint32_t line);
    [[nodiscard]] Leg leg_from(uint32_t point, uint32_t line) const;

    [[nodiscard]] bool fits(uint32_t line, double on_spheroid, double stated) const;

    const Network& network_;
    const Plan& plan_;
    const Ground& ground_;
    Tolerances tolerances_;
    std::vector<Leg> legs_;
};

/// Whole seconds, as in records 13 and 14.
std::string as_dms(double radians);

}  // namespace frmts::csd
