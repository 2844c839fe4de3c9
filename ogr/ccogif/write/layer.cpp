#include "ogr/ccogif/write/layer.h"

#include "frmts/ccogif/write/header_writer.h"
#include "frmts/common/limits.h"
#include "ogr/ccogif/crs.h"
#include "ogr/ccogif/write/field_values.h"
#include "ogr/ccogif/write/intake.h"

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

}  // namespace

WriterLayer::WriterLayer(const char* name, Crs crs, OGRwkbGeometryType type, std::optional<std::string> group, Job& job)
    : LayerBase(name),
      job_(job),
      crs_(std::move(crs)),
      group_(std::move(group)),
      table_(name, unit_of(crs_, {}), job.workshop.stash, job.workshop.encoder) {
    definition().SetGeomType(type);
    if (type != wkbNone) definition().GetGeomFieldDefn(0)->SetSpatialRef(crs_.get());
}

bool WriterLayer::can(const char* capability) const {
    // Without the last two, GDAL would stroke arcs coarsely and drop M values without a word.
    constexpr std::array<const char*, 6> capabilities{OLCSequentialWrite, OLCCreateField,     OLCStringsAsUTF8,
                                                      OLCZGeometries,     OLCCurveGeometries, OLCMeasuredGeometries};
    return std::any_of(capabilities.begin(), capabilities.end(),
                       [&](const char* name) { return EQUAL(capability, name); });
}

bool WriterLayer::create_field(const OGRFieldDefn& field) {
    OGRFieldDefn copy(&field);
    definition().AddFieldDefn(&copy);
    return true;
}

OGRErr WriterLayer::StartTransaction() {
    job_.has_failed = false;
    return OGRERR_NONE;
}

OGRErr WriterLayer::ICreateFeature(OGRFeature* feature) {
    const int64_t number = feature->GetFID() != OGRNullFID ? feature->GetFID() : features_ + 1;
    ++features_;
    const bool is_added = job_.step([&] {
        try {
            add(*feature, number);
        } catch (const frmts::Error& error) {
            throw frmts::Error("layer ", frmts::shown(table_.name), ", feature ", number, ": ", error.what());
        }
    });
    if (is_added) feature->SetFID(number);
    return is_added ? OGRERR_NONE : OGRERR_FAILURE;
}

std::optional<Kind> WriterLayer::linked_kind() const {
    const auto has = [&](const char* name) { return definition().GetFieldIndex(name) >= 0; };
    if (!crs_ || !has(entity::id.name) || !has(layouts[Kind::point].feature_code.name)) return std::nullopt;
    const OGRwkbGeometryType type = wkbFlatten(definition().GetGeomType());
    if (type == wkbPoint || type == wkbMultiPoint) return Kind::point;
    if (OGR_GT_IsCurve(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0) return Kind::line;
    if (OGR_GT_IsSurface(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiSurface) != 0) return Kind::area;
    return has("start_node") ? Kind::line : has("inside_x") ? Kind::area : Kind::point;
}

// This waits for the first feature, by when ogr2ogr has set the layer's metadata and made all its fields.
void WriterLayer::sort_fields() {
    const Metadata metadata = get_metadata(*this);
    const std::map<std::string, Attribute> described = described_attributes(metadata);
    if (!has_begun_) {
        table_.linked_kind = linked_kind();
        table_.has_undefined_z = frmts::find_value(metadata, key::z_undefined) != nullptr;
        holds_entity_metadata_ = !crs_ && definition().GetFieldIndex("md_id") >= 0;
    }
    has_begun_ = true;
    for (; sorted_fields_ < definition().GetFieldCount(); ++sorted_fields_) {
        const OGRFieldDefn& field = *definition().GetFieldDefn(sorted_fields_);
        const std::string name = frmts::to_lower(field.GetNameRef());
        if (holds_entity_metadata_) {
            const HeaderFields& known = entity_metadata_fields();
            if (std::none_of(known.begin(), known.end(), [&](const HeaderField& each) { return each.key == name; }))
                table_.losses.note(loss::unknown_field, frmts::shown(name));
            continue;
        }
        const auto descriptor = described.find(name);
        if (table_.linked_kind && descriptor == described.end() &&
            definition().GetFieldIndex(field.GetNameRef()) == sorted_fields_) {
            const std::vector<FixedField>& all = fixed_fields(*table_.linked_kind);
            const auto fixed =
                std::find_if(all.begin(), all.end(), [&](const FixedField& each) { return each.name == name; });
            if (fixed != all.end()) {
                fixed_.push_back({sorted_fields_, &*fixed});
                continue;
            }
        }
        table_.rows.add_column(attribute_for(field, descriptor != described.end() ? &descriptor->second : nullptr));
        attributes_.push_back(sorted_fields_);
    }
}

void WriterLayer::add(const OGRFeature& feature, int64_t number) {
    if (feature.GetFieldCount() != definition().GetFieldCount())
        throw frmts::Error("it was not made from this layer's definition");
    if (!has_begun_ || sorted_fields_ < definition().GetFieldCount()) sort_fields();
    if (holds_entity_metadata_) return add_entity_metadata(feature);
    if (!crs_) return table_.losses.note(loss::no_geometry, "feature ", number);
    const OGRGeometry* geometry = feature.GetGeometryRef();
    take_geometry(geometry, shapes_);
    start_row(feature, number);
    for (const int field : attributes_) put_attribute(feature, field);
    table_.add(shapes_);
    if (geometry != nullptr && geometry->IsMeasured() != 0) table_.losses.note(loss::measures, "feature ", number);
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
    table_.rows.start(head, code);
}

void WriterLayer::put_attribute(const OGRFeature& feature, int field) {
    Rows& rows = table_.rows;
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
    Metadata record;
    for (const HeaderField& column : entity_metadata_fields()) {
        const int field = definition().GetFieldIndex(column.key.c_str());
        if (field < 0 || feature.IsFieldSetAndNotNull(field) == 0) {
            const char* word =
                column.type == ValueType::date
                    ? GetMetadataItem(key::date_word(frmts::value_or(record, "md_id"), column.key).c_str())
                    : nullptr;
            if (word != nullptr) record[column.key] = word;
        } else if (column.type == ValueType::integer) {
            record[column.key] = cat(id_in(feature, field));
        } else if (column.type == ValueType::real) {
            if (const std::optional<double> number = real_in(feature, field)) record[column.key] = cat(*number);
        } else {
            std::string& text = record[column.key] = text_in(feature, field);
            if (column.type == ValueType::date)
                text.erase(std::remove_if(text.begin(), text.end(), [](char c) { return c == '-' || c == '/'; }),
                           text.end());
        }
    }
    check_fits(entity_metadata_fields(), record, job_.workshop.encoder);
    entity_metadata_.push_back(std::move(record));
}

}  // namespace ogr::ccogif
