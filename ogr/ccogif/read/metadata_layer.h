// The table entity_metadata: one row for each EMDR.
#pragma once

#include "frmts/ccogif/read/volume.h"
#include "ogr/common/indexed_layer.h"

namespace ogr::ccogif {

/// Shows a data set's EMDRs. The data set must outlive it.
class MetadataLayer final : public IndexedLayer {
  public:
    MetadataLayer(const std::string& name, const frmts::ccogif::Volume& volume, const frmts::ccogif::DataSet& data_set,
                  Reporter& reporter);

  private:
    void fill_fields(size_t index, FieldSetter& fields) override;

    const std::vector<frmts::ccogif::EntityMetadata>& records_;
};

}  // namespace ogr::ccogif
