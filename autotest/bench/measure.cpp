// Times one piece of work through GDAL's own interface, and prints its seconds and the memory that it added.
//
//     measure read FILE [OPEN_OPTION...]           opens the file and reads every feature
//     measure batches FILE                         the same by Arrow batches
//     measure translate SOURCE ARGUMENT...         does what ogr2ogr does, where the first argument is the target
//     measure write SOURCE DRIVER TARGET           copies the first layer, from memory
//     measure filter FILE LAYER                    sets a thousand small spatial filters, after a first one
#include <gdal_priv.h>
#include <gdal_utils.h>
#include <ogr_recordbatch.h>
#include <ogrsf_frmts.h>

#include <chrono>
#include <fstream>
#include <functional>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

// Linux alone tells the peak and lets it be reset; elsewhere this is 0.
double kilobytes(const std::string& key) {
    std::ifstream status("/proc/self/status");
    double value = 0;
    for (std::string word; status >> word;) {
        if (word == key) status >> value;
    }
    return value;
}

void report(const std::function<size_t()>& work) {
    std::ofstream("/proc/self/clear_refs") << "5";
    const double idle = kilobytes("VmRSS:");
    const auto start = std::chrono::steady_clock::now();
    const size_t features = work();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << (kilobytes("VmHWM:") - idle) * 1024 << ' ' << features << '\n';
}

GDALDatasetUniquePtr open_vector(const char* path, const char* const* options = nullptr) {
    GDALDatasetUniquePtr dataset(GDALDataset::Open(path, GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, nullptr, options));
    if (!dataset) throw std::runtime_error("cannot open the input");
    return dataset;
}

size_t drain(OGRLayer& layer) {
    size_t features = 0;
    while (OGRFeatureUniquePtr(layer.GetNextFeature())) ++features;
    return features;
}

size_t drain_batches(OGRLayer& layer) {
    ArrowArrayStream stream{};
    if (!layer.GetArrowStream(&stream)) throw std::runtime_error("the layer has no Arrow stream");
    size_t features = 0;
    for (ArrowArray batch{};; batch.release(&batch)) {
        if (stream.get_next(&stream, &batch) != 0) throw std::runtime_error("cannot read a batch");
        if (batch.release == nullptr) break;
        features += static_cast<size_t>(batch.length);
    }
    stream.release(&stream);
    return features;
}

size_t translate(const char* source_path, const char* target_path, char** arguments) {
    const GDALDatasetUniquePtr source = open_vector(source_path);
    GDALDatasetH handle = GDALDataset::ToHandle(source.get());
    GDALVectorTranslateOptions* options = GDALVectorTranslateOptionsNew(arguments, nullptr);
    GDALDatasetH target = GDALVectorTranslate(target_path, nullptr, 1, &handle, options, nullptr);
    GDALVectorTranslateOptionsFree(options);
    if (target == nullptr) throw std::runtime_error("cannot translate");
    GDALClose(target);
    return 0;
}

size_t read_all(const char* path, const char* const* options, size_t (*read_layer)(OGRLayer&) = drain) {
    const GDALDatasetUniquePtr dataset = open_vector(path, options);
    size_t features = 0;
    for (OGRLayer* layer : dataset->GetLayers()) features += read_layer(*layer);
    return features;
}

void time_writing(const char* source_path, const char* driver, const char* target_path) {
    const GDALDatasetUniquePtr source = open_vector(source_path);
    OGRLayer& layer = *source->GetLayer(0);
    std::vector<OGRFeatureUniquePtr> features;
    while (OGRFeatureUniquePtr feature{layer.GetNextFeature()}) features.push_back(std::move(feature));
    report([&] {
        const GDALDatasetUniquePtr target(
            GetGDALDriverManager()->GetDriverByName(driver)->Create(target_path, 0, 0, 0, GDT_Unknown, nullptr));
        OGRLayer* copy = target ? target->CreateLayer("copy", layer.GetSpatialRef(), layer.GetGeomType()) : nullptr;
        if (copy == nullptr) throw std::runtime_error("cannot create the output");
        for (int i = 0; i < layer.GetLayerDefn()->GetFieldCount(); ++i) {
            if (copy->CreateField(layer.GetLayerDefn()->GetFieldDefn(i)) != OGRERR_NONE)
                throw std::runtime_error("cannot create a field");
        }
        const bool has_transaction =
            target->TestCapability(ODsCTransactions) != 0 && target->StartTransaction() == OGRERR_NONE;
        // The fields are the same, and both drivers go by their places, so no time goes into copying features.
        for (const OGRFeatureUniquePtr& feature : features) {
            feature->SetFID(OGRNullFID);
            if (copy->CreateFeature(feature.get()) != OGRERR_NONE) throw std::runtime_error("cannot write a feature");
        }
        if (has_transaction && target->CommitTransaction() != OGRERR_NONE) throw std::runtime_error("cannot commit");
        return features.size();
    });
}

void time_filters(const char* path, const char* layer_name) {
    const GDALDatasetUniquePtr dataset = open_vector(path);
    OGRLayer& layer = *dataset->GetLayerByName(layer_name);
    OGREnvelope all;
    if (layer.GetExtent(&all) != OGRERR_NONE) throw std::runtime_error("the layer has no extent");
    report([&] {
        constexpr int filters = 1000;
        size_t features = 0;
        for (int i = 0; i < filters; ++i) {
            const double x = all.MinX + (all.MaxX - all.MinX) * (i * 37 % filters) / filters;
            const double y = all.MinY + (all.MaxY - all.MinY) * (i * 91 % filters) / filters;
            layer.SetSpatialFilterRect(x, y, x + 3000, y + 3000);
            features += drain(layer);
        }
        return features;
    });
}

}  // namespace

int main(int count, char** words) {
    GDALAllRegister();
    // The writers warn of blank codes and of computed dimensions at every run.
    CPLSetErrorHandler([](CPLErr level, CPLErrorNum number, const char* text) {
        if (level > CE_Warning) CPLDefaultErrorHandler(level, number, text);
    });
    // Every driver needs PROJ's database, so opening it belongs to an idle GDAL.
    OGRSpatialReference().importFromEPSG(4326);
    const std::string work = count > 2 ? words[1] : "";
    try {
        if (work == "read") {
            report([&] { return read_all(words[2], words + 3); });
        } else if (work == "batches") {
            report([&] { return read_all(words[2], nullptr, drain_batches); });
        } else if (work == "translate" && count > 3) {
            report([&] { return translate(words[2], words[3], words + 4); });
        } else if (work == "write" && count == 5) {
            time_writing(words[2], words[3], words[4]);
        } else if (work == "filter" && count == 4) {
            time_filters(words[2], words[3]);
        } else {
            throw std::runtime_error("see the head of measure.cpp for its arguments");
        }
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return 0;
}
