#include "frmts/ccogif/headers.h"

#include <algorithm>

#include "frmts/common/text/message.h"
#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

using Use = HeaderField::Use;

HeaderField text(const char* key, size_t start, size_t width, std::string& member, Use use = Use::plain) {
    return {key, start, ValueType::text, width, use, &member, nullptr};
}
HeaderField free_text(const char* key, size_t start, size_t width, std::string& member) {
    return text(key, start, width, member, Use::option);
}
HeaderField date(const char* key, size_t start, std::string& member, Use use = Use::plain) {
    return {key, start, ValueType::date, date_width, use, &member, nullptr};
}
HeaderField number(ValueType type, std::string key, size_t start, Number& member, Use use = Use::plain) {
    return {std::move(key), start, type, number_width, use, nullptr, &member};
}
HeaderField integer(const char* key, size_t start, Number& member, Use use = Use::plain) {
    return number(ValueType::integer, key, start, member, use);
}
HeaderField real(const char* key, size_t start, Number& member, Use use = Use::plain) {
    return number(ValueType::real, key, start, member, use);
}
HeaderField dms(const char* key, size_t start, Number& member, Use use = Use::plain) {
    return number(ValueType::dms, key, start, member, use);
}

// In the order of Method.
constexpr std::array<ProjectionBlock, 6> blocks{{
    {Method::geographic, "0100", "LATITUDE/LONGITUDE", nullptr},
    {Method::transverse_mercator, "0200", "TRANSVERSE MERCATOR", nullptr},
    {Method::mercator, "0203", "MERCATOR", "central meridian, false easting or false northing"},
    {Method::lambert, "0300", "LAMBERT CONFORMAL",
     "central meridian, latitude of origin, false easting or false northing"},
    {Method::stereographic, "0400", "STEREOGRAPHIC",
     "central meridian, latitude of origin, scale, false easting or false northing"},
    {Method::polyconic, "0500", "POLYCONIC", "latitude of origin, false easting or false northing"},
}};

HeaderFields own_fields_of(ProjectionParameters& values, Method method) {
    switch (method) {
        case Method::transverse_mercator:
            return {dms("DSHR_CENTRAL_MERIDIAN", 897, values.central_meridian, Use::required),
                    dms("DSHR_ZONE_WIDTH", 913, values.zone_width),
                    real("DSHR_SCALE_FACTOR", 997, values.scale_factor, Use::required),
                    integer("DSHR_FALSE_EASTING", 1017, values.false_easting, Use::required),
                    integer("DSHR_FALSE_NORTHING", 1033, values.false_northing, Use::required),
                    integer("DSHR_ZONE", 1049, values.zone)};
        case Method::mercator:
            return {dms("DSHR_MID_LATITUDE", 897, values.latitude, Use::required)};
        case Method::lambert:
            return {dms("DSHR_FIRST_PARALLEL", 897, values.latitude, Use::required),
                    dms("DSHR_SECOND_PARALLEL", 913, values.second_parallel, Use::required)};
        case Method::stereographic:
            return {dms("DSHR_SCALING_LATITUDE", 897, values.latitude, Use::required)};
        default:
            return {dms("DSHR_CENTRAL_MERIDIAN", 897, values.central_meridian, Use::required)};
    }
}

}  // namespace

bool HeaderField::set(const std::string& value) const {
    if (number != nullptr) return (*number = parse_real(trim(value))).has_value();
    *text = value;
    return type != ValueType::date || parse_date(value);
}

HeaderFields fields_of(VolumeHeader& header) {
    return {
        free_text("VDR_VOLUME_ID", 5, 40, header.id),
        integer("VDR_VOLUME_NUMBER", 45, header.number),
        date("VDR_CREATION_DATE", 61, header.date),
        free_text("VDR_DESCRIPTION", 69, 128, header.description),
        free_text("VDR_COUNTRY", 197, 64, header.country),
        free_text("VDR_AGENCY", 261, 64, header.agency),
        free_text("VDR_FACILITY", 325, 64, header.facility),
        free_text("VDR_FORMAT_DOCUMENT", 389, 64, header.format_document),
        free_text("VDR_SOFTWARE_RELEASE", 453, 64, header.software_release),
        free_text("VDR_FEATURE_CODE_REVISION", 517, 64, header.feature_code_revision),
        integer("VDR_UFLR_COUNT", 581, header.user_record_count),
        integer("VDR_BYTES_LEFT", 597, header.bytes_left),
    };
}

// The keys are the fields of the layer entity_metadata, and fit a Shapefile's ten characters.
HeaderFields fields_of(EntityMetadata& record) {
    return {
        integer("md_id", 5, record.id),
        free_text("agency", 21, 64, record.agency),
        free_text("method", 85, 64, record.method),
        free_text("instrument", 149, 64, record.instrument),
        free_text("source", 213, 64, record.source),
        free_text("src_scale", 277, 64, record.source_scale),
        date("src_date", 341, record.source_date, Use::option),
        date("field_date", 349, record.field_date, Use::option),
        date("capt_date", 357, record.capture_date, Use::option),
        free_text("spec_src", 365, 192, record.specifications[0]),
        free_text("spec_code", 557, 192, record.specifications[1]),
        free_text("spec_struc", 749, 192, record.specifications[2]),
        free_text("spec_qc", 941, 192, record.specifications[3]),
        free_text("spec_trans", 1133, 192, record.specifications[4]),
        free_text("spec_field", 1325, 192, record.specifications[5]),
        free_text("spec_acc", 1517, 192, record.specifications[6]),
        free_text("resolution", 1709, 64, record.resolution),
        real("accuracy_x", 1773, record.accuracy[0], Use::option),
        real("accuracy_y", 1789, record.accuracy[1], Use::option),
        real("accuracy_z", 1805, record.accuracy[2], Use::option),
    };
}

