"""Where a plan lies."""

import pytest
from osgeo import osr

from ..makers import csd
from .support import crs_of, in_degrees, read, read_clean

PCG94 = '4,1,"PCG94",0,115.8166667,0.6416666,0.0,50000.0,3800000.0,0.99999906,0.0'


def plan(*rows, date=20240315, mode="T", spheroid=csd.SPHEROID):
    return csd.as_file(csd.with_counts([f'1,"2.0",{date},{mode},"",""', *filter(None, [spheroid]), *rows, "99"]))


def assert_same_place(crs, definition, x, y):
    assert in_degrees(crs, x, y) == pytest.approx(in_degrees(crs_of(definition), x, y), abs=1e-9)


@pytest.mark.parametrize("zone", [49, 50, 51, 52])
@pytest.mark.parametrize("name, first_code", [("MGA94", 28300), ("MGA2020", 7800)])
def test_mga_zone_comes_from_tmzone_alone(zone, name, first_code):
    layer = read_clean(plan(csd.mga(zone, name)))["points"]
    assert layer.epsg == first_code + zone
    assert_same_place(layer.crs, f"+proj=utm +south +zone={zone} +ellps=GRS80", 380000, 6400000)


@pytest.mark.parametrize("code", range(8013, 8033))
@pytest.mark.parametrize("year", [94, 2020])
def test_project_grid(code, year):
    registered = crs_of(code)
    meridian, scale, easting, northing = map(registered.GetProjParm, (
        "central_meridian", "scale_factor", "false_easting", "false_northing"))
    northing -= 100000 if year == 94 else 0
    name = registered.GetName().split()[-1].replace("2020", str(year))
    layer = read_clean(plan(f'4,1,"{name}",0,{meridian:.7f},0.5,0.0,{easting},{northing},{scale},0.0'))["points"]
    assert layer.crs.GetAttrValue("GEOGCS") == f"GDA{year}"
    assert_same_place(layer.crs, f"+proj=tmerc +lon_0={meridian} +k={scale} +x_0={easting} +y_0={northing} "
                                 "+ellps=GRS80", 41000, 200000)
    if year == 2020:
        assert layer.epsg == code
    else:
        known = [int(crs.code) for crs in osr.GetCRSInfoListFromDatabase("EPSG") if crs.name == f"GDA94 / {name}"]
        assert layer.epsg == (known[0] if known else None)


@pytest.mark.parametrize("rows, date, options, code", [
    ([csd.mga(50, "MGA")], 20161231, {}, 28350),
    ([csd.mga(50, "MGA")], 20240315, {"DATUM": "GDA2020"}, 7850),
    ([csd.mga(50, "MGA"), '0,"(Datum=GDA2020)"'], 20100101, {}, 7850),
    ([csd.mga(50, "MGA"), '0,"(Datum=GDA2020)"'], 20240315, {"DATUM": "GDA94"}, 28350),
    ([PCG94.replace("PCG94", "PCG").replace("3800000", "3900000")], 20100101, {}, 8031),
])
def test_datum_sources_in_their_order(rows, date, options, code):
    assert read_clean(plan(*rows, date=date), **options)["points"].epsg == code


def test_unstated_datum_is_warned_of():
    content = read(plan(csd.mga(50, "MGA")))
    assert content["points"].epsg == 28350
    assert content.messages.warned("GDA94 is assumed", "1.5 m", "DATUM")


def test_remark_wins_over_record_4_with_a_warning():
    content = read(plan('0,"(Datum=GDA2020)"', PCG94))
    assert content.messages.warned("remark says GDA2020", "GDA94")
    assert content["points"].crs.GetAttrValue("GEOGCS") == "GDA2020"
    assert content["points"].crs.GetProjParm("false_northing") == 3800000


def test_other_grid_takes_cmzone_as_its_meridian():
    layer = read_clean(plan('4,52,"MINE",0,121.25,1,0,1000,2000000,1.0001,-5', date=20100101))["points"]
    assert_same_place(layer.crs, "+proj=tmerc +lon_0=121.25 +lat_0=-5 +k=1.0001 +x_0=1000 +y_0=2e6 +ellps=GRS80", 0, 0)


def test_other_spheroid_is_built_from_record_3():
    layer = read(plan(csd.mga(50, "MGA"), spheroid='3,"ANS",298.25,6378160'))["points"]
    assert layer.epsg is None
    assert_same_place(layer.crs, "+proj=utm +south +zone=50 +ellps=aust_SA", 380000, 6400000)


def test_modes_p_and_g():
    plane = read_clean(plan(mode="P", spheroid=None))["points"].crs
    assert plane.IsLocal() and plane.GetLinearUnits() == 1
    points = read_clean(plan("10,1,116,-32,0,0.1,T,O,Y", mode="G"), DATUM="GDA2020")["points"]
    assert (points.epsg, points[0].wkt, points.crs.GetDataAxisToSRSAxisMapping()) == (7844, "POINT (116 -32)", [2, 1])


@pytest.mark.parametrize("rows", [[], [csd.mga(0)], [PCG94.replace("0.99999906", "0")]])
def test_no_usable_projection_gives_no_crs_and_a_warning(rows):
    content = read(plan(*rows, date=20100101))
    assert content["points"].crs is None and content.messages.warned("no coordinate system")
