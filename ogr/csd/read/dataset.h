// A CSD file, open for reading.
#pragma once

#include "frmts/csd/read/survey.h"
#include "ogr/common/reader_dataset.h"

namespace ogr::csd {

/// In the copy notes, under the key of a remark that is empty.
constexpr const char* blank_note = "BLANK";

/// Reads a whole plan and makes its layers. The constructor throws where the file cannot be read.
class Dataset final : public ReaderDataset {
  public:
    Dataset(frmts::File file, const char* path, const Options& options, std::shared_ptr<Reporter> reporter);

  private:
    [[nodiscard]] bool can(const char* capability) const override { return EQUAL(capability, ODsCCurveGeometries); }

    frmts::csd::Survey survey_;
};

}  // namespace ogr::csd
