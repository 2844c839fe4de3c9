// A layer being written.
#pragma once

#include "frmts/ccogif/write/collect/volume_draft.h"
#include "ogr/ccogif/schema.h"
#include "ogr/common/writer_dataset.h"

namespace ogr::ccogif {

/// Sorts a layer's fields into topology and attributes, and hands each feature to its draft.
class WriterLayer final : public WriterLayerBase {
  public:
    /// `crs` is null only in a layer without geometry.
    WriterLayer(const char* name, Crs crs, OGRwkbGeometryType type, std::optional<std::string> group,
                frmts::ccogif::WriteContext& context);

    [[nodiscard]] const std::optional<std::string>& chosen_group() const { return group_; }
    frmts::ccogif::LayerDraft& draft() { return draft_; }

    /// Its rows, where it is an entity_metadata layer.
    [[nodiscard]] const std::vector<frmts::ccogif::EntityMetadata>& entity_metadata() const { return entity_metadata_; }

  private:
    struct FixedSource {
        int field;
        const FixedField* fixed;
    };

    void map_fields();
    [[nodiscard]] std::optional<Kind> linked_kind() const;
    void add(const OGRFeature& feature, int64_t number) override;
    void start_row(const OGRFeature& feature, int64_t number);
    void put_attribute(const OGRFeature& feature, int field);
    void add_entity_metadata(const OGRFeature& feature);

    frmts::ccogif::WriteContext& context_;
    std::optional<std::string> group_;
    frmts::ccogif::LayerDraft draft_;
    int mapped_fields_ = 0;
    bool has_begun_ = false;
    bool is_entity_metadata_ = false;
    std::vector<FixedSource> fixed_;
    std::vector<int> attributes_;  ///< The field of each column.
    frmts::ccogif::Feature shapes_;
    std::vector<frmts::ccogif::EntityMetadata> entity_metadata_;
};

}  // namespace ogr::ccogif
