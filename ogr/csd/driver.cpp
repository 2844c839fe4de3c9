#include "frmts/common/text/text.h"
#include "frmts/csd/read/identify.h"
#include "ogr/common/registration.h"
#include "ogr/csd/read/dataset.h"
#include "ogr/csd/write/options.h"
#include "ogr/csd/write/writer.h"

namespace {

using frmts::csd::Verdict;

constexpr const char* open_options = R"(
  <Option name='DATUM' type='string-select' description='Datum of the coordinates, in place of what the file says'>
    <Value>GDA94</Value>
    <Value>GDA2020</Value>
  </Option>
  <Option name='ARC_TOLERANCE' type='float' description='Replace arcs by segments within this many metres of them'/>
  <Option name='ENCODING' type='string' description='Encoding of the text, where it is not Unicode or Windows-1252'/>
  
  <Option name='DISTANCE_TOLERANCE' type='float' default='0.01'
          description='With VALIDATE: metres by which a distance or a radius may differ from the coordinates'/>
  <Option name='ANGLE_TOLERANCE' type='float' default='0.005'
          description='With VALIDATE: metres by which an angle may miss the end of its shorter line'/>
  <Option name='AREA_TOLERANCE' type='float' default='1'
          description='With VALIDATE: square metres by which an area may differ from the coordinates'/>
  <Option name='MISCLOSE_TOLERANCE' type='float' default='0.03'
          description='With VALIDATE: metres by which the stated distances and angles of a ring may misclose'/>
)";

bool has_extension(const GDALOpenInfo& info) {
    return frmts::ends_with(frmts::to_lower(info.pszFilename), ".csd");
}

int identify_by_content(GDALOpenInfo* info) {
    constexpr int most_bytes = 1 << 20;
    if (info->fpL == nullptr || info->nHeaderBytes == 0) return FALSE;
    try {
        const bool is_named_csd = has_extension(*info);
        // Hundreds of remarks may come before the header.
        for (int asked = 1024; asked <= most_bytes; asked *= 4) {
            if (info->nHeaderBytes < asked && asked > 1024) {
                const ogr::Quiet quiet;
                info->TryToIngest(asked);
            }
            const Verdict verdict =
                frmts::csd::identify(ogr::header_of(*info), info->nHeaderBytes < asked, is_named_csd);
            if (verdict != Verdict::needs_more) return verdict == Verdict::yes ? TRUE : FALSE;
        }
    } catch (const std::exception&) {
        return FALSE;
    }
    return FALSE;
}

// A file that is named .csd and is no Csound score gets as far as open(), which says what is wrong with it.
int identify(GDALOpenInfo* info) {
    if (identify_by_content(info) == TRUE) return TRUE;
    const bool is_file = info->fpL != nullptr || (info->bStatOK != 0 && info->bIsDirectory == 0);
    const bool is_score = frmts::contains(ogr::header_of(*info), "<Cs");
    return is_file && has_extension(*info) && !is_score ? GDAL_IDENTIFY_UNKNOWN : FALSE;
}

bool is_another_drivers(GDALOpenInfo* info) {
    const ogr::Quiet quiet;
    GDALDriverManager& manager = *GetGDALDriverManager();
    for (int i = 0; i < manager.GetDriverCount(); ++i) {
        const GDALDriver& driver = *manager.GetDriver(i);
        if (driver.pfnIdentify != nullptr && driver.pfnIdentify(info) == TRUE) return true;
    }
    return false;
}

void say_why_not(GDALOpenInfo* info) {
    // A file that may be read and not written is asked for update first.
    if (info->eAccess == GA_Update || is_another_drivers(info)) return;
    const char* const cause = info->fpL == nullptr      ? "the file cannot be read. Check its permissions"
                              : info->nHeaderBytes == 0 ? "the file is empty"
                                                        : "line 1: expected the records of a CSD plan, found none";
    CPLError(CE_Failure, CPLE_OpenFailed, "%s: %s", info->pszFilename, cause);
}

GDALDataset* open(GDALOpenInfo* info) {
    const int verdict = identify(info);
    if (verdict == GDAL_IDENTIFY_UNKNOWN) say_why_not(info);
    if (verdict != TRUE) return nullptr;
    return ogr::ReaderDataset::open<ogr::csd::Dataset>(*info, "line",
                                                       "a CSD file cannot be changed in place. Write a new one");
}

GDALDataset* create_copy(const char* path, GDALDataset* source, int /*strict*/, ogr::StringList options,
                         GDALProgressFunc progress, void* progress_data) {
    return ogr::copy_dataset("CSD", path, *source, options, progress, progress_data);
}

}  // namespace

PLUGIN_ENTRY void RegisterOGRCSD() {
    std::unique_ptr<GDALDriver> driver =
        ogr::make_driver({"CSD", "Landgate Cadastral Survey Data", "csd", "doc/csd.md", open_options});
    if (!driver) return;
    driver->SetMetadataItem(GDAL_DCAP_FIELD_DOMAINS, "YES");
    ogr::declare_writing(*driver, ogr::csd::creation_options, "");
    driver->pfnCreate = ogr::WriterDataset::create<ogr::csd::Writer>;
    driver->pfnCreateCopy = create_copy;
    driver->pfnIdentify = identify;
    driver->pfnOpen = open;
    GetGDALDriverManager()->RegisterDriver(driver.release());
}
