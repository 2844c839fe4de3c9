// The layer that VALIDATE=YES adds.
#pragma once

#include "ogr/common/indexed_layer.h"

namespace ogr {

/// The problems that the log holds when the layer is made, in the order of the file.
class ProblemsLayer final : public IndexedLayer {
  public:
    /// `systems` has one CRS for each data set. The layer is in the first.
    ProblemsLayer(Reporter& reporter, const std::vector<Crs>& systems);

  private:
    void fill_fields(size_t index, FieldSetter& fields) override;
    Shape find_shape(size_t index) override { return Shape(problems_[index].subject.location); }

    std::vector<frmts::Problem> problems_;
};

}  // namespace ogr
