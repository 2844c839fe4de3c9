// Entities' shapes as the numbers of a file. Topology is built on these, so that what is equal is equal as written.
#pragma once

#include "frmts/ccogif/curve_attributes.h"
#include "frmts/ccogif/write/collect/volume_draft.h"
#include "frmts/common/topology/snap_rounder.h"

namespace frmts::ccogif {

/// Reads shapes from the store and rounds them to the numbers that the file will hold.
class PrecisionReducer {
  public:
    /// `flat_z` is the Z of whatever has none.
    PrecisionReducer(FeatureStore& store, const CoordinateFormat& format, CrsUnit unit, double flat_z)
        : store_(store), format_(format), unit_(unit), flat_z_(flat_z) {}

    [[nodiscard]] const CoordinateFormat& format() const { return format_; }
    [[nodiscard]] double flat_z(const ThemeDraft& theme) const;
    [[nodiscard]] Vertex round(const Vertex& location, double flat_z) const;

    /// To the nearest numbers that the file can hold.
    [[nodiscard]] XY snap(XY numbers) const;

    /// Whether a place comes back from the file unchanged.
    [[nodiscard]] bool keeps(XY location) const;
    [[nodiscard]] bool keeps_height(double z) const;

    /// The vertices that a line is written with. Each has a Z.
    void stored_path(const EntityDraft& line, Path& path);

    /// The line as a reader draws it.
    void drawn_path(const EntityDraft& line, Path& path);

    /// To the file's numbers, with a Z at each vertex. The middle of an arc is written as a REAL, whatever the type.
    void round(Path& path, double flat_z) const;
    /// From the file's numbers back to coordinates.
    void restore(Path& path) const;
    /// The coordinates that round to the same numbers as a point.
    [[nodiscard]] SnapRounder::Cell cell_of(XY point) const;

    /// How Appendix C can draw a line from its attributes, or nothing where they no longer describe it.
    /// Those that describe nothing at all are let through where `is_lenient`.
    std::optional<EntityDraft::Form> curve_form(const EntityDraft& line, const CurveAttributes& curve, bool is_lenient);

  private:
    [[nodiscard]] double round_height(double z) const;

    FeatureStore& store_;
    CoordinateFormat format_;
    CrsUnit unit_;
    double flat_z_;
};

/// Leaves the vertices that a line of this form is written with.
void reduce_curve(Path& path, EntityDraft::Form form);

}  // namespace frmts::ccogif
