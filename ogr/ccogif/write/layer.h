// A layer being written.
#pragma once

#include "ogr/ccogif/schema.h"
#include "ogr/ccogif/write/job.h"
#include "ogr/common/compat.h"
#include "ogr/common/crs.h"

namespace ogr::ccogif {

class WriterLayer final : public LayerBase {
  public:
    /// `crs` is null only in a layer without geometry.
    WriterLayer(const char* name, Crs crs, OGRwkbGeometryType type, std::optional<std::string> group, Job& job);

    void ResetReading() override {}
    OGRFeature* GetNextFeature() override { return nullptr; }

    /// ogr2ogr calls this after a feature that failed only under -skipfailures, which tells that it is meant to pass.
    OGRErr StartTransaction() override;

    [[nodiscard]] const Crs& crs() const { return crs_; }
    [[nodiscard]] const std::optional<std::string>& chosen_group() const { return group_; }
    frmts::ccogif::Table& table() { return table_; }

    /// Its rows, where it is an entity_metadata table.
    [[nodiscard]] const std::vector<frmts::Metadata>& entity_metadata() const { return entity_metadata_; }

  private:
    struct FixedSource {
        int field;
        const FixedField* fixed;
    };

    OGRErr ICreateFeature(OGRFeature* feature) override;
    bool create_field(const OGRFieldDefn& field) override;
    [[nodiscard]] bool can(const char* capability) const override;

    void sort_fields();
    [[nodiscard]] std::optional<Kind> linked_kind() const;
    void add(const OGRFeature& feature, int64_t number);
    void start_row(const OGRFeature& feature, int64_t number);
    void put_attribute(const OGRFeature& feature, int field);
    void add_entity_metadata(const OGRFeature& feature);

    Job& job_;
    Crs crs_;
    std::optional<std::string> group_;
    frmts::ccogif::Table table_;
    int sorted_fields_ = 0;
    bool has_begun_ = false;
    bool holds_entity_metadata_ = false;
    std::vector<FixedSource> fixed_;
    std::vector<int> attributes_;  ///< The field of each column.
    frmts::ccogif::Feature shapes_;
    std::vector<frmts::Metadata> entity_metadata_;
    int64_t features_ = 0;
};

}  // namespace ogr::ccogif
