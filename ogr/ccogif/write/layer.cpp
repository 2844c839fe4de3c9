#include "ogr/ccogif/write/layer.h"

#include "frmts/ccogif/write/emit/header_writer.h"
#include "frmts/common/limits.h"
#include "ogr/ccogif/crs.h"
#include "ogr/ccogif/header_metadata.h"
#include "ogr/common/field_values.h"
#include "ogr/common/geometry_parts.h"

namespace ogr::ccogif {
namespace {

using namespace frmts::ccogif;  // NOLINT(google-build-using-namespace): this file is the records' mirror.

bool has_value(const OGRFeature& feature, int field) {
    return field >= 0 && feature.IsFieldSetAndNotNull(field) != 0;
}

std::string text_or_blank(const OGRFeature& feature, int field) {
    return has_value(feature, field) ? text_in(feature, field) : "";
}

// The field may be of a wider type than the column, where it comes from a merged layer.
void put_attribute(const OGRFeature& feature, int field, ValueType type, Rows& rows) {
    if (!has_value(feature, field)) return rows.put_null();
    const OGRFieldDefn& declared = *feature.GetFieldDefnRef(field);
    const OGRFieldType given = declared.GetType();
    switch (type) {
        case ValueType::integer:
            return rows.put_integer(given == OFTInteger || given == OFTInteger64 ? feature.GetFieldAsInteger64(field)
                                                                                 : id_in(feature, field));
        case ValueType::date:
            return rows.put_date(date_in(feature, field));
        case ValueType::text:
            return given == OFTString ? rows.put_text(feature.GetFieldAsString(field))
                                      : rows.put_text(text_in(feature, field));
        default:
            const std::optional<double> number = real_in(feature, field);
            return number ? rows.put_real(*number, declared.GetSubType() == OFSTFloat32) : rows.put_null();
    }
}

}  // namespace

WriterLayer::WriterLayer(const char* name, Crs crs, OGRwkbGeometryType type, LayerOptions options,
                         WriteContext& context)
    : WriterLayerBase(name, std::move(crs), type), context_(context), options_(std::move(options)) {}

void WriterLayer::add(const OGRFeature& feature, int64_t number) {
    if (!crs() && definition().GetFieldIndex("md_id") >= 0) return add_entity_metadata(feature);
    if (!crs()) return losses_.note(loss::no_geometry, "feature ", number);
    if (!fields_) fields_.emplace(definition(), get_metadata(*this), options_);
    fields_->update(definition());

    split_geometry(feature.GetGeometryRef(), number, feature_.parts, losses_);
    const bool may_be_text = !fields_->has_text_string && !feature_.parts.points.empty();
    const std::optional<Label> label = may_be_text ? label_of(feature, GetStyleTable()) : std::nullopt;
    LayerPart& part = part_for(feature, label.has_value());
    add_columns(feature, part);

    RowHead head;
    head.feature = number;
    read_fixed_fields(feature, head);
    if (label) head.angle = label->angle;
    if (has_value(feature, fields_->angle_field)) head.angle = real_in(feature, fields_->angle_field).value_or(0);
    if (std::isnan(head.angle)) {
        losses_.note(loss::nan_value, "feature ", number, " angle");
        head.angle = 0;
    }
    Rows& rows = part.draft.rows;
    rows.start(head, code_of(feature, number, rows));
    if (label) put_label(*label, rows);
    if (label && label->has_paper_size) losses_.note(loss::paper_height, "feature ", number);
    size_t column = rows.columns().size() - part.fields.size();
    for (const int field : part.fields) put_attribute(feature, field, rows.columns()[column++].type, rows);
    part.draft.add(feature_);
}

LayerPart& WriterLayer::part_for(const OGRFeature& feature, bool is_text) {
    const PartKey key{text_or_blank(feature, fields_->merged_group_field),
                      text_or_blank(feature, fields_->merged_theme_field), text_or_blank(feature, fields_->theme_field),
                      is_text};
    if (const auto found = parts_by_key_.find(key); found != parts_by_key_.end()) return *found->second;
    if (parts_.size() == frmts::limits::themes)
        throw frmts::Error("a volume takes ", frmts::limits::themes, " themes at most");

    LayerPart& part = parts_.emplace_back(GetName(), unit_of(crs(), {}), context_, losses_);
    parts_by_key_[key] = &part;
    part.draft.linked_kind = fields_->linked_kind;
    part.draft.topology = options_.topology;
    part.draft.has_undefined_z = fields_->metadata.count(key::z_undefined) != 0;
    if (is_text) add_label_columns(part.draft.rows);
    if (fields_->merged_theme_field >= 0) restore_theme(std::get<0>(key), std::get<1>(key), part);
    return part;
}

void WriterLayer::restore_theme(const std::string& group, const std::string& theme, LayerPart& part) {
    const frmts::Metadata& metadata = fields_->metadata;
    if (!group.empty() || !theme.empty()) {
        put_text(part.origin, key::group_name, group);
        part.origin[key::group_number] = "";
    }
    for (size_t number = 1; const std::string* name = frmts::find_value(metadata, key::theme(number, "NAME"));
         ++number) {
        if (frmts::value_or(metadata, key::theme(number, key::group_name)) != frmts::trim(group)) continue;
        part.origin[key::group_number] = frmts::value_or(metadata, key::theme(number, key::group_number));
        if (*name != theme) continue;

        part.origin[key::theme_number] = frmts::value_or(metadata, key::theme(number, "NUMBER"));
        part.draft.has_undefined_z = metadata.count(key::theme(number, key::z_undefined)) != 0;
        part.has_own_columns = true;
        for (const FieldMap::Column& column : fields_->columns_of_theme(number)) {
            part.draft.rows.add_column(column.attribute);
            part.fields.push_back(column.field);
        }
        return;
    }
}

void WriterLayer::add_columns(const OGRFeature& feature, LayerPart& part) {
    const std::vector<FieldMap::Column>& columns = fields_->columns;
    for (size_t i = part.has_own_columns ? 0 : part.fields.size(); i < columns.size(); ++i) {
        const int field = columns[i].field;
        if (part.has_own_columns &&
            (!has_value(feature, field) || std::count(part.fields.begin(), part.fields.end(), field) != 0))
            continue;
        part.draft.rows.add_column(columns[i].attribute);
        part.fields.push_back(field);
    }
}

void WriterLayer::read_fixed_fields(const OGRFeature& feature, RowHead& head) {
    for (const auto& [field, fixed] : fields_->fixed) {
        switch (fixed->role) {
            case Role::id:
                feature_.id = id_in(feature, field);
                break;
            case Role::feature_code:
                break;
            case Role::capture:
            case Role::revision:
                (fixed->role == Role::capture ? head.capture : head.revision) = id_in(feature, field);
                break;
            case Role::angle:
                head.angle = real_in(feature, field).value_or(0);
                break;
            case Role::line_ids:
                ids_in(feature, field, feature_.listed_lines);
                break;
            case Role::reference:
                feature_.references[fixed->part] = id_in(feature, field);
                break;
            case Role::inside:
                *std::array{&feature_.inside.xy.x, &feature_.inside.xy.y, &feature_.inside.z}[fixed->part] =
                    real_in(feature, field).value_or(not_given);
        }
    }
}

std::string WriterLayer::code_of(const OGRFeature& feature, int64_t number, Rows& rows) {
    std::string code = text_or_blank(feature, fields_->code_field);
    // Nobody asked for this field to be the code, so it must not stop the file.
    if (!options_.code_field && !fields_->linked_kind && !code.empty() &&
        rows.encoded_length(code) > RowHead().code.size()) {
        losses_.note(loss::long_code, "feature ", number);
        code.clear();
    }
    return frmts::trim(code).empty() ? options_.feature_code : code;
}

void WriterLayer::add_entity_metadata(const OGRFeature& feature) {
    EntityMetadata record;
    const HeaderFields columns = fields_of(record);
    for (int field = 0; entity_metadata_.empty() && field < definition().GetFieldCount(); ++field) {
        const std::string name = frmts::to_lower(definition().GetFieldDefn(field)->GetNameRef());
        if (std::none_of(columns.begin(), columns.end(), [&](const HeaderField& column) { return column.key == name; }))
            losses_.note(loss::unknown_field, frmts::quote(name));
    }
    for (const HeaderField& column : columns) {
        const int field = definition().GetFieldIndex(column.key.c_str());
        if (field < 0 || feature.IsFieldSetAndNotNull(field) == 0) {
            const char* word = column.type == ValueType::date
                                   ? GetMetadataItem(key::date_word(record.id, column.key).c_str())
                                   : nullptr;
            if (word != nullptr) *column.text = word;
        } else if (column.type == ValueType::integer) {
            *column.number = id_in(feature, field);
        } else if (column.type == ValueType::real) {
            *column.number = real_in(feature, field);
        } else {
            *column.text =
                column.type == ValueType::date ? date_digits(text_in(feature, field)) : text_in(feature, field);
        }
    }
    check_fits(columns, context_.encoder);
    entity_metadata_.push_back(std::move(record));
}

}  // namespace ogr::ccogif
