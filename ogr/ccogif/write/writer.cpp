#include "ogr/ccogif/write/writer.h"

#include "frmts/ccogif/write/output.h"
#include "frmts/ccogif/write/volume_writer.h"
#include "ogr/ccogif/crs.h"
#include "ogr/ccogif/write/arrange.h"
#include "ogr/ccogif/write/options.h"

namespace ogr::ccogif {

using frmts::Error;

GDALDataset* Writer::create(const char* path, CSLConstList options) {
    std::unique_ptr<Writer> writer;
    Reporter(path, "byte", false).guard([&] {
        frmts::ccogif::WriteOptions chosen = read_creation_options(Options(options));
        frmts::ccogif::Output::probe(path);
        writer = std::make_unique<Writer>(path, std::move(chosen));
    });
    return writer.release();
}

Writer::Writer(const char* path, frmts::ccogif::WriteOptions options) : path_(path), job_(path, std::move(options)) {
    eAccess = GA_Update;
}

Writer::~Writer() {
    Writer::finish();
}

bool Writer::can(const char* capability) const {
    constexpr std::array<const char*, 5> capabilities{ODsCCreateLayer, ODsCRandomLayerWrite, ODsCCurveGeometries,
                                                      ODsCMeasuredGeometries, ODsCZGeometries};
    return std::any_of(capabilities.begin(), capabilities.end(),
                       [&](const char* name) { return EQUAL(capability, name); });
}

OGRLayer* Writer::create_layer(const char* name, const OGRSpatialReference* crs, OGRwkbGeometryType type,
                               CSLConstList options) {
    OGRLayer* made = nullptr;
    job_.step([&] {
        try {
            if (type != wkbNone) check_crs(crs);
        } catch (const Error& error) {
            throw Error("layer ", frmts::shown(name), ": ", error.what());
        }
        auto layer = std::make_unique<WriterLayer>(name, type != wkbNone ? copy_crs(*crs) : nullptr, type,
                                                   Options(options).text("GROUP"), job_);
        made = layers_.emplace_back(&add_layer(std::move(layer)));
    });
    return made;
}

void Writer::check_crs(const OGRSpatialReference* crs) const {
    if (crs == nullptr || crs->IsEmpty())
        throw Error("it has no coordinate system, and CCOGIF needs one. State it with -a_srs");
    const bool is_geographic = projection_of(*crs).method == frmts::ccogif::Method::geographic;
    const frmts::ccogif::WriteOptions& options = job_.workshop.options;
    if (options.coordinate_type == (is_geographic ? ValueType::integer : ValueType::dms)) {
        throw Error(
            is_geographic
                ? "COORD_TYPE=INT would round its coordinates to whole degrees. Use DMS or REAL"
                : "COORD_TYPE=DMS is for longitudes and latitudes, but it is projected. Use INT or REAL, or -t_srs");
    }
    if (is_geographic && options.origin && std::max(std::abs(options.origin->x), std::abs(options.origin->y)) > 360) {
        throw Error("it is geographic, but the option ORIGIN is no longitude and latitude");
    }
}

bool Writer::finish() {
    if (outcome_) return *outcome_;
    outcome_ = false;
    return job_.reporter.guard([&] {
        if (job_.has_failed)
            throw Error("no file is written, since the last layer or feature was refused and nothing followed it");
        frmts::ccogif::VolumeDraft volume = arrange(*this, layers_);
        try {
            write_volume(volume, job_.workshop, path_);
        } catch (const Error&) {
            // They may say why, and the error must come last: ogr2ogr looks at the last message alone.
            tell_losses();
            throw;
        }
        tell_losses();
        outcome_ = true;
    });
}

void Writer::tell_losses() {
    for (WriterLayer* layer : layers_)
        job_.reporter.warn(layer->table().losses.warnings(frmts::cat("layer ", frmts::shown(layer->GetName()), ": ")));
    job_.reporter.warn(job_.workshop.losses.warnings(""));
}

}  // namespace ogr::ccogif
