// A layer being written.
#pragma once

#include <deque>
#include <tuple>

#include "ogr/ccogif/write/field_map.h"
#include "ogr/ccogif/write/label.h"
#include "ogr/common/writer_dataset.h"

namespace ogr::ccogif {

/// The features of a layer that go into the same themes. Most layers are one part. Merged themes, the values of
/// THEME_FIELD, and texts each make their own.
struct LayerPart {
    LayerPart(const std::string& name, frmts::ccogif::CrsUnit unit, frmts::ccogif::WriteContext& context,
              frmts::Losses& losses)
        : draft(name, unit, context, losses) {}

    frmts::ccogif::LayerDraft draft;
    frmts::Metadata origin;        ///< For a merged theme: its group and numbers, under the keys of a layer.
    std::vector<int> fields;       ///< Of its columns, after those of a label.
    bool has_own_columns = false;  ///< It takes one of the layer's other columns only if it has a value there.
};

/// Hands each feature to the draft of its part, or keeps it as an EMDR.
class WriterLayer final : public WriterLayerBase {
  public:
    /// `crs` is null only in a layer without geometry.
    WriterLayer(const char* name, Crs crs, OGRwkbGeometryType type, LayerOptions options,
                frmts::ccogif::WriteContext& context);

    [[nodiscard]] const std::optional<std::string>& chosen_group() const { return options_.group; }
    std::deque<LayerPart>& parts() { return parts_; }
    [[nodiscard]] const frmts::Losses& losses() const { return losses_; }
    /// Its rows, where it is an entity_metadata table.
    [[nodiscard]] const std::vector<frmts::ccogif::EntityMetadata>& entity_metadata() const { return entity_metadata_; }

  private:
    /// The merged group and theme, the value of THEME_FIELD, and whether it is a text.
    using PartKey = std::tuple<std::string, std::string, std::string, bool>;

    void add(const OGRFeature& feature, int64_t number) override;
    LayerPart& part_for(const OGRFeature& feature, bool is_text);
    void restore_theme(const std::string& group, const std::string& theme, LayerPart& part);
    void add_columns(const OGRFeature& feature, LayerPart& part);
    void read_fixed_fields(const OGRFeature& feature, frmts::ccogif::RowHead& head);
    std::string code_of(const OGRFeature& feature, int64_t number, frmts::ccogif::Rows& rows);
    void add_entity_metadata(const OGRFeature& feature);

    frmts::ccogif::WriteContext& context_;
    LayerOptions options_;
    frmts::Losses losses_;
    std::optional<FieldMap> fields_;
    std::deque<LayerPart> parts_;
    std::map<PartKey, LayerPart*> parts_by_key_;
    frmts::ccogif::Feature feature_;
    std::vector<frmts::ccogif::EntityMetadata> entity_metadata_;
};

}  // namespace ogr::ccogif
