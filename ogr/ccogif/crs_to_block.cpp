#include "frmts/common/text/text.h"
#include "ogr/ccogif/crs.h"
#include "ogr/common/datum.h"

namespace ogr::ccogif {
namespace {

using frmts::ccogif::Method;
using frmts::ccogif::Projection;

std::string node_name(const OGRSpatialReference& crs, const char* node, size_t width = std::string::npos) {
    const char* name = crs.GetAttrValue(node);
    return frmts::fold_to_ascii(name != nullptr ? name : "").substr(0, width);
}

void take_datum(const OGRSpatialReference& crs, Projection& projection) {
    projection.datum_name = node_name(crs, "GEOGCS", 16);
    projection.spheroid_name = frmts::to_upper(node_name(crs, "SPHEROID", 20));
    projection.semi_major = crs.GetSemiMajor();
    projection.semi_minor = crs.GetSemiMinor();
    const int code = known_datum_of(crs);
    for (const frmts::ccogif::KnownDatum& datum : frmts::ccogif::known_datums()) {
        if (datum.epsg == code) projection.datum = &datum;
    }
}

// The block has no latitude of origin, but the northing of the equator says the same to within a metre.
double northing_of_equator(const OGRSpatialReference& crs) {
    const Crs shifted = make_crs();
    const Crs plain = make_crs();
    for (const Crs& each : {shifted, plain}) {
        each->SetGeogCS("", "", "", crs.GetSemiMajor(), crs.GetInvFlattening());
        each->SetTM(each == plain ? 0 : crs.GetNormProjParm(SRS_PP_LATITUDE_OF_ORIGIN), 0,
                    crs.GetNormProjParm(SRS_PP_SCALE_FACTOR, 1), 0, 0);
    }
    const std::unique_ptr<OGRCoordinateTransformation> shift(
        OGRCreateCoordinateTransformation(plain.get(), shifted.get()));
    frmts::XY equator{0, 0};
    if (!shift || shift->Transform(1, &equator.x, &equator.y) == 0)
        throw frmts::Error("PROJ cannot use the coordinate system");
    return equator.y;
}

// False for a method that no block has.
bool take_method(const OGRSpatialReference& crs, Projection& projection) {
    const std::string method = node_name(crs, "PROJECTION");
    const bool is_mercator = method == SRS_PT_MERCATOR_1SP || method == SRS_PT_MERCATOR_2SP;
    const double origin = crs.GetNormProjParm(SRS_PP_LATITUDE_OF_ORIGIN);
    projection.meridian = crs.GetNormProjParm(SRS_PP_CENTRAL_MERIDIAN);
    if (method == SRS_PT_TRANSVERSE_MERCATOR) {
        projection.method = Method::transverse_mercator;
        projection.scale = crs.GetNormProjParm(SRS_PP_SCALE_FACTOR, 1);
        projection.false_easting = crs.GetNormProjParm(SRS_PP_FALSE_EASTING);
        projection.false_northing =
            crs.GetNormProjParm(SRS_PP_FALSE_NORTHING) + (origin == 0 ? 0 : northing_of_equator(crs));
    } else if (is_mercator || method == SRS_PT_LAMBERT_CONFORMAL_CONIC_1SP ||
               method == SRS_PT_LAMBERT_CONFORMAL_CONIC_2SP) {
        projection.method = is_mercator ? Method::mercator : Method::lambert;
        const std::unique_ptr<OGRSpatialReference> secant(
            crs.convertToOtherProjection(is_mercator ? SRS_PT_MERCATOR_2SP : SRS_PT_LAMBERT_CONFORMAL_CONIC_2SP));
        projection.latitude = (secant ? *secant : crs).GetNormProjParm(SRS_PP_STANDARD_PARALLEL_1, origin);
        projection.second_parallel = (secant ? *secant : crs).GetNormProjParm(SRS_PP_STANDARD_PARALLEL_2, origin);
    } else if (method == SRS_PT_STEREOGRAPHIC || method == SRS_PT_OBLIQUE_STEREOGRAPHIC ||
               method == SRS_PT_POLAR_STEREOGRAPHIC) {
        projection.method = Method::stereographic;
        projection.latitude = origin;
    } else if (method == SRS_PT_POLYCONIC) {
        projection.method = Method::polyconic;
    } else {
        return false;
    }
    // WKT 1 passes web Mercator off as Mercator, with an extension that tells the truth.
    return !is_mercator || crs.GetExtension("PROJCS", "PROJ4") == nullptr;
}

}  // namespace

Projection projection_of(const OGRSpatialReference& crs) {
    const Quiet quiet;
    const Crs horizontal = copy_crs(crs);
    horizontal->DemoteTo2D(nullptr);
    Projection projection;
    const std::string name = frmts::quote(crs.GetName() != nullptr ? crs.GetName() : "");
    if (horizontal->IsProjected() == 0 && horizontal->IsGeographic() == 0) {
        throw frmts::Error("the coordinate system ", name,
                           " is neither geographic nor projected. State the true one with ",
                           "-a_srs, or transform to another with -t_srs");
    }
    if (horizontal->IsDerivedGeographic() != 0 ||
        (horizontal->IsProjected() != 0 && !take_method(*horizontal, projection))) {
        throw frmts::Error(
            "the projection method of ", name, " is not one of CCOGIF's: Transverse Mercator, Mercator, ",
            "Lambert Conformal, Stereographic, Polyconic or latitude and longitude. Choose one with -t_srs");
    }
    take_datum(*horizontal, projection);
    return projection;
}

}  // namespace ogr::ccogif
