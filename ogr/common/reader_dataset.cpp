#include "ogr/common/reader_dataset.h"

namespace ogr {

ReaderDataset::~ReaderDataset() {
    // The caller may still want the error that made it close the file.
    const CPLErrorStateBackuper last_error;
    reporter_->summarise();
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
