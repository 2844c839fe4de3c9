#include "ogr/common/registration.h"

#include <gdal_utils.h>

#include "frmts/common/io/output.h"
#include "frmts/common/text/message.h"

namespace ogr {
namespace {

constexpr const char* shared_open_options = R"(
  <Option name='VALIDATE' type='boolean' default='NO' description='Check the file and add the layer problems'/>
  <Option name='ID_LISTS' type='string-select' default='JSON' alt_config_option='OGR_ID_LISTS'
          description='Subtype of the fields that list ids. QGIS 3.22 needs TEXT to export or process a layer'>
    <Value>JSON</Value>
    <Value>TEXT</Value>
  </Option>
)";

CPLErr delete_file(const char* path) {
    if (frmts::Output::remove(path)) return CE_None;
    CPLError(CE_Failure, CPLE_FileIO, "%s: cannot delete the file", path);
    return CE_Failure;
}

}  // namespace

std::unique_ptr<GDALDriver> make_driver(const DriverDescription& description) {
    if (GDAL_CHECK_VERSION(description.name) == 0 || GDALGetDriverByName(description.name) != nullptr) return nullptr;
    const std::string extensions = description.extensions;
    auto driver = std::make_unique<GDALDriver>();
    driver->SetDescription(description.name);
    driver->SetMetadataItem(GDAL_DMD_LONGNAME, description.long_name);
    driver->SetMetadataItem(GDAL_DMD_EXTENSION, extensions.substr(0, extensions.find(' ')).c_str());
    driver->SetMetadataItem(GDAL_DMD_EXTENSIONS, description.extensions);
    // Hosts put https://gdal.org/ before the help topic, so it must be a page of GDAL's own manual.
    driver->SetMetadataItem(GDAL_DMD_HELPTOPIC, "drivers/vector/index.html");
    driver->SetMetadataItem("PLUGIN_MANUAL", description.help_page);
    driver->SetMetadataItem("PLUGIN_VERSION", PLUGIN_VERSION);
    driver->SetMetadataItem(GDAL_DMD_SUPPORTED_SQL_DIALECTS, "OGRSQL SQLITE");
    driver->SetMetadataItem(
        GDAL_DMD_OPENOPTIONLIST,
        frmts::cat("<OpenOptionList>", description.open_options, shared_open_options, "</OpenOptionList>").c_str());
    for (const char* capability :
         {GDAL_DCAP_VECTOR, GDAL_DCAP_VIRTUALIO, GDAL_DCAP_MULTIPLE_VECTOR_LAYERS, GDAL_DCAP_CURVE_GEOMETRIES}) {
        driver->SetMetadataItem(capability, "YES");
    }
    return driver;
}

void declare_writing(GDALDriver& driver, const std::string& options, const std::string& layer_options) {
    using frmts::cat;
    driver.SetMetadataItem(GDAL_DMD_CREATIONOPTIONLIST,
                           cat("<CreationOptionList>", options, "</CreationOptionList>").c_str());
    driver.SetMetadataItem(GDAL_DS_LAYER_CREATIONOPTIONLIST,
                           cat("<LayerCreationOptionList>", layer_options, "</LayerCreationOptionList>").c_str());
    // A DateTime is written as text. Without it here, GDAL 3.6 warns of the one in QGIS's layer_styles.
    driver.SetMetadataItem(GDAL_DMD_CREATIONFIELDDATATYPES, "Integer Integer64 Real String Date DateTime");
    for (const char* capability : {GDAL_DCAP_CREATE_LAYER, GDAL_DCAP_CREATE_FIELD})
        driver.SetMetadataItem(capability, "YES");
    driver.pfnDelete = delete_file;
}

GDALDataset* copy_dataset(const char* driver, const char* path, GDALDataset& source, CSLConstList options,
                          GDALProgressFunc progress, void* progress_data) {
    CPLStringList arguments;
    arguments.AddString("-f").AddString(driver);
    for (CSLConstList option = options; option != nullptr && *option != nullptr; ++option)
        arguments.AddString("-dsco").AddString(*option);
    const std::unique_ptr<GDALVectorTranslateOptions, decltype(&GDALVectorTranslateOptionsFree)> parsed(
        GDALVectorTranslateOptionsNew(arguments.List(), nullptr), GDALVectorTranslateOptionsFree);
    if (!parsed) return nullptr;
    GDALVectorTranslateOptionsSetProgress(parsed.get(), progress, progress_data);
    GDALDatasetH handle = GDALDataset::ToHandle(&source);
    return GDALDataset::FromHandle(GDALVectorTranslate(path, nullptr, 1, &handle, parsed.get(), nullptr));
}

}  // namespace ogr
