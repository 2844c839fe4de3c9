#include "ogr/ccogif/read/dataset.h"

namespace {

constexpr const char* open_options = R"(<OpenOptionList>
  <Option name='LAYERS' type='string-select' default='THEME' description='What makes one layer'>
    <Value>THEME</Value>
    <Value>GROUP</Value>
    <Value>GEOMETRY</Value>
  </Option>
  <Option name='CRS' type='string' description='EPSG code, WKT or PROJ string, in place of what the file says'/>
  <Option name='ENCODING' type='string' default='ISO-8859-1' description='Encoding of the text'/>
  <Option name='VALIDATE' type='boolean' default='NO' description='Check the file and add the layer problems'/>
</OpenOptionList>)";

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

}  // namespace

PLUGIN_ENTRY void RegisterOGRCCOGIF() {
    std::unique_ptr<GDALDriver> driver =
        ogr::make_driver("CCOGIF", "Canadian Council on Geomatics Interchange Format", "asc");
    if (!driver) return;
    driver->SetMetadataItem(GDAL_DMD_OPENOPTIONLIST, open_options);
    driver->SetMetadataItem(GDAL_DCAP_Z_GEOMETRIES, "YES");
    driver->pfnIdentify = identify;
    driver->pfnOpen = open;
    GetGDALDriverManager()->RegisterDriver(driver.release());
}
