#include "frmts/csd/grids.h"

#include <array>
#include <cmath>

#include "frmts/common/text/message.h"

namespace frmts::csd {
namespace {

constexpr double dms(int degrees, int minutes, int seconds = 0) {
    return degrees + minutes / 60.0 + seconds / 3600.0;
}

struct Site {
    const char* code;
    TransverseMercator on_gda2020;
    int epsg_94;
    Box extent;
};

// In the order of EPSG:8013 to 8032.
constexpr std::array<Site, 20> sites{{
    {"ALB", {dms(117, 53), 1.0000044, 50000, 4100000}, 10448, {{117.55, -35.21}, {118.22, -34.75}}},
    {"BIO", {dms(115, 15), 1.0000022, 60000, 2700000}, 10449, {{114.9, -22.2}, {115.59, -20.21}}},
    {"BRO", {dms(122, 20), 1.00000298, 50000, 2300000}, 10450, {{122.08, -18.09}, {122.62, -16.75}}},
    {"BCG", {dms(115, 26), 0.99999592, 50000, 4000000}, 10451, {{115.18, -33.75}, {115.87, -33.4}}},
    {"CARN", {dms(113, 40), 0.99999796, 50000, 3050000}, 10452, {{113.33, -25.5}, {114.0, -23.0}}},
    {"CIG", {dms(105, 37, 30), 1.00002514, 50000, 1400000}, 6721, {{105.48, -10.63}, {105.77, -10.36}}},
    {"CKIG", {dms(96, 52, 30), 0.99999387, 50000, 1600000}, 6723, {{96.76, -12.27}, {96.99, -11.76}}},
    {"COL", {dms(115, 56), 1.000019, 40000, 4100000}, 10453, {{115.73, -34.67}, {116.4, -33.25}}},
    {"ESP", {dms(121, 53), 1.0000055, 50000, 4050000}, 10454, {{121.56, -34.5}, {122.2, -33.33}}},
    {"EXM", {dms(114, 4), 1.00000236, 50000, 2750000}, 10455, {{113.75, -22.42}, {114.25, -21.75}}},
    {"GCG", {dms(114, 35), 1.00000628, 50000, 3450000}, 10456, {{114.51, -29.1}, {115.0, -28.48}}},
    {"GOLD", {dms(121, 30), 1.00004949, 60000, 3800000}, 10457, {{121.0, -32.25}, {121.84, -28.75}}},
    {"JCG", {dms(114, 59), 1.00000314, 50000, 3650000}, 10458, {{114.83, -30.74}, {115.34, -29.08}}},
    {"KALB", {dms(114, 18, 55), 1.000014, 55000, 3700000}, 10459, {{113.9, -28.5}, {114.75, -27.16}}},
    {"KAR", {dms(116, 56), 0.9999989, 50000, 2550000}, 10460, {{116.58, -20.92}, {117.25, -20.25}}},
    {"KUN", {dms(128, 45), 1.0000165, 50000, 2100000}, 10461, {{128.5, -16.75}, {129.0, -14.75}}},
    {"LCG", {dms(115, 22), 1.00000157, 50000, 3750000}, 10462, {{115.15, -31.49}, {115.62, -30.71}}},
    {"MRCG", {dms(115, 10), 1.0000055, 50000, 4050000}, 10463, {{114.96, -34.42}, {115.24, -33.51}}},
    {"PCG", {dms(115, 49), 0.99999906, 50000, 3900000}, 10464, {{115.44, -33.42}, {116.09, -31.33}}},
    {"PHG", {dms(118, 36), 1.00000135, 50000, 2500000}, 10465, {{118.25, -20.79}, {118.97, -20.1}}},
}};

}  // namespace

bool rounds_to(const TransverseMercator& exact, const TransverseMercator& stated) {
    // Six decimals of a degree, cut or rounded. A spreadsheet keeps at least as many.
    return std::abs(exact.meridian - stated.meridian) < 1e-6 && std::abs(exact.scale - stated.scale) < 5e-10 &&
           std::abs(exact.false_easting - stated.false_easting) < 5e-4 &&
           std::abs(exact.false_northing - stated.false_northing) < 5e-4 &&
           std::abs(exact.latitude_of_origin - stated.latitude_of_origin) < 1e-9;
}

const std::vector<Grid>& project_grids() {
    static const std::vector<Grid> grids = [] {
        std::vector<Grid> all;
        int epsg_2020 = 8013;
        for (const Site& site : sites) {
            TransverseMercator on_gda94 = site.on_gda2020;
            on_gda94.false_northing -= 100000;
            all.push_back({cat(site.code, "94"), Datum::gda94, on_gda94, site.epsg_94, site.extent});
            all.push_back({cat(site.code, "2020"), Datum::gda2020, site.on_gda2020, epsg_2020++, site.extent});
        }
        return all;
    }();
    return grids;
}

Grid mga_grid(int zone, Datum datum) {
    int epsg = 0;
    if (zone >= 46 && zone <= 59) {
        const int epsg_94 = zone < 48 ? 6690 + zone : zone == 59 ? 6738 : 28300 + zone;
        epsg = datum == Datum::gda94 ? epsg_94 : 7800 + zone;
    }
    const double meridian = 6.0 * zone - 183;
    // Half a zone's width, and the overlap that record 4 states.
    constexpr double reach = 3.5;
    return {cat("MGA zone ", zone),
            datum,
            {meridian, 0.9996, 500000, 10000000},
            epsg,
            {{meridian - reach, -90}, {meridian + reach, 0}}};
}

}  // namespace frmts::csd
