#include "apps/ogrconvert/style.h"

#include <ogrsf_frmts.h>

#include <set>
#include <string_view>

namespace ogrconvert {
namespace {

using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

CPLXMLNode* parse(const std::string& name, const std::string& colour) {
    static const std::map<std::string_view, std::string_view> files{
#include "styles.inc"
    };
    CPLString text(std::string(files.at(name)));
    if (!colour.empty()) text.replaceAll("90,90,90,", colour + ',');
    return CPLParseXMLString(text);
}

CPLXMLNode* add(CPLXMLNode* parent, const char* element, Attributes attributes = {}) {
    CPLXMLNode* const node = CPLCreateXMLNode(parent, CXT_Element, element);
    for (const auto& [name, value] : attributes) CPLAddXMLAttributeAndValue(node, name, value.c_str());
    return node;
}

void add_option(CPLXMLNode* map, const std::string& name, const char* type, const std::string& value) {
    add(map, "Option", {{"name", name}, {"type", type}, {"value", value}});
}

// What the writers work out again from the geometry or from another field.
bool is_derived(const OGRLayer& layer, const OGRFieldDefn& field) {
    static const std::set<std::string_view> names{"line_ids",   "left_ids", "right_ids", "centre_x",   "centre_y",
                                                  "start_node", "end_node", "left_area", "right_area", "colloc_id",
                                                  "inside_x",   "inside_y", "inside_z",  "azimuth"};
    // A sheet's own attributes have no alias, and may have any name.
    if (*field.GetAlternativeNameRef() == '\0') return false;
    const std::string_view name = field.GetNameRef();
    const std::string_view table = layer.GetDescription();
    return names.count(name) > 0 || table == "problems" || (table == "angles" && name == "angle");
}

void add_value_list(CPLXMLNode* options, const OGRCodedFieldDomain& domain) {
    constexpr const char* null_in_qgis = "{2839923C-8B7D-419E-B84B-CA2FE9B80EC7}";
    CPLXMLNode* const list = add(options, "Option", {{"name", "map"}, {"type", "List"}});
    const auto add_value = [&](const std::string& shown, const char* stored) {
        add_option(add(list, "Option", {{"type", "Map"}}), shown, "QString", stored);
    };
    for (const OGRCodedValue* value = domain.GetEnumeration(); value->pszCode != nullptr; ++value)
        add_value(std::string(value->pszValue) + " (" + value->pszCode + ")", value->pszCode);
    add_value("(blank)", null_in_qgis);
}

void add_widget(CPLXMLNode* widgets, const OGRFieldDefn& field, const OGRFieldDomain* domain) {
    // Landgate's lists of these letters are not known, so the form offers those that the plan uses.
    static const std::set<std::string_view> open_lists{"polytype", "point_type", "derivation", "aztype"};
    const auto start = [&](const char* type) {
        CPLXMLNode* const entry = add(widgets, "field", {{"name", field.GetNameRef()}});
        return add(add(add(entry, "editWidget", {{"type", type}}), "config"), "Option", {{"type", "Map"}});
    };
    if (domain != nullptr && domain->GetDomainType() == OFDT_CODED) {
        add_value_list(start("ValueMap"), *static_cast<const OGRCodedFieldDomain*>(domain));
    } else if (open_lists.count(field.GetNameRef()) > 0) {
        add_option(start("UniqueValues"), "Editable", "bool", "true");
    } else if (field.GetSubType() != OFSTBoolean && field.GetType() != OFTDate) {
        // QGIS's own choice for a number may be a spin box, which rounds it.
        start("TextEdit");
    }
}

}  // namespace

Style::Style() : tree_(add(nullptr, "qgis", {{"version", "3.22"}})) {}

Style::Style(const std::string& name, const std::string& colour) : tree_(parse(name, colour)) {
    // Without it QGIS reads every part of the style, those that are added here too.
    CPLXMLNode* const categories = CPLGetXMLNode(root(), "styleCategories");
    if (CPLRemoveXMLChild(root(), categories) != 0) CPLDestroyXMLNode(categories);
}

void Style::take_labels(const Style& other, OGRwkbGeometryType type) {
    constexpr const char* along_line = "2";
    constexpr const char* level_within = "4";
    CPLXMLNode* const labels = add(root(), "labeling", {{"type", "simple"}});
    CPLAddXMLChild(labels, CPLCloneXMLTree(CPLGetXMLNode(other.root(), "labeling.settings")));
    CPLSetXMLValue(labels, "settings.placement.#placement", OGR_GT_IsCurve(type) != 0 ? along_line : level_within);
    CPLSetXMLValue(root(), "#labelsEnabled", "1");
}

void Style::add_form(GDALDataset& source, OGRLayer& layer) {
    CPLXMLNode* const widgets = add(root(), "fieldConfiguration");
    CPLXMLNode* const aliases = add(root(), "aliases");
    CPLXMLNode* const editable = add(root(), "editable");
    CPLXMLNode* const on_split = add(root(), "splitPolicies");
    add(add(widgets, "field", {{"name", "fid"}}), "editWidget", {{"type", "Hidden"}});
    add(editable, "field", {{"name", "fid"}, {"editable", "0"}});
    const OGRFeatureDefn& fields = *layer.GetLayerDefn();
    for (int i = 0; i < fields.GetFieldCount(); ++i) {
        const OGRFieldDefn& field = *fields.GetFieldDefn(i);
        const std::string name = field.GetNameRef();
        add_widget(widgets, field, source.GetFieldDomain(field.GetDomainName()));
        add(aliases, "alias", {{"field", name}, {"name", field.GetAlternativeNameRef()}});
        add(editable, "field", {{"name", name}, {"editable", is_derived(layer, field) ? "0" : "1"}});
        // A newer QGIS would blank a field that has a domain.
        add(on_split, "policy", {{"field", name}, {"policy", "Duplicate"}});
    }
}

std::string Style::qml() const {
    const CPLXMLTreeCloser copy(CPLCloneXMLTree(tree_.get()));
    if (!variables_.empty()) {
        CPLXMLNode* const map =
            add(add(CPLGetXMLNode(copy.get(), "=qgis"), "customproperties"), "Option", {{"type", "Map"}});
        CPLXMLNode* const names = add(map, "Option", {{"name", "variableNames"}, {"type", "StringList"}});
        CPLXMLNode* const values = add(map, "Option", {{"name", "variableValues"}, {"type", "StringList"}});
        for (const auto& [name, value] : variables_) {
            add(names, "Option", {{"type", "QString"}, {"value", name}});
            add(values, "Option", {{"type", "QString"}, {"value", value}});
        }
    }
    const std::unique_ptr<char, decltype(&VSIFree)> text(CPLSerializeXMLTree(copy.get()), VSIFree);
    return text.get();
}

}  // namespace ogrconvert
