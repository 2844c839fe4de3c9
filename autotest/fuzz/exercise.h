// What both fuzz targets do with a file: open it, validate it, read it in every way, and copy it.
#pragma once

#include <gdal_priv.h>
#include <gdal_utils.h>
#include <ogrsf_frmts.h>

#include <cstdint>
#include <cstdlib>
#include <vector>

namespace fuzz {

inline void read_layer(OGRLayer& layer) {
    while (const OGRFeatureUniquePtr feature{layer.GetNextFeature()}) static_cast<void>(feature->GetStyleString());
    const OGRFeatureUniquePtr last(layer.GetFeature(layer.GetFeatureCount()));
    OGREnvelope extent;
    if (layer.GetExtent(&extent) != OGRERR_NONE) return;
    layer.SetSpatialFilterRect(extent.MinX, extent.MinY, extent.MaxX, extent.MaxY);
    const OGRFeatureUniquePtr first(layer.GetNextFeature());
    layer.SetSpatialFilter(nullptr);
}

/// Null where the bytes are refused. Nothing else may use the name while the data set is open.
inline GDALDatasetUniquePtr open_and_read(const char* name, const uint8_t* bytes, size_t size,
                                          std::vector<const char*> options) {
    VSILFILE* file = VSIFOpenL(name, "wb");
    static_cast<void>(VSIFWriteL(bytes, 1, size, file));
    static_cast<void>(VSIFCloseL(file));
    options.push_back(nullptr);
    GDALDatasetUniquePtr dataset(GDALDataset::Open(name, GDAL_OF_VECTOR, nullptr, options.data()));
    for (int i = 0; dataset && i < dataset->GetLayerCount(); ++i) read_layer(*dataset->GetLayer(i));
    return dataset;
}

/// A copy that is made must open.
inline void copy(GDALDataset& source, const char* target, const char* words) {
    CPLStringList arguments(CSLTokenizeString(words));
    GDALVectorTranslateOptions* options = GDALVectorTranslateOptionsNew(arguments.List(), nullptr);
    GDALDatasetH handle = GDALDataset::ToHandle(&source);
    if (GDALDatasetH written = GDALVectorTranslate(target, nullptr, 1, &handle, options, nullptr)) GDALClose(written);
    GDALVectorTranslateOptionsFree(options);
    VSIStatBufL status;
    if (VSIStatL(target, &status) == 0 && !GDALDatasetUniquePtr(GDALDataset::Open(target, GDAL_OF_VECTOR)))
        std::abort();
    VSIUnlink(target);
}

}  // namespace fuzz
