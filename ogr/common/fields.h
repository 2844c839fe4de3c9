// Declaring fields and metadata, and filling them.
#pragma once

#include <ogr_api.h>
#include <ogr_feature.h>

#include <string>

#include "frmts/common/inline.h"
#include "frmts/common/metadata.h"
#include "frmts/common/text/numbers.h"

class GDALMajorObject;

namespace ogr {

struct FieldType {
    OGRFieldType type;
    OGRFieldSubType subtype = OFSTNone;
    int width = 0;
};

/// OGR's list types do not survive ogr2ogr, so lists of ids are JSON text.
constexpr FieldType id_list_field{OFTString, OFSTJSON};

/// Returns the field's index.
int add_field(OGRFeatureDefn& definition, const std::string& name, FieldType type, const std::string& domain = "");

/// Fills fields that are still unset and are of the value's own type. Ignored fields stay unset.
class FieldSetter {
  public:
    FieldSetter(OGRFeature& feature, OGRFeatureDefn& definition, bool with_ignored_fields)
        : feature_(feature), definition_(definition), with_ignored_fields_(with_ignored_fields) {}

    [[nodiscard]] ALWAYS_INLINE bool wants(int field) const {
        return definition_.GetFieldDefnUnsafe(field)->IsIgnored() == 0 || with_ignored_fields_;
    }
    OGRFeature& feature() { return feature_; }

    ALWAYS_INLINE void null(int field) {
        if (wants(field)) OGR_RawField_SetNull(feature_.GetRawFieldRef(field));
    }
    void boolean(int field, bool value) {
        if (wants(field)) feature_.SetFieldSameTypeUnsafe(field, value ? 1 : 0);
    }
    void integer(int field, int64_t value) {
        if (wants(field)) feature_.SetFieldSameTypeUnsafe(field, static_cast<GIntBig>(value));
    }
    void real(int field, double value) {
        if (wants(field)) feature_.SetFieldSameTypeUnsafe(field, value);
    }
    void real(int field, const std::optional<double>& value) { value ? real(field, *value) : null(field); }
    void date(int field, frmts::Date value) {
        if (wants(field)) feature_.SetField(field, value.year, value.month, value.day);
    }

    /// Null where it is empty.
    void text(int field, std::string_view value);
    void id_list(int field, const std::vector<int64_t>& ids);

  private:
    OGRFeature& feature_;
    OGRFeatureDefn& definition_;
    bool with_ignored_fields_;
};

void set_metadata(GDALMajorObject& object, const frmts::Metadata& metadata, const char* domain = "");
frmts::Metadata get_metadata(GDALMajorObject& object, const char* domain = "");

}  // namespace ogr
