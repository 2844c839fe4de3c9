#include "ogr/ccogif/read/dataset.h"

#include "frmts/ccogif/read/fingerprints.h"
#include "frmts/ccogif/read/media/files.h"
#include "frmts/ccogif/read/west.h"
#include "frmts/ccogif/rules/validate.h"
#include "ogr/ccogif/crs.h"
#include "ogr/ccogif/header_metadata.h"
#include "ogr/ccogif/read/entity_layer.h"
#include "ogr/ccogif/read/metadata_layer.h"
#include "ogr/common/problems_layer.h"

namespace ogr::ccogif {
namespace {

using namespace frmts::ccogif;  // NOLINT(google-build-using-namespace): this file is the records' mirror.
using frmts::cat;

Crs read_crs_option(const Options& options) {
    const std::optional<std::string> text = options.text("CRS");
    if (!text) return nullptr;
    const Quiet quiet;
    Crs crs = make_crs();
    const std::string definition = frmts::all_digits(*text) ? "EPSG:" + *text : *text;
    if (crs->SetFromUserInput(definition.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE) {
        throw frmts::Error("expected an EPSG code, WKT or a PROJ string for the option CRS, found ",
                           frmts::quote(*text));
    }
    crs->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

// `first` is null for a folder.
std::vector<std::string> find_other_files(const std::string& path, frmts::ByteSource* first, const Options& options) {
    if (first == nullptr) return tape_files_in(path);
    const std::optional<std::string> named = options.text("REELS");
    if (!named) return find_later_reels(path, *first);
    const CPLStringList names(CSLTokenizeString2(named->c_str(), ",", CSLT_STRIPLEADSPACES));
    const std::string folder = path.substr(0, path.find_last_of("/\\") + 1);
    std::vector<std::string> paths;
    paths.reserve(static_cast<size_t>(names.size()));
    for (int i = 0; i < names.size(); ++i)
        paths.push_back((CPLIsFilenameRelative(names[i]) != 0 ? folder : "") + names[i]);
    return paths;
}

frmts::Metadata describe(const Volume& volume) {
    frmts::Metadata metadata = to_metadata(volume.header);
    put_user_records(metadata, 0, volume.user_records);
    for (const DataSet& data_set : volume.data_sets)
        put_user_records(metadata, data_set.number + 1, data_set.user_records);
    return metadata;
}

}  // namespace

Dataset::Dataset(frmts::File file, const char* path, const Options& options, std::shared_ptr<Reporter> reporter)
    : ReaderDataset(std::move(reporter)) {
    const auto layering = static_cast<Layering>(options.choice("LAYERS", {"THEME", "GROUP", "GEOMETRY"}).value_or(0));
    const Crs chosen_crs = read_crs_option(options);
    std::unique_ptr<frmts::ByteSource> first = file ? frmts::make_source(std::move(file), path) : nullptr;
    other_files_ = find_other_files(path, first.get(), options);
    file_ = open_volume(join_files(std::move(first), other_files_),
                        {options.encoding().value_or(""), options.flag("RECOVER"), chosen_crs != nullptr},
                        this->reporter().log());
    frmts::Metadata metadata = describe(file_.volume);
    metadata.insert(file_.recovery.begin(), file_.recovery.end());
    set_metadata(*this, metadata);
    defer_metadata(key::checksum_domain, [this] { return make_fingerprints(); });
    UniqueNames theme_names;
    UniqueNames names;
    for (DataSet& data_set : file_.volume.data_sets) {
        add_sheet(data_set, chosen_crs);
        add_layers(sheets_.back(), layering, theme_names, names);
    }
    shapefile_holes_.engage(path, sheets_);
    if (!options.flag("VALIDATE")) return;
    std::vector<Crs> systems;
    for (Sheet& sheet : sheets_) {
        validate(sheet.entities, sheet.shapes);
        systems.push_back(sheet.crs);
    }
    add_layer(std::make_unique<ProblemsLayer>(this->reporter(), systems));
}

void Dataset::add_sheet(DataSet& data_set, const Crs& chosen_crs) {
    frmts::ProblemLog& log = reporter().log();
    const Crs crs = chosen_crs ? chosen_crs : read_crs(data_set.header, data_set.user_records, data_set.subject(), log);
    const CrsUnit unit = unit_of(crs, data_set.header);
    if (unit.is_angle != is_geographic(data_set.header)) {
        log.report(frmts::rule_warning("projection").warn_on_read("data sets are not of the kind of the option CRS"),
                   data_set.subject(), "its coordinates are ", unit.is_angle ? "projected" : "geographic",
                   ", but the option CRS is not. They are labelled with it, not transformed");
    }
    CoordinateFormat format = make_coordinate_format(data_set.header, unit, data_set.subject(), log);
    turn_longitudes_west(file_.volume, data_set, chosen_crs != nullptr, format, log);
    Sheet& sheet = sheets_.emplace_back(*file_.stream, data_set, crs, format, file_.encoding, log);
    find_geometry_types(data_set, sheet.entities, sheet.shapes);
}

void Dataset::add_layers(Sheet& sheet, Layering layering, UniqueNames& theme_names, UniqueNames& names) {
    const DataSet& data = sheet.data;
    const std::string prefix =
        file_.volume.data_sets.size() == 1 ? "" : slug(data.header.name, cat("data_set_", data.number + 1)) + "_";
    // Under GROUP, groups of one name are one layer, as they are from sheet to sheet.
    std::vector<std::pair<std::string, std::vector<NamedTheme>>> layers;
    std::map<std::string, size_t> indices;
    for (const Theme& theme : data.themes) {
        const std::string by_group =
            cat(prefix, slug(data.groups[theme.group], "group"), '_', layer_endings[theme.kind]);
        const std::string own = theme_names.claim(by_group);
        const std::string name = layering == Layering::theme   ? own
                                 : layering == Layering::group ? by_group
                                                               : prefix + layer_endings[theme.kind];
        const auto [index, is_new] = indices.try_emplace(name, layers.size());
        if (is_new) layers.push_back({name, {}});
        layers[index->second].second.push_back({&theme, own});
    }
    if (layering == Layering::geometry) {
        std::sort(layers.begin(), layers.end(),
                  [](const auto& a, const auto& b) { return a.second[0].theme->kind < b.second[0].theme->kind; });
    }
    for (const auto& [name, themes] : layers) {
        add_layer(
            std::make_unique<EntityLayer>(names.claim(name), sheet, themes, layering != Layering::theme, reporter()));
    }
    add_layer(
        std::make_unique<MetadataLayer>(names.claim(prefix + metadata_layer_name), file_.volume, data, reporter()));
}

frmts::Metadata Dataset::make_fingerprints() {
    frmts::Metadata texts;
    for (Sheet& sheet : sheets_) {
        // Without them, a copy of what was recovered is repaired throughout.
        if (sheet.data.is_recovered) continue;
        frmts::ProblemLog discarded("byte", false);
        Entities entities(*file_.stream, sheet.data, sheet.entities.format(), "", discarded);
        Shapes shapes(entities);
        texts[key::data_set(sheet.data.number + 1)] = fingerprints_of(entities, shapes).text();
    }
    return texts;
}

char** Dataset::GetFileList() {
    CPLStringList list;
    list.AddString(GetDescription());
    for (const std::string& path : other_files_) list.AddString(path.c_str());
    return list.StealList();
}

bool Dataset::can(const char* capability) const {
    return EQUAL(capability, ODsCCurveGeometries) || EQUAL(capability, ODsCZGeometries);
}

}  // namespace ogr::ccogif
