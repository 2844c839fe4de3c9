#include "apps/ogrconvert/presentation.h"

#include <ogrsf_frmts.h>

#include <array>
#include <filesystem>

#include "apps/ogrconvert/label_places.h"
#include "apps/ogrconvert/style.h"
#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"
#include "ogr/common/fields.h"

namespace ogrconvert {
namespace {

using frmts::cat;

constexpr const char* domain = "CSD_CCOGIF";

struct Look {
    Style style;
    int level;  ///< 0 is drawn on top.
    std::string group{};
    std::string entity{};  ///< As a problem names it.
    std::string id_field{};
};

std::string item(OGRLayer& layer, const char* key) {
    return CSLFetchNameValueDef(layer.GetMetadata(), key, "");
}

Look plan_look(GDALDataset& plan, const std::string& name) {
    const std::array<std::string, 5> from_the_top{"azimuths", "angles", "points", "lines", "polygons"};
    const auto level = std::find(from_the_top.begin(), from_the_top.end(), name) - from_the_top.begin();
    const std::string entity = name.substr(0, name.size() - 1);
    Look look{Style("csd_" + name), 1 + static_cast<int>(level), "", entity, entity + "_id"};
    if (name == "angles") look.style.set_variable("corners", corners_of(plan));
    return look;
}

// The colours of a topographic map, where the group's name tells what it holds in English or French.
std::string colour_of(OGRLayer& layer) {
    const std::vector<std::pair<const char*, const char*>> by_word{
        {"HYDRO", "30,120,200"},  {"WATER", "30,120,200"}, {"SOGRAPH", "181,131,74"}, {"CONTOUR", "181,131,74"},
        {"RELIEF", "181,131,74"}, {"ROAD", "210,69,47"},   {"ROUT", "210,69,47"},     {"TRANSPORT", "210,69,47"},
        {"COVER", "70,160,50"},   {"VEGET", "70,160,50"},  {"BUILD", "40,40,40"},     {"BATIMENT", "40,40,40"}};
    const std::string name = frmts::name_key(item(layer, "GROUP_NAME"));
    for (const auto& [word, colour] : by_word) {
        if (frmts::contains(name, word)) return colour;
    }
    constexpr std::array others{"142,68,173", "0,137,123", "230,126,34", "194,24,91", "84,110,122"};
    return others[static_cast<size_t>(CPLAtoGIntBig(item(layer, "GROUP_NUMBER").c_str())) % others.size()];
}

Look sheet_look(OGRLayer& layer, bool has_several_data_sets) {
    const OGRwkbGeometryType type = wkbFlatten(layer.GetGeomType());
    if (type == wkbNone) return {Style(), 5};
    struct Kind {
        const char* style;
        const char* entity;
        int level;
    };
    const Kind kind = type == wkbPoint            ? Kind{"ccogif_points", "point", 2}
                      : OGR_GT_IsCurve(type) != 0 ? Kind{"ccogif_lines", "line", 3}
                                                  : Kind{"ccogif_polygons", "area", 4};
    const std::string group =
        (has_several_data_sets ? item(layer, "DSHR_NAME") + ": " : "") + item(layer, "GROUP_NAME");
    Look look{Style(kind.style, colour_of(layer)), kind.level, group, kind.entity, "entity_id"};
    if (const std::optional<TextPlaces> texts = text_places_of(layer)) {
        if (type == wkbPoint) look = {Style("ccogif_text"), 1, group, look.entity, look.id_field};
        if (type != wkbPoint) look.style.take_labels(Style("ccogif_text"), type);
        look.style.set_variable("text_quadrants", texts->quadrants);
        look.style.set_variable("text_unit", cat(texts->metres_per_unit));
    }
    return look;
}

void require(bool has_worked) {
    if (!has_worked) throw frmts::Error("the styles cannot be stored");
}

// QGIS passes over a style unless its schema is empty and not null, and the table has update_time.
OGRLayer& create_style_table(GDALDataset& geopackage) {
    CPLStringList options;
    OGRLayer* const table =
        geopackage.CreateLayer("layer_styles", nullptr, wkbNone, options.AddString("FID=id").List());
    require(table != nullptr);
    const auto add = [&](const char* name, OGRFieldType type, OGRFieldSubType subtype = OFSTNone) {
        OGRFieldDefn field(name, type);
        field.SetSubType(subtype);
        require(table->CreateField(&field) == OGRERR_NONE);
    };
    for (const char* name : {"f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column", "styleName",
                             "styleQML", "styleSLD"})
        add(name, OFTString);
    add("useAsDefault", OFTInteger, OFSTBoolean);
    for (const char* name : {"description", "owner", "ui"}) add(name, OFTString);
    add("update_time", OFTDateTime);
    return *table;
}

void store_style(OGRLayer& table, OGRLayer& layer, const Style& style) {
    OGRFeature row(table.GetLayerDefn());
    for (const char* name : {"f_table_catalog", "f_table_schema"}) row.SetField(name, "");
    for (const char* name : {"f_table_name", "styleName"}) row.SetField(name, layer.GetName());
    row.SetField("f_geometry_column", layer.GetGeometryColumn());
    row.SetField("styleQML", style.qml().c_str());
    row.SetField("useAsDefault", 1);
    require(table.CreateFeature(&row) == OGRERR_NONE);
}

}  // namespace

void add_presentation(GDALDataset& source, OGRLayer& problems, GDALDataset& geopackage) {
    const std::string format = source.GetDriverName();
    bool has_several_data_sets = false;
    for (OGRLayer* layer : source.GetLayers())
        has_several_data_sets = has_several_data_sets || CPLAtoGIntBig(item(*layer, "DATA_SET_NUMBER").c_str()) > 1;
    OGRLayer& table = create_style_table(geopackage);
    geopackage.StartTransaction();
    const auto store = [&](OGRLayer& layer, Look look) {
        look.style.add_form(source, layer);
        OGRLayer* const copy = geopackage.GetLayerByName(layer.GetName());
        require(copy != nullptr);
        store_style(table, *copy, look.style);
        ogr::set_metadata(
            *copy,
            {{"LEVEL", cat(look.level)}, {"GROUP", look.group}, {"ENTITY", look.entity}, {"ID_FIELD", look.id_field}},
            domain);
    };
    store(problems, {Style("problems"), 0});
    for (OGRLayer* layer : source.GetLayers()) {
        if (EQUAL(layer->GetName(), problems.GetName())) continue;
        store(*layer,
              format == "CSD" ? plan_look(source, layer->GetName()) : sheet_look(*layer, has_several_data_sets));
    }
    geopackage.CommitTransaction();
    const std::string file = std::filesystem::u8path(source.GetDescription()).filename().u8string();
    ogr::set_metadata(geopackage, {{"FORMAT", format}, {"SOURCE", file}}, domain);
}

}  // namespace ogrconvert
