#include "ogr/common/crs.h"

#include <array>
#include <map>
#include <mutex>

#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"
#include "ogr/common/datum.h"

namespace ogr {
namespace {

Crs adopt(OGRSpatialReference* crs) {
    Crs owner(crs, [](OGRSpatialReference* released) { released->Release(); });
    owner->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return owner;
}

bool is_same(const OGRSpatialReference& a, const OGRSpatialReference& b) {
    constexpr std::array<const char*, 3> loosely{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                                 "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", nullptr};
    return a.IsSame(&b, loosely.data()) != 0;
}

// Many Canadian grids put northing first, which PROJ counts as a difference.
Crs with_easting_first(const OGRSpatialReference& crs) {
    Crs copy = copy_crs(crs);
    if (copy->IsProjected() != 0) copy->SetAxes("PROJCS", "Easting", OAO_East, "Northing", OAO_North);
    return copy;
}

int search_for_code(const OGRSpatialReference& crs) {
    const Quiet quiet;
    int count = 0;
    int* confidences = nullptr;
    OGRSpatialReferenceH* matches = crs.FindMatches(nullptr, &count, &confidences);
    int code = 0;
    for (int i = 0; i < count && code == 0; ++i) {
        const OGRSpatialReference& match = *OGRSpatialReference::FromHandle(matches[i]);
        if (is_same_crs(match, crs)) code = epsg_code_of(match);
    }
    OSRFreeSRSArray(matches);
    CPLFree(confidences);
    return code;
}

}  // namespace

Crs make_crs() {
    return adopt(new OGRSpatialReference());
}

Crs copy_crs(const OGRSpatialReference& crs) {
    return adopt(crs.Clone());
}

int epsg_code_of(const OGRSpatialReference& crs) {
    const char* authority = crs.GetAuthorityName(nullptr);
    const char* code = crs.GetAuthorityCode(nullptr);
    if (authority == nullptr || code == nullptr || !EQUAL(authority, "EPSG")) return 0;
    return static_cast<int>(frmts::parse_integer(code).value_or(0));
}

Crs crs_from_epsg(int code) {
    if (code == 0) return nullptr;
    const Quiet quiet;
    Crs crs = make_crs();
    return crs->importFromEPSG(code) == OGRERR_NONE ? crs : nullptr;
}

bool is_same_crs(const OGRSpatialReference& a, const OGRSpatialReference& b) {
    const Quiet quiet;
    const bool are_projected = a.IsProjected() != 0 && b.IsProjected() != 0;
    return (is_same(a, b) || (are_projected && is_same(*with_easting_first(a), *with_easting_first(b)))) &&
           may_share_datum(a, b);
}

bool is_undefined(const OGRSpatialReference& crs) {
    if (crs.IsEmpty()) return true;
    // A Shapefile that was made from such a layer has the name in Esri's spelling.
    const std::string key = frmts::name_key(crs.GetName() != nullptr ? crs.GetName() : "");
    return frmts::ends_with(key, "UNDEFINEDGEOGRAPHICSRS") || key == "UNDEFINEDCARTESIANSRS" || key == "UNDEFINEDSRS";
}

double metres_up_per_z(const OGRSpatialReference& crs) {
    const Quiet quiet;
    OGRAxisOrientation direction = OAO_Up;
    double metres = 1;
    if (crs.GetAxesCount() < 3 || crs.GetAxis(nullptr, 2, &direction, &metres) == nullptr || !(metres > 0)) return 1;
    return direction == OAO_Down ? -metres : metres;
}

Crs with_epsg_code(const Crs& crs) {
    // A search takes a good tenth of a second, and QGIS opens a file several times.
    static std::mutex mutex;
    static std::map<std::string, int> codes;
    constexpr size_t most_remembered = 1000;
    const std::string wkt = to_wkt(*crs);
    const std::lock_guard lock(mutex);
    if (codes.size() == most_remembered) codes.clear();
    const auto [entry, is_new] = codes.try_emplace(wkt, 0);
    if (is_new) entry->second = search_for_code(*crs);
    const Crs registered = crs_from_epsg(entry->second);
    return registered ? registered : crs;
}

std::string to_wkt(const OGRSpatialReference& crs) {
    constexpr std::array<const char*, 3> on_one_line{"FORMAT=WKT2_2019", "MULTILINE=NO", nullptr};
    char* exported = nullptr;
    crs.exportToWkt(&exported, on_one_line.data());
    std::string wkt = exported == nullptr ? "" : exported;
    CPLFree(exported);
    return wkt;
}

}  // namespace ogr
