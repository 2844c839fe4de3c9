#include "ogr/ccogif/read/dataset.h"
#include "ogr/ccogif/write/options.h"
#include "ogr/ccogif/write/writer.h"
#include "ogr/common/registration.h"

namespace {

constexpr const char* open_options = R"(
  <Option name='LAYERS' type='string-select' default='THEME' description='What makes one layer'>
    <Value>THEME</Value>
    <Value>GROUP</Value>
    <Value>GEOMETRY</Value>
  </Option>
  <Option name='CRS' type='string' description='EPSG code, WKT or PROJ string, in place of what the file says'/>
  <Option name='ENCODING' type='string' default='ISO-8859-1' description='Encoding of the text'/>
  )";

int identify(GDALOpenInfo* info) {
    try {
        return info->fpL != nullptr && frmts::ccogif::starts_with_volume_record(ogr::header_of(*info)) ? TRUE : FALSE;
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
        {"CCOGIF", "Canadian Council on Geomatics Interchange Format", "asc", "doc/ccogif.md", open_options});
    if (!driver) return;
    ogr::declare_writing(*driver, ogr::ccogif::creation_option_list(), ogr::ccogif::layer_option_list());
    driver->SetMetadataItem(GDAL_DCAP_Z_GEOMETRIES, "YES");
    driver->pfnCreate = ogr::WriterDataset::create<ogr::ccogif::Writer>;
    driver->pfnCreateCopy = create_copy;
    driver->pfnIdentify = identify;
    driver->pfnOpen = open;
    GetGDALDriverManager()->RegisterDriver(driver.release());
}
