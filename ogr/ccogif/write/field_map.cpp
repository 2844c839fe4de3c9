#include "ogr/ccogif/write/field_map.h"

#include "frmts/common/limits.h"
#include "ogr/ccogif/header_metadata.h"

namespace ogr::ccogif {
namespace {

using namespace frmts::ccogif;  // NOLINT(google-build-using-namespace): this file is the records' mirror.
using frmts::Metadata;

/// The descriptors that a layer's metadata gives, by the lower-cased name of their field.
std::map<std::string, Attribute> described_attributes(const Metadata& metadata) {
    std::map<std::string, Attribute> described;
    for (size_t number = 1; const std::string* field = frmts::find_value(metadata, key::attribute(number, "FIELD"));
         ++number) {
        const double length = number_in(metadata, key::attribute(number, "LENGTH")).value_or(0);
        described[frmts::to_lower(*field)] = {
            get_text(metadata, key::attribute(number, "NAME")),
            value_type_named(frmts::value_or(metadata, key::attribute(number, "TYPE"))).value_or(ValueType::text),
            static_cast<int64_t>(std::clamp<double>(length, 0, frmts::limits::char_width))};
    }
    return described;
}

Attribute attribute_for(const OGRFieldDefn& field, const Attribute* described) {
    // Some formats declare a vast width to mean no limit.
    constexpr int widest_declared = 255;
    const OGRFieldType given = field.GetType();
    const ValueType type = given == OFTInteger || given == OFTInteger64 ? ValueType::integer
                           : given == OFTReal                           ? ValueType::real
                           : given == OFTDate                           ? ValueType::date
                                                                        : ValueType::text;
    if (described != nullptr &&
        (described->type == type || (described->type == ValueType::dms && type == ValueType::real)))
        return *described;
    const int width = given == OFTString && field.GetWidth() <= widest_declared ? field.GetWidth() : 0;
    return {described != nullptr ? described->name : field.GetNameRef(), type,
            type == ValueType::text ? std::max(width, 1) : 0};
}

std::optional<Kind> kind_of_copy(const OGRFeatureDefn& definition) {
    const auto has = [&](const char* name) { return definition.GetFieldIndex(name) >= 0; };
    if (!has(entity::id.name) || !has(layouts[Kind::point].feature_code.name)) return std::nullopt;
    const OGRwkbGeometryType type = wkbFlatten(definition.GetGeomType());
    if (type == wkbPoint || type == wkbMultiPoint) return Kind::point;
    if (OGR_GT_IsCurve(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0) return Kind::line;
    if (OGR_GT_IsSurface(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiSurface) != 0) return Kind::area;
    return has("start_node") ? Kind::line : has("inside_x") ? Kind::area : Kind::point;
}

int field_named_by(const char* option, const std::optional<std::string>& name, const OGRFeatureDefn& definition) {
    const int field = name ? definition.GetFieldIndex(name->c_str()) : -1;
    if (name && field < 0)
        throw frmts::Error("the option ", option, " names ", frmts::quote(*name),
                           ", which is not a field of the layer");
    return field;
}

}  // namespace

FieldMap::FieldMap(const OGRFeatureDefn& definition, Metadata layer_metadata, const LayerOptions& options)
    : metadata(std::move(layer_metadata)),
      linked_kind(options.allows_copy ? kind_of_copy(definition) : std::nullopt),
      code_field(field_named_by("FEATURE_CODE_FIELD", options.code_field, definition)),
      angle_field(field_named_by("ANGLE_FIELD", options.angle_field, definition)),
      theme_field(field_named_by("THEME_FIELD", options.theme_field, definition)),
      described_(described_attributes(metadata)) {
    if (code_field < 0 && options.allows_copy)
        code_field = definition.GetFieldIndex(layouts[Kind::point].feature_code.name);
    const auto is_ours = [&](const char* name) {
        return definition.GetFieldIndex(name) >= 0 && described_.count(name) == 0;
    };
    if (linked_kind && is_ours(group_field_name) && is_ours(theme_field_name)) {
        merged_group_field = definition.GetFieldIndex(group_field_name);
        merged_theme_field = definition.GetFieldIndex(theme_field_name);
    }
}

void FieldMap::update(const OGRFeatureDefn& definition) {
    for (; mapped_ < definition.GetFieldCount(); ++mapped_) {
        if (mapped_ == merged_group_field || mapped_ == merged_theme_field) continue;
        const OGRFieldDefn& field = *definition.GetFieldDefn(mapped_);
        const std::string name = frmts::to_lower(field.GetNameRef());
        const auto descriptor = described_.find(name);
        if (linked_kind && descriptor == described_.end() && definition.GetFieldIndex(field.GetNameRef()) == mapped_) {
            const std::vector<FixedField>& all = fixed_fields(*linked_kind);
            const auto found =
                std::find_if(all.begin(), all.end(), [&](const FixedField& each) { return each.name == name; });
            if (found != all.end()) {
                fixed.push_back({mapped_, &*found});
                continue;
            }
        }
        columns.push_back(
            {mapped_, attribute_for(field, descriptor != described_.end() ? &descriptor->second : nullptr)});
        field_names_.push_back(name);
        has_text_string = has_text_string || frmts::name_key(columns.back().attribute.name) == "TEXTSTRING";
    }
}

std::vector<FieldMap::Column> FieldMap::columns_of_theme(size_t number) const {
    std::vector<Column> own;
    const CPLStringList words(
        CSLTokenizeString2(frmts::value_or(metadata, key::theme(number, "ATTRIBUTES")).c_str(), ":,", 0));
    for (int i = 0; i + 2 < words.size(); i += 3) {
        const auto attribute = static_cast<size_t>(frmts::parse_integer(words[i]).value_or(0));
        const std::string name = frmts::to_lower(frmts::value_or(metadata, key::attribute(attribute, "FIELD")));
        const auto found = std::find(field_names_.begin(), field_names_.end(), name);
        if (found == field_names_.end()) continue;
        Column& column = own.emplace_back(columns[static_cast<size_t>(found - field_names_.begin())]);
        column.attribute.type = value_type_named(words[i + 1]).value_or(ValueType::text);
        column.attribute.stated_length =
            std::clamp<int64_t>(frmts::parse_integer(words[i + 2]).value_or(0), 0, frmts::limits::char_width);
    }
    return own;
}

}  // namespace ogr::ccogif
