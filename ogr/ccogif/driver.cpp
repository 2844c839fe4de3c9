#include "frmts/ccogif/read/media/files.h"
#include "frmts/ccogif/read/media/reels.h"
#include "frmts/ccogif/read/media/tape_image.h"
#include "ogr/ccogif/read/dataset.h"
#include "ogr/ccogif/write/options.h"
#include "ogr/ccogif/write/writer.h"
#include "ogr/common/crs.h"
#include "ogr/common/registration.h"

namespace {

constexpr const char* open_options = R"(
  <Option name='LAYERS' type='string-select' default='THEME' description='What makes one layer'>
    <Value>THEME</Value>
    <Value>GROUP</Value>
    <Value>GEOMETRY</Value>
  </Option>
  <Option name='RECOVER' type='boolean' default='NO' description='Read every entity that is whole from a damaged file'/>
  <Option name='REELS' type='string' description='The later reels of a tape set, in order, parted by commas'/>
  <Option name='CRS' type='string' description='EPSG code, WKT or PROJ string, in place of what the file says'/>
  <Option name='ENCODING' type='string' default='ISO-8859-1' description='Encoding of the text'/>
  )";

bool has_named_driver(const GDALOpenInfo& info) {
    const CPLStringList allowed(info.papszAllowedDrivers);
    return allowed.size() == 1 && EQUAL(allowed[0], "CCOGIF");
}

// GDAL asks this of all that it opens, so more than the header is read only of what starts as a tape image does.
bool is_ccogif(GDALOpenInfo& info) {
    using frmts::ccogif::longest_head;
    if (info.bIsDirectory != 0) {
        const ogr::Quiet quiet;
        return frmts::ccogif::is_tape_folder(info.pszFilename, has_named_driver(info));
    }
    if (info.fpL == nullptr) return false;
    const auto ingest = [&](size_t length) {
        const ogr::Quiet quiet;
        info.TryToIngest(static_cast<int>(length));
    };
    const auto lacks_volume_header = [&] {
        const frmts::ccogif::TapeStart start = frmts::ccogif::find_tape_start(ogr::header_of(info));
        constexpr size_t all_fields = 1000;
        return start.needs_more || (start.data && start.data->size() < all_fields);
    };
    for (size_t length = 4096; length <= longest_head && lacks_volume_header(); length *= 4) ingest(length);
    if (frmts::ccogif::first_volume_header(ogr::header_of(info))) return true;
    if (frmts::ccogif::has_end_of_volume_header(ogr::header_of(info))) return true;
    if (!CPLFetchBool(info.papszOpenOptions, "RECOVER", false)) return false;
    ingest(longest_head);
    return frmts::ccogif::has_any_record(ogr::header_of(info));
}

int identify(GDALOpenInfo* info) {
    try {
        return is_ccogif(*info) ? TRUE : FALSE;
    } catch (const std::exception&) {
        return FALSE;
    }
}

GDALDataset* open(GDALOpenInfo* info) {
    if (identify(info) == FALSE) return nullptr;
    return ogr::ReaderDataset::open<ogr::ccogif::Dataset>(*info, "byte",
                                                          "a CCOGIF file cannot be changed in place. Write a new one");
}

GDALDataset* create_copy(const char* path, GDALDataset* source, int /*strict*/, ogr::StringList options,
                         GDALProgressFunc progress, void* progress_data) {
    return ogr::copy_dataset("CCOGIF", path, *source, options, progress, progress_data);
}

}  // namespace

PLUGIN_ENTRY void RegisterOGRCCOGIF() {
    std::unique_ptr<GDALDriver> driver = ogr::make_driver(
        {"CCOGIF", "Canadian Council on Geomatics Interchange Format", "asc tap", "doc/ccogif.md", open_options});
    if (!driver) return;
    ogr::declare_writing(*driver, ogr::ccogif::creation_option_list(), ogr::ccogif::layer_option_list());
    driver->SetMetadataItem(GDAL_DCAP_Z_GEOMETRIES, "YES");
    driver->pfnCreate = ogr::WriterDataset::create<ogr::ccogif::Writer>;
    driver->pfnCreateCopy = create_copy;
    driver->pfnIdentify = identify;
    driver->pfnOpen = open;
    GetGDALDriverManager()->RegisterDriver(driver.release());
}
