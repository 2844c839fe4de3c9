#include "ogr/ccogif/schema.h"

namespace ogr::ccogif {
namespace {

namespace entity = frmts::ccogif::entity;

std::vector<FixedField> list_fields(Kind kind) {
    const frmts::ccogif::Field& code = frmts::ccogif::layouts[kind].feature_code;
    std::vector<FixedField> fields{{entity::id.name, {OFTInteger64}, Role::id},
                                   {code.name, field_type_for(ValueType::text, code.width), Role::feature_code},
                                   {entity::capture.name, {OFTInteger64}, Role::capture},
                                   {entity::revision.name, {OFTInteger64}, Role::revision}};
    if (kind == Kind::line) {
        for (size_t i = 0; i < entity::line_references.size(); ++i) {
            fields.push_back({entity::line_references[i].field.name, {OFTInteger64}, Role::reference, i});
        }
        return fields;
    }
    if (kind == Kind::point) fields.push_back({entity::angle.name, {OFTReal}, Role::angle});
    fields.push_back({"line_ids", id_list_field, Role::line_ids});
    if (kind == Kind::area) {
        size_t axis = 0;
        for (const char* name : {"inside_x", "inside_y", "inside_z"})
            fields.push_back({name, {OFTReal}, Role::inside, axis++});
    }
    return fields;
}

}  // namespace

const std::vector<FixedField>& fixed_fields(Kind kind) {
    static const frmts::ccogif::ByKind<std::vector<FixedField>> fields{
        {list_fields(Kind::point), list_fields(Kind::line), list_fields(Kind::area)}};
    return fields[kind];
}

FieldType field_type_for(ValueType type, size_t width) {
    if (type == ValueType::text) return {OFTString, OFSTNone, static_cast<int>(width)};
    return {type == ValueType::integer ? OFTInteger64 : type == ValueType::date ? OFTDate : OFTReal};
}

}  // namespace ogr::ccogif
