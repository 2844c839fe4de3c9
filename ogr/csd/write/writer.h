// A CSD file being written. Nothing reaches its path until it is closed.
#pragma once

#include "ogr/csd/write/layer.h"

namespace ogr::csd {

/// Refuses coordinate systems that Landgate does not take, and writes all layers as one plan on closing.
class Writer final : public WriterDataset {
  public:
    Writer(const char* path, const Options& options);
    ~Writer() override { finish(); }

  private:
    std::unique_ptr<WriterLayerBase> make_layer(const char* name, const Crs& crs, OGRwkbGeometryType type,
                                                const Options& options) override;
    void write(const std::string& path) override;
    [[nodiscard]] std::vector<std::string> warnings() const override;
    /// The reader's metadata, where it came along.
    frmts::Metadata source_header();
    frmts::csd::ReferenceSystem system_for(const Crs& crs);

    frmts::csd::WriteOptions options_;
    frmts::csd::PlanDraft draft_;
    Crs crs_;
    std::vector<WriterLayer*> layers_;
    frmts::Losses losses_;
    std::vector<std::string> warnings_;
};

}  // namespace ogr::csd
