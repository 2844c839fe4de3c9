// The layer that VALIDATE=YES adds.
#pragma once

#include "ogr/common/indexed_layer.h"

namespace ogr {

class ProblemsLayer final : public IndexedLayer {
  public:
    /// `systems` has one CRS for each data set. The layer is in the first.
    ProblemsLayer(Reporter& reporter, const std::vector<Crs>& systems);

  private:
    void fill_fields(size_t index, FieldSetter& fields) override;
    Geometry make_geometry(size_t index) override { return make_point(problems_[index].subject.place); }

    std::vector<frmts::Problem> problems_;
};

}  // namespace ogr
