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

}  // namespace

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
