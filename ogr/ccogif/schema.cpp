#include "ogr/ccogif/schema.h"

#include <map>

namespace ogr::ccogif {
namespace {

namespace entity = frmts::ccogif::entity;

FieldCaption caption_of(std::string_view field) {
    static const std::map<std::string_view, FieldCaption> captions{
        {"entity_id", {"Entity id", "Unique among the data set's points, its lines or its areas"}},
        {"feat_code", {"Feature code", "What the entity is, in the producer's own list of codes"}},
        {"capture_md", {"Capture record", "The row of entity_metadata that says how it was captured"}},
        {"revise_md", {"Revision record", "The row of entity_metadata that says how it was revised"}},
        {"angle", {"Orientation (degrees)", "Of the symbol or text, anticlockwise from east"}},
        {"line_ids", {"Line ids", "The lines that meet at the node, or that bound the area"}},
        {"colloc_id", {"Collocated with line", "The line whose vertices this one shares"}},
        {"start_node", {"Start node", "The id of the point where the line starts"}},
        {"end_node", {"End node", "The id of the point where the line ends"}},
        {"left_area", {"Area on the left", "The id of the area to the left of the line"}},
        {"right_area", {"Area on the right", "The id of the area to the right of the line"}},
        {"inside_x", {"Inside point X", "Of a point within the area"}},
        {"inside_y", {"Inside point Y", "Of a point within the area"}},
        {"inside_z", {"Inside point Z", "Of a point within the area"}},
    };
    return captions.at(field);
}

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

std::vector<FixedField> with_captions(std::vector<FixedField> fields) {
    for (FixedField& field : fields) field.type.caption = caption_of(field.name);
    return fields;
}

}  // namespace

const std::vector<FixedField>& fixed_fields(Kind kind) {
    static const frmts::ccogif::ByKind<std::vector<FixedField>> fields{{with_captions(list_fields(Kind::point)),
                                                                        with_captions(list_fields(Kind::line)),
                                                                        with_captions(list_fields(Kind::area))}};
    return fields[kind];
}

FieldType field_type_for(ValueType type, size_t width) {
    if (type == ValueType::text) return {OFTString, OFSTNone, static_cast<int>(width)};
    return {type == ValueType::integer ? OFTInteger64 : type == ValueType::date ? OFTDate : OFTReal};
}

}  // namespace ogr::ccogif