HeaderFields fields_of(DataSetHeader& header) {
    return {
        free_text("DSHR_NAME", 5, 64, header.name),
        date("DSHR_CREATION_DATE", 69, header.date),
        free_text("DSHR_LOCATION", 77, 64, header.location),
        free_text("DSHR_RELATED_DATA_SETS", 141, 64, header.related_data_sets),
        text("DSHR_FEATURE_CLASSES", 513, 32, header.feature_classes),
        integer("DSHR_GROUP_COUNT", 545, header.group_count),
        integer("DSHR_UFLR_COUNT", 561, header.user_record_count),
        integer("DSHR_EMDR_COUNT", 577, header.entity_metadata_count),
        text("DSHR_CONTENT", 593, content_flag_count, header.content),
        text("DSHR_X_TYPE", 769, 4, header.x.type),
        text("DSHR_Y_TYPE", 773, 4, header.y.type),
        text("DSHR_Z_TYPE", 777, 4, header.z.type),
        text("DSHR_X_UNITS", 781, 16, header.x.units),
        text("DSHR_Y_UNITS", 797, 16, header.y.units),
        text("DSHR_Z_UNITS", 813, 16, header.z.units),
        text("DSHR_PROJECTION_ID", 861, 4, header.projection_id),
        text("DSHR_PROJECTION_NAME", 865, 32, header.projection_name),
        integer("DSHR_BOUND_COUNT", 1097, header.bound_count),
        text("DSHR_DATUM", 1793, 16, header.datum),
        free_text("DSHR_ADJUSTMENT", 1809, 16, header.adjustment),
        free_text("DSHR_VERTICAL_DATUM", 1825, 16, header.vertical_datum),
    };
}

HeaderFields fields_of(ProjectionParameters& parameters, Method method) {
    if (method == Method::geographic) return {};
    HeaderFields fields = own_fields_of(parameters, method);
    fields.insert(fields.end(), {text("DSHR_SPHEROID", 929, 20, parameters.spheroid),
                                 real("DSHR_SEMI_MAJOR_AXIS", 949, parameters.semi_major),
                                 real("DSHR_SEMI_MINOR_AXIS", 965, parameters.semi_minor),
                                 real("DSHR_ECCENTRICITY", 981, parameters.eccentricity)});
    return fields;
}

HeaderFields dependent_fields_of(DataSetHeader& header) {
    const ProjectionBlock* block = find_block(header);
    const bool is_geographic = block != nullptr && block->method == Method::geographic;
    const ValueType x = is_geographic ? ValueType::dms : header.x.value_type();
    const ValueType y = is_geographic ? ValueType::dms : header.y.value_type();
    const ValueType z = header.z.value_type();

    HeaderFields fields = block != nullptr ? fields_of(header.parameters, block->method) : HeaderFields();
    fields.insert(fields.end(), {number(z, "DSHR_Z_MIN", 829, header.z_min), number(z, "DSHR_Z_MAX", 845, header.z_max),
                                 number(x, "DSHR_X_ORIGIN", 1065, header.x.origin, Use::origin),
                                 number(y, "DSHR_Y_ORIGIN", 1081, header.y.origin, Use::origin)});
    for (size_t i = 0; i < most_bounding_pairs && static_cast<double>(i) < header.bound_count.value_or(0); ++i) {
        fields.push_back(number(x, cat("DSHR_BOUND_", i + 1, "_X"), 1113 + 32 * i, header.bounds[i][0]));
        fields.push_back(number(y, cat("DSHR_BOUND_", i + 1, "_Y"), 1129 + 32 * i, header.bounds[i][1]));
    }
    return fields;
}

const HeaderField& field_of(const HeaderFields& fields, const void* member) {
    return *std::find_if(fields.begin(), fields.end(),
                         [&](const HeaderField& field) { return field.text == member || field.number == member; });
}

const ProjectionBlock& block_for(Method method) {
    return blocks[static_cast<size_t>(method)];
}

const ProjectionBlock* find_block(std::string_view id, std::string_view name) {
    const double code = parse_real(trim(id)).value_or(0);
    for (const ProjectionBlock& block : blocks) {
        if (code != 0 ? code == parse_real(block.id) : name_key(block.name) == name_key(name)) return &block;
    }
    return nullptr;
}

std::string feature_class_list(uint32_t classes) {
    std::string list;
    for (char letter = 'A'; letter <= 'K'; ++letter) list += (classes & feature_class_bit(letter)) != 0 ? letter : ' ';
    return std::string(trim_end(list));
}

std::string content_flags(std::string_view stated) {
    std::string content = to_upper(stated);
    content.resize(content_flag_count, 'U');
    std::replace_if(
        content.begin(), content.end(), [](char flag) { return flag != 'T' && flag != 'F'; }, 'U');
    return content;
}

}  // namespace frmts::ccogif
