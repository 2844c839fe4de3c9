// A CCOGIF file being written. Nothing reaches its path until it is closed.
#pragma once

#include "ogr/ccogif/write/layer.h"

namespace ogr::ccogif {

/// Refuses layers that CCOGIF cannot hold, and writes the others as one volume on closing.
class Writer final : public WriterDataset {
  public:
    Writer(const char* path, const Options& options);
    ~Writer() override { finish(); }

  private:
    std::unique_ptr<WriterLayerBase> make_layer(const char* name, const Crs& crs, OGRwkbGeometryType type,
                                                const Options& options) override;
    void write(const std::string& path) override;
    [[nodiscard]] std::vector<std::string> warnings() const override;
    void check_crs(const Crs& crs) const;

    frmts::ccogif::WriteContext context_;
    std::vector<WriterLayer*> layers_;
};

}  // namespace ogr::ccogif
