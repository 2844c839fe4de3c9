// What the two readers' data sets share.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "frmts/common/io/byte_source.h"
#include "frmts/common/metadata.h"
#include "ogr/common/compat.h"
#include "ogr/common/options.h"
#include "ogr/common/reporter.h"

namespace ogr {

/// A file open for reading. It owns the Reporter that its layers speak through.
class ReaderDataset : public DatasetBase {
  public:
    ~ReaderDataset() override;

    StringList GetMetadata(const char* domain) override;
    const char* GetMetadataItem(const char* name, const char* domain) override;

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
            const bool has_text_lists = wants_text_lists(options);
            auto reporter = std::make_shared<Reporter>(info.pszFilename, position_name, options.flag("VALIDATE"));
            dataset = std::make_unique<Dataset>(frmts::File(std::exchange(info.fpL, nullptr)), info.pszFilename,
                                                options, reporter);
            if (has_text_lists) dataset->declare_lists_as_text();
            reporter->summarise();
        });
        return dataset.release();
    }

  protected:
    explicit ReaderDataset(std::shared_ptr<Reporter> reporter) : reporter_(std::move(reporter)) {}

    Reporter& reporter() { return *reporter_; }
    bool finish() override { return true; }
    /// For metadata that takes a pass over the whole file: it is added to its domain when that is first asked for.
    void defer_metadata(const char* domain, std::function<frmts::Metadata()> make);

  private:
    /// The open option ID_LISTS, or else the configuration option OGR_ID_LISTS.
    static bool wants_text_lists(const Options& options);
    void declare_lists_as_text();
    void make_deferred_metadata(const char* domain);

    std::shared_ptr<Reporter> reporter_;
    std::string deferred_domain_;
    std::function<frmts::Metadata()> make_deferred_;
};

}  // namespace ogr
