// A CCOGIF file being written. Nothing reaches its path until it is closed.
#pragma once

#include "ogr/ccogif/write/layer.h"

namespace ogr::ccogif {

class Writer final : public DatasetBase {
  public:
    /// Null after an error message.
    static GDALDataset* create(const char* path, CSLConstList options);

    Writer(const char* path, frmts::ccogif::WriteOptions options);
    ~Writer() override;

  private:
    [[nodiscard]] bool can(const char* capability) const override;
    OGRLayer* create_layer(const char* name, const OGRSpatialReference* crs, OGRwkbGeometryType type,
                           CSLConstList options) override;
    bool finish() override;
    void tell_losses();
    void check_crs(const OGRSpatialReference* crs) const;

    std::string path_;
    Job job_;
    std::vector<WriterLayer*> layers_;
    std::optional<bool> outcome_;
};

}  // namespace ogr::ccogif
