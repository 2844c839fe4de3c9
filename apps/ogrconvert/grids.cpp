#include "apps/ogrconvert/grids.h"

#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"
#include "frmts/csd/grids.h"

namespace ogrconvert {
namespace {

using frmts::csd::Datum;
using frmts::csd::Grid;

constexpr const char* local_name = "LOCAL";

std::vector<Grid> all_grids() {
    std::vector<Grid> grids;
    for (const Datum datum : {Datum::gda2020, Datum::gda94}) {
        // The mainland's zones, then those of Christmas Island and the Cocos Islands.
        for (const int zone : {49, 50, 51, 52, 48, 47}) {
            grids.push_back(mga_grid(zone, datum));
            grids.back().name = frmts::cat(datum == Datum::gda94 ? "MGA94-" : "MGA2020-", zone);
        }
        for (const Grid& grid : frmts::csd::project_grids()) {
            if (grid.datum == datum) grids.push_back(grid);
        }
    }
    return grids;
}

// From its parameters, since an older PROJ lacks the codes of some.
void define(OGRSpatialReference& crs, const Grid& grid) {
    constexpr int gda94 = 4283;
    constexpr int gda2020 = 7844;
    const frmts::csd::TransverseMercator& values = grid.parameters;
    crs.importFromEPSG(grid.datum == Datum::gda94 ? gda94 : gda2020);
    crs.SetTM(values.latitude_of_origin, values.meridian, values.scale, values.false_easting, values.false_northing);
    crs.SetProjCS(grid.name.c_str());
}

}  // namespace

std::vector<std::string> grid_names() {
    std::vector<std::string> names;
    for (const Grid& grid : all_grids()) names.push_back(grid.name);
    names.emplace_back(local_name);
    return names;
}

ogr::Crs find_grid(const std::string& name) {
    ogr::Crs crs = ogr::make_crs();
    const std::string key = frmts::name_key(name);
    for (const Grid& grid : all_grids()) {
        if (frmts::name_key(grid.name) != key) continue;
        define(*crs, grid);
        return crs;
    }
    const std::string definition = key == local_name         ? R"(LOCAL_CS["Local",UNIT["metre",1]])"
                                   : frmts::all_digits(name) ? "EPSG:" + name
                                                             : name;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    if (crs->SetFromUserInput(definition.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE) {
        throw frmts::Error("expected a grid such as MGA2020-50, PCG94 or LOCAL, or an EPSG code, found ",
                           frmts::quote(name));
    }
    return crs;
}

}  // namespace ogrconvert
