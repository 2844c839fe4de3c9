// Values out of OGR fields of any type, since a copy may have been through a format with other types.
#pragma once

#include <ogr_feature.h>

#include <optional>
#include <string>
#include <vector>

#include "frmts/common/text/numbers.h"

namespace ogr {

/// Dates and times are ISO 8601, lists JSON, and bytes hexadecimal. The field must not be null.
std::string text_in(const OGRFeature& feature, int field);

/// These throw where the field holds something else. Null is 0, or nothing.
int64_t id_in(const OGRFeature& feature, int field);
std::optional<double> real_in(const OGRFeature& feature, int field);

frmts::Date date_in(const OGRFeature& feature, int field);

/// YYYYMMDD from a date, or from a date and a time, as FileGDB makes of one. A word such as UNKNOWN stays.
std::string date_digits(const std::string& text);

/// A list that cannot be read, as when a Shapefile has cut it short, is empty: the geometry will tell.
void ids_in(const OGRFeature& feature, int field, std::vector<int64_t>& ids);

}  // namespace ogr
