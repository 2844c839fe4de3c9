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

/// `data_set` counts from 1, and is 0 for the volume's own records.
void put_user_records(frmts::Metadata& metadata, size_t data_set, const std::vector<std::string>& texts);
/// A blank record loses its key on the way through some formats, but is still in the header's count.
std::vector<std::string> user_records_in(const frmts::Metadata& metadata, size_t data_set, frmts::ccogif::Number count);

frmts::ccogif::Number number_in(const frmts::Metadata& metadata, const std::string& key);

/// GDAL's metadata loses leading blanks on its way through other formats, so their count travels under a second key.
void put_text(frmts::Metadata& metadata, const std::string& key, std::string_view text);
std::string get_text(const frmts::Metadata& metadata, const std::string& key);

}  // namespace ogr::ccogif
