// The fields and metadata keys through which a volume is shown, and by which the writer knows a copy.
#pragma once

#include <string>
#include <vector>

#include "frmts/ccogif/layout.h"
#include "frmts/common/text/message.h"
#include "ogr/common/fields.h"

namespace ogr::ccogif {

using frmts::ccogif::Kind;
using frmts::ccogif::ValueType;

/// A layer's name is its group's and one of these.
constexpr frmts::ccogif::ByKind<const char*> layer_endings{{"points", "lines", "polygons"}};

constexpr const char* metadata_layer_name = "entity_metadata";

/// The two fields that a merged layer adds.
constexpr const char* group_field_name = "data_group";
constexpr const char* theme_field_name = "theme";

enum class Role : uint8_t { id, feature_code, capture, revision, angle, line_ids, reference, inside };

/// A field that comes before the theme's own attributes.
struct FixedField {
    const char* name;
    FieldType type;
    Role role;
    size_t part = 0;  ///< Which of a line's references, or which of the inside point's coordinates.
};
const std::vector<FixedField>& fixed_fields(Kind kind);

FieldType field_type_for(ValueType type, size_t width);

namespace key {

constexpr const char* data_set_number = "DATA_SET_NUMBER";
constexpr const char* data_set_name = "DSHR_NAME";
constexpr const char* group_name = "GROUP_NAME";
constexpr const char* group_number = "GROUP_NUMBER";
constexpr const char* theme_number = "THEME_NUMBER";
constexpr const char* z_undefined = "Z_UNDEFINED";
constexpr const char* checksum_domain = "CCOGIF_CHECKSUMS";

// Numbers count from 1.
inline std::string data_set(size_t number) {
    return frmts::cat("DATA_SET_", number);
}

/// `data_set_number` is 0 for the volume's own records.
inline std::string user_record(size_t data_set_number, size_t number) {
    return frmts::cat(data_set_number == 0 ? "" : data_set(data_set_number) + "_", "UFLR_", number);
}
inline std::string attribute(size_t number, const char* part) {
    return frmts::cat("ATTRIBUTE_", number, '_', part);
}

/// Of a theme in a merged layer.
inline std::string theme(size_t number, const char* part) {
    return frmts::cat("THEME_", number, '_', part);
}
/// For a word such as UNKNOWN, which a Date field cannot hold.
inline std::string date_word(std::optional<double> md_id, const std::string& field) {
    return frmts::cat("EMDR_", md_id ? frmts::cat(*md_id) : "", '_', field);
}

}  // namespace key

}  // namespace ogr::ccogif
