#include "ogr/csd/read/dataset.h"

#include "frmts/csd/fingerprints.h"
#include "frmts/csd/rules/validate.h"
#include "ogr/common/problems_layer.h"
#include "ogr/csd/copy_notes.h"
#include "ogr/csd/crs.h"
#include "ogr/csd/read/domains.h"
#include "ogr/csd/read/layers.h"

namespace ogr::csd {
namespace {

using frmts::csd::Datum;

frmts::csd::ReadOptions read_options(const Options& options) {
    frmts::csd::ReadOptions chosen{std::nullopt, options.positive_number("ARC_TOLERANCE"),
                                   options.encoding().value_or("")};
    if (const auto datum = options.choice("DATUM", {"GDA94", "GDA2020"})) {
        chosen.datum = *datum == 0 ? Datum::gda94 : Datum::gda2020;
    }
    return chosen;
}

frmts::csd::Tolerances read_tolerances(const Options& options) {
    const frmts::csd::Tolerances usual;
    return {options.positive_number("DISTANCE_TOLERANCE").value_or(usual.distance),
            options.positive_number("ANGLE_TOLERANCE").value_or(usual.angle),
            options.positive_number("AREA_TOLERANCE").value_or(usual.area),
            options.positive_number("MISCLOSE_TOLERANCE").value_or(usual.misclose)};
}

}  // namespace

Dataset::Dataset(frmts::File file, const char* path, const Options& options, std::shared_ptr<Reporter> reporter)
    : ReaderDataset(std::move(reporter)),
      survey_(frmts::csd::read_whole(file.get(), path), read_options(options), this->reporter().log()) {
    const Crs crs = make_crs(survey_.system);
    frmts::Metadata metadata = describe(survey_.plan);
    if (crs && survey_.system.datum_source)
        metadata[frmts::csd::datum_source_key] = name_of(*survey_.system.datum_source);
    set_metadata(*this, metadata);
    frmts::Metadata notes = make_copy_notes(survey_.plan, crs);
    // GeoPackage drops an item that is empty.
    for (const auto& [key, text] : metadata) {
        if (text.empty()) notes[key] = blank_note;
    }
    set_metadata(*this, notes, copy_domain);
    defer_metadata(copy_domain, [this, tolerance = read_options(options).arc_tolerance] {
        frmts::ProblemLog discarded("line", false);
        frmts::csd::Shapes shapes(survey_.network, survey_.system, tolerance, discarded);
        return frmts::Metadata{{fingerprints_key, fingerprints_of(survey_.network, shapes).text()}};
    });
    for (std::unique_ptr<OGRFieldDomain>& domain : make_domains()) {
        const std::string name = domain->GetName();
        m_oMapFieldDomains[name] = std::move(domain);
    }
    const bool has_curves = !options.text("ARC_TOLERANCE");
    for (auto& layer : make_layers({survey_, crs, has_curves, this->reporter()})) add_layer(std::move(layer));
    if (!options.flag("VALIDATE")) return;
    validate(survey_.network, survey_.system, read_tolerances(options), this->reporter().log());
    add_layer(std::make_unique<ProblemsLayer>(this->reporter(), std::vector{crs}));
}

}  // namespace ogr::csd
