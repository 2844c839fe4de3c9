// What the two readers' data sets and drivers share.
#pragma once

#include <utility>

#include "frmts/common/byte_source.h"
#include "ogr/common/compat.h"
#include "ogr/common/options.h"
#include "ogr/common/reporter.h"

namespace ogr {

class ReaderDataset : public DatasetBase {
  public:
    ~ReaderDataset() override { reporter_->summarise(); }

    /// `Dataset` is made from the file, its name, the options and a reporter. Null after an error message.
    template <class Dataset>
    static GDALDataset* open(GDALOpenInfo& info, const char* position_name, const char* why_no_update) {
        // QGIS and ogrinfo try for update first and then fall back. The error is still set, which stops other drivers.
        std::optional<CPLErrorHandlerPusher> quiet;
        if (info.eAccess == GA_Update && (info.nOpenFlags & GDAL_OF_VERBOSE_ERROR) == 0)
            quiet.emplace(CPLQuietErrorHandler);
        std::unique_ptr<Dataset> dataset;
        Reporter(info.pszFilename, position_name, false).guard([&] {
            if (info.eAccess == GA_Update) throw frmts::Error(why_no_update);
            const Options options(info.papszOpenOptions);
            auto reporter = std::make_shared<Reporter>(info.pszFilename, position_name, options.flag("VALIDATE"));
            dataset = std::make_unique<Dataset>(frmts::File(std::exchange(info.fpL, nullptr)), info.pszFilename,
                                                options, reporter);
            reporter->summarise();
        });
        return dataset.release();
    }

  protected:
    explicit ReaderDataset(std::shared_ptr<Reporter> reporter) : reporter_(std::move(reporter)) {}

    Reporter& reporter() { return *reporter_; }
    bool finish() override { return true; }

  private:
    std::shared_ptr<Reporter> reporter_;
};

/// A vector driver that reads through VSI and gives curves. Null where it is registered already or GDAL is another
/// version.
inline std::unique_ptr<GDALDriver> make_driver(const char* name, const char* long_name, const char* extension) {
    if (GDAL_CHECK_VERSION(name) == 0 || GDALGetDriverByName(name) != nullptr) return nullptr;
    auto driver = std::make_unique<GDALDriver>();
    driver->SetDescription(name);
    driver->SetMetadataItem(GDAL_DMD_LONGNAME, long_name);
    driver->SetMetadataItem(GDAL_DMD_EXTENSION, extension);
    driver->SetMetadataItem(GDAL_DMD_EXTENSIONS, extension);
    driver->SetMetadataItem(GDAL_DMD_SUPPORTED_SQL_DIALECTS, "OGRSQL SQLITE");
    for (const char* capability :
         {GDAL_DCAP_VECTOR, GDAL_DCAP_VIRTUALIO, GDAL_DCAP_MULTIPLE_VECTOR_LAYERS, GDAL_DCAP_CURVE_GEOMETRIES}) {
        driver->SetMetadataItem(capability, "YES");
    }
    return driver;
}

inline std::string_view header_of(const GDALOpenInfo& info) {
    return {reinterpret_cast<const char*>(info.pabyHeader), static_cast<size_t>(info.nHeaderBytes)};
}

}  // namespace ogr
