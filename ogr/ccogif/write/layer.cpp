#include "ogr/ccogif/write/layer.h"

#include "frmts/ccogif/write/emit/header_writer.h"
#include "frmts/common/limits.h"
#include "ogr/ccogif/crs.h"
#include "ogr/ccogif/header_metadata.h"
#include "ogr/ccogif/write/field_values.h"
#include "ogr/ccogif/write/geometry.h"

namespace ogr::ccogif {
namespace {

using namespace frmts::ccogif;  // NOLINT(google-build-using-namespace): this file is the records' mirror.
using frmts::cat;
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

// YYYYMMDD from a date, or from a date and a time, as FileGDB makes of one. A word such as UNKNOWN stays.
std::string date_digits(const std::string& text) {
    std::string digits = text.substr(0, text.find_first_of("T "));
    digits.erase(std::remove_if(digits.begin(), digits.end(), [](char c) { return c == '-' || c == '/'; }),
                 digits.end());
    return frmts::all_digits(digits) ? digits : text;
}

}  // namespace

WriterLayer::WriterLayer(const char* name, Crs crs, OGRwkbGeometryType type, std::optional<std::string> group,
                         WriteContext& context)
    : WriterLayerBase(name, std::move(crs), type),
      context_(context),
      group_(std::move(group)),
      draft_(name, unit_of(this->crs(), {}), context.store, context.encoder) {}

std::optional<Kind> WriterLayer::linked_kind() const {
    const auto has = [&](const char* name) { return definition().GetFieldIndex(name) >= 0; };
    if (!crs() || !has(entity::id.name) || !has(layouts[Kind::point].feature_code.name)) return std::nullopt;
    const OGRwkbGeometryType type = wkbFlatten(definition().GetGeomType());
    if (type == wkbPoint || type == wkbMultiPoint) return Kind::point;
    if (OGR_GT_IsCurve(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0) return Kind::line;
    if (OGR_GT_IsSurface(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiSurface) != 0) return Kind::area;
    return has("start_node") ? Kind::line : has("inside_x") ? Kind::area : Kind::point;
}

// This waits for the first feature, by when ogr2ogr has set the layer's metadata and made all its fields.
void WriterLayer::map_fields() {
    const Metadata metadata = get_metadata(*this);
    const std::map<std::string, Attribute> described = described_attributes(metadata);
    if (!has_begun_) {
        draft_.linked_kind = linked_kind();
        draft_.has_undefined_z = frmts::find_value(metadata, key::z_undefined) != nullptr;
        is_entity_metadata_ = !crs() && definition().GetFieldIndex("md_id") >= 0;
    }
    has_begun_ = true;
    for (; mapped_fields_ < definition().GetFieldCount(); ++mapped_fields_) {
        const OGRFieldDefn& field = *definition().GetFieldDefn(mapped_fields_);
        const std::string name = frmts::to_lower(field.GetNameRef());
        if (is_entity_metadata_) {
            EntityMetadata blank;
            const HeaderFields known = fields_of(blank);
            if (std::none_of(known.begin(), known.end(), [&](const HeaderField& each) { return each.key == name; }))
                draft_.losses.note(loss::unknown_field, frmts::quote(name));
            continue;
        }
        const auto descriptor = described.find(name);
        if (draft_.linked_kind && descriptor == described.end() &&
            definition().GetFieldIndex(field.GetNameRef()) == mapped_fields_) {
            const std::vector<FixedField>& all = fixed_fields(*draft_.linked_kind);
            const auto fixed =
                std::find_if(all.begin(), all.end(), [&](const FixedField& each) { return each.name == name; });
            if (fixed != all.end()) {
                fixed_.push_back({mapped_fields_, &*fixed});
                continue;
            }
        }
        draft_.rows.add_column(attribute_for(field, descriptor != described.end() ? &descriptor->second : nullptr));
        attributes_.push_back(mapped_fields_);
    }
}

void WriterLayer::add(const OGRFeature& feature, int64_t number) {
    if (!has_begun_ || mapped_fields_ < definition().GetFieldCount()) map_fields();
    if (is_entity_metadata_) return add_entity_metadata(feature);
    if (!crs()) return draft_.losses.note(loss::no_geometry, "feature ", number);
    const OGRGeometry* geometry = feature.GetGeometryRef();
    split_geometry(geometry, shapes_);
    start_row(feature, number);
    for (const int field : attributes_) put_attribute(feature, field);
    draft_.add(shapes_);
    if (geometry != nullptr && geometry->IsMeasured() != 0) draft_.losses.note(loss::measures, "feature ", number);
}

void WriterLayer::start_row(const OGRFeature& feature, int64_t number) {
    RowHead head;
    head.feature = number;
    std::string code;
    for (const auto& [field, fixed] : fixed_) {
        switch (fixed->role) {
            case Role::id:
                shapes_.id = id_in(feature, field);
                break;
            case Role::feature_code:
                if (feature.IsFieldSetAndNotNull(field) != 0) code = text_in(feature, field);
                break;
            case Role::capture:
            case Role::revision:
                (fixed->role == Role::capture ? head.capture : head.revision) = id_in(feature, field);
                break;
            case Role::angle:
                head.angle = real_in(feature, field).value_or(0);
                break;
            case Role::line_ids:
                ids_in(feature, field, shapes_.listed_lines);
                break;
            case Role::reference:
                shapes_.references[fixed->part] = id_in(feature, field);
                break;
            case Role::inside:
                *std::array{&shapes_.inside.xy.x, &shapes_.inside.xy.y, &shapes_.inside.z}[fixed->part] =
                    real_in(feature, field).value_or(not_given);
        }
    }
    draft_.rows.start(head, code);
}

void WriterLayer::put_attribute(const OGRFeature& feature, int field) {
    Rows& rows = draft_.rows;
    if (feature.IsFieldSetAndNotNull(field) == 0) return rows.put_null();
    const OGRFieldDefn& declared = *definition().GetFieldDefnUnsafe(field);
    switch (declared.GetType()) {
        case OFTInteger:
        case OFTInteger64:
            return rows.put_integer(feature.GetFieldAsInteger64(field));
        case OFTReal:
            return rows.put_real(feature.GetFieldAsDouble(field), declared.GetSubType() == OFSTFloat32);
        case OFTDate:
            return rows.put_date(date_in(feature, field));
        case OFTString:
            return rows.put_text(feature.GetFieldAsString(field));
        default:
            return rows.put_text(text_in(feature, field));
    }
}

void WriterLayer::add_entity_metadata(const OGRFeature& feature) {
    EntityMetadata record;
    const HeaderFields columns = fields_of(record);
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
