// What the two writers' data sets and layers share.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "frmts/common/io/output.h"
#include "frmts/common/losses.h"
#include "ogr/common/compat.h"
#include "ogr/common/crs.h"
#include "ogr/common/options.h"
#include "ogr/common/reporter.h"

namespace ogr {

class WriterLayerBase;

/// A file that is written when it is closed, from the layers and features that were accepted.
/// The destructor of a derived class must call finish().
class WriterDataset : public DatasetBase {
  public:
    /// `Dataset` is made from the path and the options. Null after an error message.
    template <class Dataset>
    static GDALDataset* create(const char* path, int /*width*/, int /*height*/, int bands, GDALDataType /*type*/,
                               StringList options) {
        std::unique_ptr<Dataset> dataset;
        Reporter(path, "", false).guard([&] {
            if (bands != 0) throw frmts::Error("the format holds no rasters");
            frmts::Output::probe(path);
            dataset = std::make_unique<Dataset>(path, Options(options));
        });
        return dataset.release();
    }

  protected:
    explicit WriterDataset(const char* path);

    /// These two throw frmts::Error. `crs` is null where the caller gave none.
    virtual std::unique_ptr<WriterLayerBase> make_layer(const char* name, const Crs& crs, OGRwkbGeometryType type,
                                                        const Options& options) = 0;
    virtual void write(const std::string& path) = 0;
    /// What the file does not hold as it was given. It is asked for after write(), even one that failed.
    [[nodiscard]] virtual std::vector<std::string> warnings() const = 0;

    [[nodiscard]] bool has_refused_anything() const { return refused_layers_ + refused_features_ > 0; }

    bool finish() final;

  private:
    friend class WriterLayerBase;

    [[nodiscard]] bool can(const char* capability) const final;
    OGRLayer* create_layer(const char* name, const OGRSpatialReference* crs, OGRwkbGeometryType type,
                           CSLConstList options) final;
    void warn_of_losses();

    std::string path_;
    Reporter reporter_;
    frmts::Losses layer_losses_;
    size_t refused_layers_ = 0;
    size_t refused_features_ = 0;
    std::optional<bool> outcome_;
};

/// A layer of a WriterDataset. It takes any field, and cannot be read. A layer of problems or of QGIS's styles is no
/// part of the data, so its features are dropped without a word.
class WriterLayerBase : public LayerBase {
  public:
    void ResetReading() final {}
    OGRFeature* GetNextFeature() final { return nullptr; }

    /// Null in a layer without one.
    [[nodiscard]] const Crs& crs() const { return crs_; }

    /// For a format whose heights are always metres: add() is then given each Z in metres upwards.
    void convert_heights_to_metres() { height_factor_ = crs_ ? metres_up_per_z(*crs_) : 1; }

  protected:
    WriterLayerBase(const char* name, Crs crs, OGRwkbGeometryType type);

    /// Takes all of a feature, or throws and takes none of it. Messages name it by `number`.
    virtual void add(const OGRFeature& feature, int64_t number) = 0;

  private:
    OGRErr ICreateFeature(OGRFeature* feature) final;
    bool create_field(const OGRFieldDefn& field) final;
    [[nodiscard]] bool can(const char* capability) const final;
    void add_with_scaled_heights(const OGRFeature& feature, int64_t number);

    Crs crs_;
    double height_factor_ = 1;
    bool is_ignored_ = false;
    int64_t features_ = 0;
};

}  // namespace ogr
