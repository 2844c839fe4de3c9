// What a DSHR says of its coordinate system, with the standard's gaps and slips made good.
#pragma once

#include "frmts/ccogif/headers.h"
#include "frmts/common/problems.h"

namespace frmts::ccogif {

struct KnownDatum {
    const char* name;  ///< As the writer spells it.
    int epsg;          ///< Of the geographic CRS.
    double semi_major;
    double semi_minor;
    bool is_north_american;
    std::vector<std::string_view> other_spellings;  ///< As name_key() gives them.
};
const std::vector<KnownDatum>& known_datums();

/// Angles are in degrees and lengths in metres.
struct Projection {
    Method method = Method::geographic;
    const KnownDatum* datum = nullptr;
    std::string datum_name;
    std::string spheroid_name;
    double semi_major = 0;
    double semi_minor = 0;
    double meridian = 0;
    double scale = 1;
    double false_easting = 0;
    double false_northing = 0;
    double latitude = 0;  ///< The mid latitude, scaling latitude or first parallel.
    double second_parallel = 0;
};

/// Nothing where the block is unknown or its values are impossible.
std::optional<Projection> read_projection(const DataSetHeader& header, const Subject& where, ProblemLog& log);

/// Whether the DSHR names a datum of North America.
bool is_north_american(const DataSetHeader& header);

/// Sets the DSHR's projection, parameters and datum, as far as the block holds them.
void write_projection(const Projection& projection, DataSetHeader& header);

/// The zone, where the projection is UTM or MTM; else 0.
int utm_zone_of(const Projection& projection);
int mtm_zone_of(const Projection& projection);

/// The UFLR texts that carry a CRS which the block cannot hold, and the way back. `wkt` is ASCII.
std::vector<std::string> wkt_to_user_records(const std::string& wkt);
bool is_wkt_record(std::string_view text);
std::string wkt_from_user_records(const std::vector<std::string>& texts);

}  // namespace frmts::ccogif
