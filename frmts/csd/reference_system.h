// What records 0, 1, 3 and 4 say about where a plan lies.
#pragma once

#include <optional>
#include <string>

#include "frmts/csd/grids.h"
#include "frmts/csd/records.h"

namespace frmts::csd {

enum class Mode { unknown, plane, geographic, projected };

/// What settled the datum, in order of rank.
enum class DatumSource { option, remark, projection, file_date, assumed };

/// The value of the metadata key DATUM_SOURCE.
const char* name_of(DatumSource source);
constexpr const char* datum_source_key = "DATUM_SOURCE";

struct ReferenceSystem {
    Mode mode = Mode::unknown;
    std::optional<Datum> datum;               ///< None on a spheroid other than GRS80 and WGS84.
    std::optional<DatumSource> datum_source;  ///< Of a datum that was read from a plan.
    std::string spheroid_name = "GRS80";
    double semi_major = 6378137;
    double inverse_flattening = 298.257222101;
    std::string grid_name;
    TransverseMercator grid{};
    int epsg = 0;  ///< The code of the projected system, where it is known to have one.
};

/// The "(Datum=...)" within a remark, in any letter case and spacing. Empty where it has none.
std::string_view datum_statement_in(std::string_view remark);
/// Nothing where a statement names neither datum.
std::optional<Datum> datum_stated_by(std::string_view statement);

/// `chosen` is the open option DATUM.
ReferenceSystem find_reference_system(const Plan& plan, std::optional<Datum> chosen, ProblemLog& log);

}  // namespace frmts::csd
