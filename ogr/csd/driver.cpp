#include "frmts/common/text.h"
#include "frmts/csd/identify.h"
#include "ogr/csd/dataset.h"

namespace {

using frmts::csd::Verdict;

constexpr const char* open_options = R"(<OpenOptionList>
  <Option name='DATUM' type='string-select' description='Datum of the coordinates, in place of what the file says'>
    <Value>GDA94</Value>
    <Value>GDA2020</Value>
  </Option>
  <Option name='ARC_TOLERANCE' type='float' description='Replace arcs by segments within this many metres of them'/>
  <Option name='ENCODING' type='string' description='Encoding of the text, where it is not Unicode or Windows-1252'/>
  <Option name='VALIDATE' type='boolean' default='NO' description='Check the file and add the layer problems'/>
  <Option name='DISTANCE_TOLERANCE' type='float' default='0.01'
          description='With VALIDATE: metres by which a distance or a radius may differ from the coordinates'/>
  <Option name='ANGLE_TOLERANCE' type='float' default='0.005'
          description='With VALIDATE: metres by which an angle may miss the end of its shorter line'/>
  <Option name='AREA_TOLERANCE' type='float' default='1'
          description='With VALIDATE: square metres by which an area may differ from the coordinates'/>
  <Option name='MISCLOSE_TOLERANCE' type='float' default='0.03'
          description='With VALIDATE: metres by which the stated distances and angles of a ring may misclose'/>
</OpenOptionList>)";

int identify(GDALOpenInfo* info) {
    constexpr int most_bytes = 1 << 20;
    if (info->fpL == nullptr || info->nHeaderBytes == 0) return FALSE;
    try {
        const bool is_named_csd = frmts::ends_with(frmts::to_lower(info->pszFilename), ".csd");
        // Hundreds of remarks may come before the header.
        for (int asked = 1024; asked <= most_bytes; asked *= 4) {
            if (info->nHeaderBytes < asked && asked > 1024) info->TryToIngest(asked);
            const Verdict verdict =
                frmts::csd::identify(ogr::header_of(*info), info->nHeaderBytes < asked, is_named_csd);
            if (verdict != Verdict::needs_more) return verdict == Verdict::yes ? TRUE : FALSE;
        }
    } catch (const std::exception&) {
        return FALSE;
    }
    return FALSE;
}

GDALDataset* open(GDALOpenInfo* info) {
    if (identify(info) == FALSE) return nullptr;
    return ogr::ReaderDataset::open<ogr::csd::Dataset>(*info, "line", "the CSD driver is read-only");
}

}  // namespace

PLUGIN_ENTRY void RegisterOGRCSD() {
    std::unique_ptr<GDALDriver> driver = ogr::make_driver("CSD", "Landgate Cadastral Survey Data", "csd");
    if (!driver) return;
    driver->SetMetadataItem(GDAL_DMD_OPENOPTIONLIST, open_options);
    driver->SetMetadataItem(GDAL_DCAP_FIELD_DOMAINS, "YES");
    driver->pfnIdentify = identify;
    driver->pfnOpen = open;
    GetGDALDriverManager()->RegisterDriver(driver.release());
}
