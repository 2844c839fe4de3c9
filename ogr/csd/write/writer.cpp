#include "ogr/csd/write/writer.h"

#include "frmts/common/text/text.h"
#include "frmts/csd/write/write_plan.h"
#include "ogr/common/fields.h"
#include "ogr/csd/copy_notes.h"
#include "ogr/csd/crs.h"
#include "ogr/csd/write/options.h"

namespace ogr::csd {

using frmts::Error;

Writer::Writer(const char* path, const Options& options)
    : WriterDataset(path), options_(read_creation_options(options)), finds_arcs_(options.flag("FIND_ARCS")) {
    draft_.system = reference_system_of(nullptr);
}

std::unique_ptr<WriterLayerBase> Writer::make_layer(const char* name, const Crs& crs, OGRwkbGeometryType type,
                                                    const Options& /*options*/) {
    // GeoPackage's way of saying that there is none.
    const bool is_undefined = !crs || (crs->GetName() != nullptr && STARTS_WITH_CI(crs->GetName(), "Undefined "));
    if (!is_undefined) {
        const frmts::csd::ReferenceSystem system = reference_system_of(crs);
        const frmts::csd::ReferenceSystem& before = draft_.system;
        if (crs_ &&
            (system.mode != before.mode || system.datum != before.datum || system.grid_name != before.grid_name))
            throw Error("its coordinate system is not that of the layers before it. Bring all into one with -t_srs");
        draft_.system = system;
        crs_ = crs;
    }
    auto layer = std::make_unique<WriterLayer>(name, crs, type, finds_arcs_, draft_);
    layers_.push_back(layer.get());
    return layer;
}

void Writer::write(const std::string& path) {
    if (has_refused_anything()) throw Error("no file is written, since a plan that lacks a feature would look whole");
    draft_.is_copy =
        std::any_of(layers_.begin(), layers_.end(), [](WriterLayer* layer) { return layer->has_point_ids(); }) &&
        std::any_of(layers_.begin(), layers_.end(), [](WriterLayer* layer) { return layer->has_line_ends(); });
    // Another format's DESCRIPTION is not the plan's.
    if (GetMetadataItem("COORD_MODE") != nullptr) draft_.source_header = get_metadata(*this);
    apply_copy_notes(get_metadata(*this, copy_domain), crs_, draft_);
    write_plan(draft_, options_, path, losses_, warnings_);
}

std::vector<std::string> Writer::warnings() const {
    std::vector<std::string> texts;
    for (WriterLayer* layer : layers_) layer->append_warnings(texts);
    losses_.append_warnings("", texts);
    texts.insert(texts.end(), warnings_.begin(), warnings_.end());
    return texts;
}

}  // namespace ogr::csd
