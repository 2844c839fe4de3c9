// An open CCOGIF volume.
#pragma once

#include <deque>

#include "frmts/ccogif/read/volume_file.h"
#include "ogr/ccogif/read/names.h"
#include "ogr/ccogif/read/shapefile_holes.h"
#include "ogr/ccogif/read/sheet.h"
#include "ogr/common/reader_dataset.h"

namespace ogr::ccogif {

/// Indexes a volume and makes its layers. The constructor throws where the file cannot be read.
class Dataset final : public ReaderDataset {
  public:
    Dataset(frmts::File file, const char* path, const Options& options, std::shared_ptr<Reporter> reporter);

    char** GetFileList() override;

  private:
    enum class Layering { theme, group, geometry };

    [[nodiscard]] bool can(const char* capability) const override;
    frmts::Metadata make_fingerprints();
    void add_sheet(frmts::ccogif::DataSet& data_set, const Crs& chosen_crs);
    void add_layers(Sheet& sheet, Layering layering, UniqueNames& theme_names, UniqueNames& names);

    std::vector<std::string> other_files_;  ///< Later reels, or the files in a folder.
    frmts::ccogif::VolumeFile file_;
    std::deque<Sheet> sheets_;

    ShapefileHoles shapefile_holes_;
};

}  // namespace ogr::ccogif
