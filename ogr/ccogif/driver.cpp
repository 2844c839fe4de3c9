#include "ogr/ccogif/read/dataset.h"
#include "ogr/ccogif/write/options.h"
#include "ogr/ccogif/write/writer.h"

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

constexpr const char* layer_options = R"(<LayerCreationOptionList>
  <Option name='GROUP' type='string' description='Name of the data group that the layer joins'/>
</LayerCreationOptionList>)";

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

GDALDataset* create(const char* path, int /*width*/, int /*height*/, int bands, GDALDataType /*type*/,
                    ogr::StringList options) {
    if (bands == 0) return ogr::ccogif::Writer::create(path, options);
    CPLError(CE_Failure, CPLE_NotSupported, "%s: CCOGIF holds no rasters", path);
    return nullptr;
}

}  // namespace

PLUGIN_ENTRY void RegisterOGRCCOGIF() {
    std::unique_ptr<GDALDriver> driver =
        ogr::make_driver("CCOGIF", "Canadian Council on Geomatics Interchange Format", "asc");
    if (!driver) return;
    driver->SetMetadataItem(GDAL_DMD_OPENOPTIONLIST, open_options);
    driver->SetMetadataItem(GDAL_DMD_CREATIONOPTIONLIST, ogr::ccogif::creation_option_list().c_str());
    driver->SetMetadataItem(GDAL_DS_LAYER_CREATIONOPTIONLIST, layer_options);
    driver->SetMetadataItem(GDAL_DMD_CREATIONFIELDDATATYPES, "Integer Integer64 Real String Date");
    for (const char* capability : {GDAL_DCAP_Z_GEOMETRIES, GDAL_DCAP_CREATE_LAYER, GDAL_DCAP_CREATE_FIELD})
        driver->SetMetadataItem(capability, "YES");
    driver->pfnCreate = create;
    driver->pfnIdentify = identify;
    driver->pfnOpen = open;
    GetGDALDriverManager()->RegisterDriver(driver.release());
}
