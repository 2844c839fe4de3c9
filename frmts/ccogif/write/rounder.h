// Items' shapes as the numbers of a file. Topology is built on these, so that what is equal is equal as written.
#pragma once

#include "frmts/ccogif/figure.h"
#include "frmts/ccogif/write/draft.h"

namespace frmts::ccogif {

class Rounder {
  public:
    /// `flat_z` is the Z of whatever has none.
    Rounder(Stash& stash, const Frame& frame, CrsUnit unit, double flat_z)
        : stash_(stash), frame_(frame), unit_(unit), flat_z_(flat_z) {}

    [[nodiscard]] const Frame& frame() const { return frame_; }
    [[nodiscard]] double flat_z(const ThemeDraft& theme) const;
    [[nodiscard]] Vertex round(const Vertex& place, double flat_z) const;

    /// To the nearest numbers that the file can hold.
    [[nodiscard]] XY snap(XY numbers) const;

    /// Whether a place comes back from the file unchanged.
    [[nodiscard]] bool keeps(XY place) const;
    [[nodiscard]] bool keeps_height(double z) const;

    /// The vertices that a line is written with. Each has a Z.
    void stored_path(const Item& line, Path& path);

    /// The line as a reader draws it.
    void drawn_path(const Item& line, Path& path);

    /// An area's rings, stroked. Each vertex has a Z.
    void rings(const Item& area, PathList& rings);

    /// How Appendix C can draw a line from its attributes, or nothing where they no longer describe it.
    /// Those that describe nothing at all are let through where `is_lenient`.
    std::optional<Item::Form> figure_form(const Item& line, const FigureAttributes& figure, bool is_lenient);

  private:
    void round(Path& path, double flat_z) const;
    [[nodiscard]] double round_height(double z) const;

    Stash& stash_;
    Frame frame_;
    CrsUnit unit_;
    double flat_z_;
};

/// Leaves the vertices that a line of this form is written with.
void reduce_figure(Path& path, Item::Form form);

}  // namespace frmts::ccogif
