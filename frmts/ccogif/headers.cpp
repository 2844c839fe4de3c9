#include "frmts/ccogif/headers.h"

#include <algorithm>

#include "frmts/common/message.h"
#include "frmts/common/numbers.h"
#include "frmts/common/text.h"

namespace frmts::ccogif {
namespace {

HeaderField text(const char* key, size_t start, size_t width) {
    return {key, start, ValueType::text, width};
}
HeaderField free_text(const char* key, size_t start, size_t width) {
    return {key, start, ValueType::text, width, true};
}
HeaderField date(const char* key, size_t start) {
    return {key, start, ValueType::date, date_width};
}
HeaderField integer(const char* key, size_t start) {
    return {key, start, ValueType::integer};
}
HeaderField real(const char* key, size_t start) {
    return {key, start, ValueType::real};
}
HeaderField dms(const char* key, size_t start) {
    return {key, start, ValueType::dms};
}

HeaderFields with_spheroid(HeaderFields fields) {
    fields.insert(fields.end(), {text("DSHR_SPHEROID", 929, 20), real("DSHR_SEMI_MAJOR_AXIS", 949),
                                 real("DSHR_SEMI_MINOR_AXIS", 965), real("DSHR_ECCENTRICITY", 981)});
    return fields;
}

const std::vector<ProjectionBlock>& blocks() {
    static const std::vector<ProjectionBlock> all{
        {Method::geographic, "0100", "LATITUDE/LONGITUDE", {}, nullptr},
        {Method::transverse_mercator, "0200", "TRANSVERSE MERCATOR",
         with_spheroid({dms("DSHR_CENTRAL_MERIDIAN", 897), dms("DSHR_ZONE_WIDTH", 913), real("DSHR_SCALE_FACTOR", 997),
                        integer("DSHR_FALSE_EASTING", 1017), integer("DSHR_FALSE_NORTHING", 1033),
                        integer("DSHR_ZONE", 1049)}),
         nullptr},
        {Method::mercator, "0203", "MERCATOR", with_spheroid({dms("DSHR_MID_LATITUDE", 897)}),
         "central meridian, false easting or false northing"},
        {Method::lambert, "0300", "LAMBERT CONFORMAL",
         with_spheroid({dms("DSHR_FIRST_PARALLEL", 897), dms("DSHR_SECOND_PARALLEL", 913)}),
         "central meridian, latitude of origin, false easting or false northing"},
        {Method::stereographic, "0400", "STEREOGRAPHIC", with_spheroid({dms("DSHR_SCALING_LATITUDE", 897)}),
         "central meridian, latitude of origin, scale, false easting or false northing"},
        {Method::polyconic, "0500", "POLYCONIC", with_spheroid({dms("DSHR_CENTRAL_MERIDIAN", 897)}),
         "latitude of origin, false easting or false northing"},
    };
    return all;
}

}  // namespace

const HeaderFields& volume_fields() {
    static const HeaderFields fields{
        free_text("VDR_VOLUME_ID", 5, 40),
        integer("VDR_VOLUME_NUMBER", 45),
        date("VDR_CREATION_DATE", 61),
        free_text("VDR_DESCRIPTION", 69, 128),
        free_text("VDR_COUNTRY", 197, 64),
        free_text("VDR_AGENCY", 261, 64),
        free_text("VDR_FACILITY", 325, 64),
        free_text("VDR_FORMAT_DOCUMENT", 389, 64),
        free_text("VDR_SOFTWARE_RELEASE", 453, 64),
        free_text("VDR_FEATURE_CODE_REVISION", 517, 64),
        integer("VDR_UFLR_COUNT", 581),
        integer("VDR_BYTES_LEFT", 597),
    };
    return fields;
}

// The keys are the fields of the layer entity_metadata, and fit a Shapefile's ten characters.
const HeaderFields& entity_metadata_fields() {
    static const HeaderFields fields{
        integer("md_id", 5),
        free_text("agency", 21, 64),
        free_text("method", 85, 64),
        free_text("instrument", 149, 64),
        free_text("source", 213, 64),
        free_text("src_scale", 277, 64),
        date("src_date", 341),
        date("field_date", 349),
        date("capt_date", 357),
        free_text("spec_src", 365, 192),
        free_text("spec_code", 557, 192),
        free_text("spec_struc", 749, 192),
        free_text("spec_qc", 941, 192),
        free_text("spec_trans", 1133, 192),
        free_text("spec_field", 1325, 192),
        free_text("spec_acc", 1517, 192),
        free_text("resolution", 1709, 64),
        real("accuracy_x", 1773),
        real("accuracy_y", 1789),
        real("accuracy_z", 1805),
    };
    return fields;
}

const HeaderFields& data_set_fields() {
    static const HeaderFields fields{
        free_text("DSHR_NAME", 5, 64),
        date("DSHR_CREATION_DATE", 69),
        free_text("DSHR_LOCATION", 77, 64),
        free_text("DSHR_RELATED_DATA_SETS", 141, 64),
        text("DSHR_FEATURE_CLASSES", 513, 32),
        integer("DSHR_GROUP_COUNT", 545),
        integer("DSHR_UFLR_COUNT", 561),
        integer("DSHR_EMDR_COUNT", 577),
        text("DSHR_CONTENT", 593, content_flag_count),
        text("DSHR_X_TYPE", 769, 4),
        text("DSHR_Y_TYPE", 773, 4),
        text("DSHR_Z_TYPE", 777, 4),
        text("DSHR_X_UNITS", 781, 16),
        text("DSHR_Y_UNITS", 797, 16),
        text("DSHR_Z_UNITS", 813, 16),
        text("DSHR_PROJECTION_ID", 861, 4),
        text("DSHR_PROJECTION_NAME", 865, 32),
        integer("DSHR_BOUND_COUNT", 1097),
        text("DSHR_DATUM", 1793, 16),
        free_text("DSHR_ADJUSTMENT", 1809, 16),
        free_text("DSHR_VERTICAL_DATUM", 1825, 16),
    };
    return fields;
}

HeaderFields projection_fields(const Metadata& header) {
    const ProjectionBlock* block = find_block(header);
    const auto type_of = [&](const char* key) {
        return value_type_named(value_or(header, key)).value_or(ValueType::real);
    };
    const bool is_geographic = block != nullptr && block->method == Method::geographic;
    const ValueType x = is_geographic ? ValueType::dms : type_of("DSHR_X_TYPE");
    const ValueType y = is_geographic ? ValueType::dms : type_of("DSHR_Y_TYPE");
    const ValueType z = type_of("DSHR_Z_TYPE");
    HeaderFields fields = block != nullptr ? block->parameters : HeaderFields();
    fields.insert(
        fields.end(),
        {{"DSHR_Z_MIN", 829, z}, {"DSHR_Z_MAX", 845, z}, {"DSHR_X_ORIGIN", 1065, x}, {"DSHR_Y_ORIGIN", 1081, y}});
    const double pairs = number_in(header, "DSHR_BOUND_COUNT").value_or(0);
    for (size_t i = 0; i < most_bounding_pairs && static_cast<double>(i) < pairs; ++i) {
        fields.push_back({cat("DSHR_BOUND_", i + 1, "_X"), 1113 + 32 * i, x});
        fields.push_back({cat("DSHR_BOUND_", i + 1, "_Y"), 1129 + 32 * i, y});
    }
    return fields;
}

const ProjectionBlock& block_for(Method method) {
    return blocks()[static_cast<size_t>(method)];
}

const ProjectionBlock* find_block(const Metadata& header) {
    const std::optional<double> id = number_in(header, "DSHR_PROJECTION_ID");
    for (const ProjectionBlock& block : blocks()) {
        if (id && *id != 0 ? id == parse_real(block.id)
                           : name_key(block.name) == name_key(value_or(header, "DSHR_PROJECTION_NAME"))) {
            return &block;
        }
    }
    return nullptr;
}

std::string content_flags(std::string_view stated) {
    std::string content = to_upper(stated);
    content.resize(content_flag_count, 'U');
    std::replace_if(
        content.begin(), content.end(), [](char flag) { return flag != 'T' && flag != 'F'; }, 'U');
    return content;
}

std::optional<double> number_in(const Metadata& header, const std::string& key) {
    return parse_real(value_or(header, key));
}

void put_text(Metadata& metadata, const std::string& key, std::string_view text) {
    const std::string_view body = trim(text);
    metadata[key] = body;
    metadata.erase(key + "_INDENT");
    if (!body.empty() && body.data() != text.data()) metadata[key + "_INDENT"] = cat(body.data() - text.data());
}

std::string get_text(const Metadata& metadata, const std::string& key) {
    const double indent = std::clamp<double>(number_in(metadata, key + "_INDENT").value_or(0), 0, header_size);
    return std::string(static_cast<size_t>(indent), ' ') + value_or(metadata, key);
}

}  // namespace frmts::ccogif
