#include "ogr/common/reader_dataset.h"

namespace ogr {

ReaderDataset::~ReaderDataset() {
    // The caller may still want the error that made it close the file.
    const CPLErrorStateBackuper last_error;
    reporter_->summarise();
}

StringList ReaderDataset::GetMetadata(const char* domain) {
    make_deferred_metadata(domain);
    return DatasetBase::GetMetadata(domain);
}

const char* ReaderDataset::GetMetadataItem(const char* name, const char* domain) {
    make_deferred_metadata(domain);
    return DatasetBase::GetMetadataItem(name, domain);
}

void ReaderDataset::defer_metadata(const char* domain, std::function<frmts::Metadata()> make) {
    // So that the domain is listed.
    if (DatasetBase::GetMetadata(domain) == nullptr) SetMetadata(nullptr, domain);
    deferred_domain_ = domain;
    make_deferred_ = std::move(make);
}

void ReaderDataset::make_deferred_metadata(const char* domain) {
    if (!make_deferred_ || domain == nullptr || !EQUAL(domain, deferred_domain_.c_str())) return;
    try {
        for (const auto& [key, value] : std::exchange(make_deferred_, nullptr)())
            SetMetadataItem(key.c_str(), value.c_str(), domain);
    } catch (const std::exception& error) {
        // Reading the layers meets the same fault, and reports it.
        CPLDebug("OGR", "%s has no %s: %s", GetDescription(), domain, error.what());
    }
}

bool ReaderDataset::wants_text_lists(const Options& options) {
    if (const auto chosen = options.choice("ID_LISTS", {"JSON", "TEXT"})) return *chosen == 1;
    CPLStringList configured;
    configured.SetNameValue("OGR_ID_LISTS", CPLGetConfigOption("OGR_ID_LISTS", ""));
    return Options(configured.List()).choice("OGR_ID_LISTS", {"JSON", "TEXT"}) == 1U;
}

void ReaderDataset::declare_lists_as_text() {
    for (OGRLayer* layer : GetLayers()) {
        OGRFeatureDefn& definition = *layer->GetLayerDefn();
        for (int i = 0; i < definition.GetFieldCount(); ++i) {
            OGRFieldDefn& field = *definition.GetFieldDefn(i);
            if (field.GetSubType() == OFSTJSON) field.SetSubType(OFSTNone);
        }
    }
}

}  // namespace ogr
