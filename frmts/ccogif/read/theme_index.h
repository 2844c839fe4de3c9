// What a scan notes of each entity.
#pragma once

#include "frmts/ccogif/read/volume.h"

namespace frmts::ccogif {

/// Adds one theme's entities to their data set's index, and finds out whether they have heights.
class ThemeIndexer {
  public:
    /// The theme's kind and attributes are set. Both outlive the indexer.
    ThemeIndexer(DataSet& data_set, Theme& theme);

    /// Takes a fixed-length record, without its attributes. False where its id cannot be read, and is taken as 0.
    bool start(uint64_t offset, std::string_view record);
    /// Takes the items of that entity's variable-length record, which may be none.
    void finish(std::string_view items);

  private:
    [[nodiscard]] XY numbers_at(const char* triplet) const;
    void see_heights(std::string_view triplets);

    DataSet& data_set_;
    Theme& theme_;
    std::array<ValueType, 3> types_;
    char flag_3d_;
    bool has_no_undefined_z_;
};

}  // namespace frmts::ccogif
