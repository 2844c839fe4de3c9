// Typed headers to GDAL's metadata, and back.
#pragma once

#include "frmts/ccogif/headers.h"
#include "frmts/common/metadata.h"

namespace ogr::ccogif {

frmts::Metadata to_metadata(frmts::ccogif::VolumeHeader header);
frmts::Metadata to_metadata(frmts::ccogif::DataSetHeader header);

/// A key that is absent, or holds no number where it should, gives a blank value.
frmts::ccogif::VolumeHeader volume_header_in(const frmts::Metadata& metadata);
frmts::ccogif::DataSetHeader data_set_header_in(const frmts::Metadata& metadata);

frmts::ccogif::Number number_in(const frmts::Metadata& metadata, const std::string& key);

/// GDAL's metadata loses leading blanks on its way through other formats, so their count travels under a second key.
void put_text(frmts::Metadata& metadata, const std::string& key, std::string_view text);
std::string get_text(const frmts::Metadata& metadata, const std::string& key);

}  // namespace ogr::ccogif
