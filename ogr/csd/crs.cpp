#include "ogr/csd/crs.h"

namespace ogr::csd {
namespace {

using frmts::csd::Mode;
using frmts::csd::ReferenceSystem;

Crs make_geographic(const ReferenceSystem& system) {
    if (system.datum) {
        Crs crs = crs_from_epsg(*system.datum == frmts::csd::Datum::gda94 ? 4283 : 7844);
        if (!crs) throw frmts::Error("PROJ's database, proj.db, is missing or lacks ", name_of(*system.datum));
        return crs;
    }
    Crs crs = ogr::make_crs();
    crs->SetGeogCS("unknown", "unknown", system.spheroid_name.c_str(), system.semi_major, system.inverse_flattening);
    return crs;
}

std::optional<frmts::csd::Datum> datum_of(const OGRSpatialReference& crs) {
    const Crs geographic = ogr::make_crs();
    geographic->CopyGeogCSFrom(&crs);
    for (const frmts::csd::Datum datum : {frmts::csd::Datum::gda94, frmts::csd::Datum::gda2020}) {
        ReferenceSystem system;
        system.datum = datum;
        if (is_same_crs(*geographic, *make_geographic(system))) return datum;
    }
    return std::nullopt;
}

std::optional<frmts::csd::Grid> grid_of(const OGRSpatialReference& crs, frmts::csd::Datum datum) {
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

}  // namespace

ReferenceSystem reference_system_of(const Crs& crs) {
    ReferenceSystem system;
    system.mode = Mode::plane;
    if (!crs || (crs->IsLocal() != 0 && crs->GetLinearUnits() == 1)) return system;
    const Quiet quiet;
    const Crs flat = copy_crs(*crs);
    flat->DemoteTo2D(nullptr);
    if (flat->IsGeographic() != 0 || flat->IsProjected() != 0) system.datum = datum_of(*flat);
    system.mode = flat->IsGeographic() != 0 ? Mode::geographic : Mode::projected;
    if (system.datum && system.mode == Mode::geographic) return system;
    const std::optional<frmts::csd::Grid> grid = system.datum ? grid_of(*flat, *system.datum) : std::nullopt;
    if (!grid) {
        throw frmts::Error("Landgate does not take the coordinate system ",
                           frmts::quote(crs->GetName() != nullptr ? crs->GetName() : ""),
                           ". Reproject with -t_srs to MGA (such as EPSG:7850), a project grid, GDA94 or GDA2020");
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
