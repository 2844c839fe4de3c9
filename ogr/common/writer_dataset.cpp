#include "ogr/common/writer_dataset.h"

#include <algorithm>

#include "ogr/common/datum.h"

namespace ogr {
namespace {

using frmts::Error;

bool is_one_of(const char* capability, std::initializer_list<const char*> names) {
    return std::any_of(names.begin(), names.end(), [&](const char* name) { return EQUAL(capability, name); });
}

// The layer that VALIDATE=YES adds, and the table in which QGIS keeps styles.
bool is_about_other_layers(const OGRFeatureDefn& definition) {
    const auto has = [&](std::initializer_list<const char*> names) {
        return std::all_of(names.begin(), names.end(),
                           [&](const char* name) { return definition.GetFieldIndex(name) >= 0; });
    };
    return has({"severity", "rule", "entity", "entity_id"}) || has({"f_table_name", "styleName", "styleQML"});
}

/// Multiplies every Z of a geometry.
class HeightScaler final : public OGRDefaultGeometryVisitor {
  public:
    explicit HeightScaler(double factor) : factor_(factor) {}

    using OGRDefaultGeometryVisitor::visit;
    void visit(OGRPoint* point) override {
        if (point->Is3D() != 0) point->setZ(point->getZ() * factor_);
    }

  private:
    double factor_;
};

}  // namespace

WriterDataset::WriterDataset(const char* path) : path_(path), reporter_(path, "", false) {
    eAccess = GA_Update;
}

bool WriterDataset::can(const char* capability) const {
    return is_one_of(capability, {ODsCCreateLayer, ODsCRandomLayerWrite, ODsCCurveGeometries, ODsCMeasuredGeometries,
                                  ODsCZGeometries});
}

OGRLayer* WriterDataset::create_layer(const char* name, const OGRSpatialReference* crs, OGRwkbGeometryType type,
                                      CSLConstList options) {
    OGRLayer* made = nullptr;
    const bool has_crs = type != wkbNone && crs != nullptr && !is_undefined(*crs);
    const bool is_made = reporter_.guard([&] {
        try {
            made =
                &add_layer(make_layer(name, has_crs ? with_registered_datum(*crs) : nullptr, type, Options(options)));
            static constexpr frmts::Loss epoch{"layers lose their coordinate epoch, which the format cannot hold"};
            if (has_crs && crs->GetCoordinateEpoch() > 0)
                layer_losses_.note(epoch, frmts::quote(name), " at ", crs->GetCoordinateEpoch());
        } catch (const Error& error) {
            throw Error("layer ", frmts::quote(name), ": ", error.what());
        }
    });
    if (!is_made) ++refused_layers_;
    return made;
}

bool WriterDataset::finish() {
    if (outcome_) return *outcome_;
    outcome_ = reporter_.guard([&] {
        try {
            write(path_);
        } catch (const Error&) {
            // They may say why, and the error must come last: ogr2ogr looks at the last message alone.
            warn_of_losses();
            throw;
        }
        warn_of_losses();
        Reporter::clear_last_warning();
    });
    return *outcome_;
}

void WriterDataset::warn_of_losses() {
    std::vector<std::string> texts = warnings();
    layer_losses_.append_warnings("", texts);
    reporter_.warn(texts);
    for (const auto& [count, noun] : {std::pair(refused_layers_, " layer"), std::pair(refused_features_, " feature")}) {
        if (count > 0)
            reporter_.warn({frmts::cat(count, noun, count == 1 ? " was" : "s were", " refused, and left out")});
    }
}

WriterLayerBase::WriterLayerBase(const char* name, Crs crs, OGRwkbGeometryType type)
    : LayerBase(name), crs_(std::move(crs)) {
    definition().SetGeomType(type);
    if (type != wkbNone) definition().GetGeomFieldDefn(0)->SetSpatialRef(crs_.get());
}

bool WriterLayerBase::can(const char* capability) const {
    // Without the last two, GDAL would stroke arcs coarsely and drop M values without a word.
    return is_one_of(capability, {OLCSequentialWrite, OLCCreateField, OLCStringsAsUTF8, OLCZGeometries,
                                  OLCCurveGeometries, OLCMeasuredGeometries});
}

bool WriterLayerBase::create_field(const OGRFieldDefn& field) {
    OGRFieldDefn copy(&field);
    definition().AddFieldDefn(&copy);
    is_ignored_ = is_about_other_layers(definition());
    return true;
}

void WriterLayerBase::add_with_scaled_heights(const OGRFeature& feature, int64_t number) {
    if (height_factor_ == 1 || feature.GetGeometryRef() == nullptr) return add(feature, number);
    const std::unique_ptr<OGRFeature> scaled(feature.Clone());
    if (!scaled) throw std::bad_alloc();
    HeightScaler scaler(height_factor_);
    scaled->GetGeometryRef()->accept(&scaler);
    add(*scaled, number);
}

OGRErr WriterLayerBase::ICreateFeature(OGRFeature* feature) {
    auto& dataset = *static_cast<WriterDataset*>(GetDataset());
    const int64_t number = feature->GetFID() != OGRNullFID ? feature->GetFID() : features_ + 1;
    ++features_;
    const bool is_added = dataset.reporter_.guard([&] {
        try {
            if (feature->GetFieldCount() != definition().GetFieldCount())
                throw Error("it was not made from this layer's definition");
            if (!is_ignored_) add_with_scaled_heights(*feature, number);
        } catch (const Error& error) {
            throw Error("layer ", frmts::quote(GetName()), ", feature ", number, ": ", error.what());
        }
    });
    if (!is_added) {
        ++dataset.refused_features_;
        return OGRERR_FAILURE;
    }
    feature->SetFID(number);
    return OGRERR_NONE;
}

}  // namespace ogr
