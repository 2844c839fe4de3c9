// One layer's features on their way into a file: up to three themes that share their attributes.
#pragma once

#include <deque>

#include "frmts/ccogif/coordinate_format.h"
#include "frmts/ccogif/fingerprint.h"
#include "frmts/ccogif/write/collect/rows.h"
#include "frmts/ccogif/write/collect/write_context.h"
#include "frmts/common/geometry/validity.h"

namespace frmts::ccogif {

class LayerDraft;
struct ThemeDraft;

/// Stands for a coordinate that was not given.
constexpr double not_given = std::numeric_limits<double>::quiet_NaN();

/// An entity to be written.
struct EntityDraft {
    enum class Form : uint8_t {
        given,           ///< Coordinates, with arcs to be stroked.
        numbers,         ///< Already rounded to the coordinate format.
        curve_vertices,  ///< Appendix C draws it through the vertices between its arcs.
        curve_ends       ///< Appendix C draws it from its ends alone.
    };

    ThemeDraft* theme = nullptr;
    int64_t id = 0;
    FeatureStore::Offset row = FeatureStore::none;
    FeatureStore::Offset shape = FeatureStore::none;  ///< A line's path or an area's rings.
    /// A point's, or an area's inside point. It is in the file's numbers once the coordinate format is chosen.
    Vertex location{{not_given, not_given}, not_given};
    uint64_t segment_hash = 0;  ///< The shape_hash() of what it came with, where its layer gives topology.
    uint64_t fingerprint = 0;
    std::vector<int64_t> links;  ///< A line's references, or the lines of a point or an area. Empty for a plain line.
    Form form = Form::given;
    bool has_z = false;
    bool has_stale_curve = false;
    bool follows_lines = false;  ///< An area whose lines, or a line whose collocation target, still make its shape.
    bool is_original = false;    ///< It came as the source's fingerprints have it.
    bool is_unedited = false;    ///< And it is still so.
    bool is_duplicate = false;   ///< Another came with its id.
    bool is_abandoned = false;   ///< An original line of an area that has been redrawn.
    bool is_frozen = false;      ///< An area that is unedited with all its lines, and so keeps even its flaws.
    bool is_snap_rounded = false;
    const Loss* invalidity = nullptr;  ///< What to say of an area that was given invalid, if its rings are used.
    bool is_dropped = false;

    [[nodiscard]] bool has_location() const { return !std::isnan(location.xy.x); }
    [[nodiscard]] int64_t reference(size_t which) const { return links.empty() ? 0 : links[which]; }
};

struct ThemeDraft {
    Kind kind = Kind::point;
    LayerDraft* layer = nullptr;  ///< Null for the nodes and boundaries that the writer makes.
    size_t group = 0;
    bool has_z = false;
    bool has_arcs = false;  ///< Appendix C's attributes are added, for lines in numbers that are arcs.
    std::string code;       ///< The feature code of entities that the writer makes.
    std::deque<EntityDraft> entities;
};

/// What the layer options say of topology. The codes are encoded, and fit their field.
struct TopologyOptions {
    bool has_line_topology = false;
    std::string boundary_code;
    std::string node_code;
};

/// A feature's geometry and topology.
struct Feature {
    int64_t id = 0;
    LineReferences references{};
    std::vector<int64_t> listed_lines;
    Vertex inside{{not_given, not_given}, not_given};
    GeometryParts parts;
};

/// What the coordinates of a layer, or of several, have in common.
struct Extent {
    Box box;
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;
    bool has_whole_heights = true;

    void add(const Extent& other);
};

/// Features of one layer that share their attributes. Their rows and shapes are in the context's store.
class LayerDraft {
  public:
    /// `losses` is the layer's, and outlives the draft.
    LayerDraft(std::string name, CrsUnit unit, WriteContext& context, Losses& losses);
    LayerDraft(const LayerDraft&) = delete;
    LayerDraft& operator=(const LayerDraft&) = delete;

    /// Takes a feature, with the row just made in `rows`: all of it, or none where it does not fit.
    /// Its invalid polygons are repaired.
    void add(Feature& feature);

    /// Gives an area its shape, repaired if need be.
    void set_shape(EntityDraft& area, Surface& surface);
    /// What a line's would be with this path.
    uint64_t fingerprint(const EntityDraft& line, const Path& path);
    [[nodiscard]] bool has_entities() const {
        return std::any_of(kinds.begin(), kinds.end(), [&](Kind kind) { return !themes[kind].entities.empty(); });
    }

    /// A warning that names an entity's feature.
    void note(const Loss& loss, const EntityDraft& draft);

    std::string name;
    Losses& losses;
    TopologyOptions topology;
    Rows rows;
    std::optional<Kind> linked_kind;  ///< Set where its fields give the topology of this kind of entity.
    bool has_undefined_z = false;     ///< Its source held -9999 for every Z.
    ByKind<ThemeDraft> themes;
    Extent extent;
    bool is_whole = true;  ///< False once disk or memory has run out in the middle of a feature.

    ByKind<size_t> vertices{};  ///< About as many as its lines and areas have once stroked.
    bool has_arcs = false;
    uint32_t feature_classes = 0;  ///< A bit for each letter from A.

  private:
    /// Returns the count of its vertices once stroked.
    size_t measure(const Path& path, Extent& found);
    EntityDraft& add_entity(Kind kind, const Feature& feature, FeatureStore::Offset row, bool has_z);
    void add_area(Surface& surface, const Feature& feature, FeatureStore::Offset row);
    void add_fingerprint(EntityDraft& draft, std::optional<Vertex> anchor);

    CrsUnit unit_;
    WriteContext& context_;
    ValidityChecker validity_;
};

/// Whether an entity's layer gave its topology.
inline bool is_linked(const EntityDraft& draft) {
    return draft.theme->layer != nullptr && draft.theme->layer->linked_kind.has_value();
}

/// Replaces arcs by segments within a millimetre, or throws. In degrees, an arc is a circle on the ground.
void stroke_finely(Path& path, CrsUnit unit);

/// One millimetre on the ground, near enough, in a CRS's unit.
double millimetre_in(CrsUnit unit);

}  // namespace frmts::ccogif
