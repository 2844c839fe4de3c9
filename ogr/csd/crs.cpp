#include "ogr/csd/crs.h"

#include "frmts/common/text/numbers.h"
#include "ogr/common/datum.h"

namespace ogr::csd {
namespace {

using frmts::csd::Datum;
using frmts::csd::Mode;
using frmts::csd::ReferenceSystem;

constexpr int gda94_code = 4283;
constexpr int gda2020_code = 7844;

Crs make_geographic(const ReferenceSystem& system) {
    if (system.datum) {
        Crs crs = crs_from_epsg(*system.datum == Datum::gda94 ? gda94_code : gda2020_code);
        if (!crs) throw frmts::Error("PROJ's database, proj.db, is missing or lacks ", name_of(*system.datum));
        return crs;
    }
    Crs crs = ogr::make_crs();
    crs->SetGeogCS("unknown", "unknown", system.spheroid_name.c_str(), system.semi_major, system.inverse_flattening);
    return crs;
}

std::optional<frmts::csd::Grid> grid_of(const OGRSpatialReference& crs, Datum datum) {
    const char* const method = crs.GetAttrValue("PROJECTION");
    if (method == nullptr || !EQUAL(method, SRS_PT_TRANSVERSE_MERCATOR) || crs.GetLinearUnits() != 1)
        return std::nullopt;
    const frmts::csd::TransverseMercator given{
        crs.GetNormProjParm(SRS_PP_CENTRAL_MERIDIAN), crs.GetNormProjParm(SRS_PP_SCALE_FACTOR),
        crs.GetNormProjParm(SRS_PP_FALSE_EASTING), crs.GetNormProjParm(SRS_PP_FALSE_NORTHING),
        crs.GetNormProjParm(SRS_PP_LATITUDE_OF_ORIGIN)};
    std::vector<frmts::csd::Grid> grids = frmts::csd::project_grids();
    for (int zone = 46; zone <= 59; ++zone) grids.push_back(mga_grid(zone, datum));
    for (const frmts::csd::Grid& grid : grids) {
        if (grid.datum == datum && rounds_to(grid.parameters, given)) return grid;
    }
    return std::nullopt;
}

// Landgate's systems that differ from this one only in their datum, as the end of a sentence.
std::string examples_like(const OGRSpatialReference& crs) {
    std::string examples;
    for (const auto& [datum, geographic] :
         {std::pair(Datum::gda94, gda94_code), std::pair(Datum::gda2020, gda2020_code)}) {
        const std::optional<frmts::csd::Grid> grid = grid_of(crs, datum);
        const int code = crs.IsGeographic() != 0 ? geographic : grid ? grid->epsg : 0;
        if (code != 0)
            examples += frmts::cat(examples.empty() ? ", such as" : " or", " EPSG:", code, " on ", name_of(datum));
    }
    return examples;
}

// PROJ takes a datum that it does not know, and WGS 84, to be GDA94 and GDA2020 at once, and moves nothing.
std::string advice_for(const OGRSpatialReference& crs, std::optional<Datum> datum) {
    if (datum) {
        return frmts::cat("Reproject with -t_srs to MGA or a project grid on ", name_of(*datum), ", such as ",
                          *datum == Datum::gda94 ? "EPSG:28350" : "EPSG:7850");
    }
    if (crs.IsLocal() != 0) return "A local system must be in metres. If it is, state the true system with -a_srs";
    const bool is_registered =
        known_datum_of(crs) != 0 || epsg_code_of(crs) != 0 || crs.GetAuthorityCode("DATUM") != nullptr;
    if (!is_registered) {
        return frmts::cat("Its datum ", frmts::quote(datum_name_of(crs)),
                          " is not recognised. State the true system with -a_srs", examples_like(crs));
    }
    return "Reproject with -t_srs to MGA (such as EPSG:7850), a project grid, GDA94 or GDA2020. A way through WGS 84 "
           "may drop the 1.8 m between GDA94 and GDA2020, so choose the datum that the data first came from";
}

}  // namespace

std::optional<Datum> datum_of(const OGRSpatialReference& crs) {
    const int code = known_datum_of(crs);
    if (code != gda94_code && code != gda2020_code) return std::nullopt;
    return code == gda94_code ? Datum::gda94 : Datum::gda2020;
}

ReferenceSystem reference_system_of(const Crs& crs) {
    ReferenceSystem system;
    system.mode = Mode::plane;
    if (!crs || (crs->IsLocal() != 0 && crs->GetLinearUnits() == 1)) return system;
    const Quiet quiet;
    const Crs flat = copy_crs(*crs);
    flat->DemoteTo2D(nullptr);
    if (flat->IsGeographic() != 0 || flat->IsProjected() != 0) system.datum = datum_of(*flat);
    system.mode = flat->IsGeographic() != 0 ? Mode::geographic : Mode::projected;
    const bool is_in_degrees = std::abs(flat->GetAngularUnits() / frmts::radians_per_degree - 1) < 1e-9;
    if (system.datum && system.mode == Mode::geographic && is_in_degrees && flat->IsDerivedGeographic() == 0)
        return system;
    const std::optional<frmts::csd::Grid> grid = system.datum ? grid_of(*flat, *system.datum) : std::nullopt;
    if (!grid) {
        throw frmts::Error("Landgate does not take the coordinate system ",
                           frmts::quote(crs->GetName() != nullptr ? crs->GetName() : ""), ". ",
                           advice_for(*flat, system.datum));
    }
    system.grid_name = grid->name;
    system.grid = grid->parameters;
    system.epsg = grid->epsg;
    return system;
}

Crs make_crs(const ReferenceSystem& system) {
    if (system.mode == Mode::unknown) return nullptr;
    if (system.mode == Mode::geographic) return make_geographic(system);
    Crs crs = ogr::make_crs();
    if (system.mode == Mode::plane) {
        crs->SetLocalCS("Local plane coordinates");
        crs->SetLinearUnits(SRS_UL_METER, 1);
        return crs;
    }
    const frmts::csd::TransverseMercator& grid = system.grid;
    crs->SetProjCS(frmts::cat(system.datum ? name_of(*system.datum) : "unknown", " / ", system.grid_name).c_str());
    crs->CopyGeogCSFrom(make_geographic(system).get());
    crs->SetTM(grid.latitude_of_origin, grid.meridian, grid.scale, grid.false_easting, grid.false_northing);
    crs->SetLinearUnits(SRS_UL_METER, 1);
    if (system.epsg == 0) return system.datum ? with_epsg_code(crs) : crs;
    // An older database lacks some of the codes.
    Crs registered = crs_from_epsg(system.epsg);
    return registered && is_same_crs(*registered, *crs) ? registered : crs;
}

}  // namespace ogr::csd
