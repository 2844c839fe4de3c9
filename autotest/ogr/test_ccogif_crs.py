"""The six projection blocks, read and written."""

import dataclasses

import pytest

from ..makers import cases
from ..makers.ccogif import CLARKE_1866, GEOGRAPHIC, GRS_1980, Point, Theme, block, transverse_mercator, volume
from .conformance import copy, records_of, write
from .support import crs_of, in_degrees, read, read_clean

LAMBERT = block("0300", "LAMBERT CONFORMAL", (49, 77), GRS_1980)


def sheet(projection, place=(300000, 5000000), **values):
    return volume(dataclasses.replace(cases.one_group(Theme([Point(1, place)])), projection=projection, **values))


def place_of(content):
    layer = content["g_points"]
    return in_degrees(layer.crs, *layer[0].geometry.GetPoint_2D())


def expected(definition):
    return pytest.approx(in_degrees(crs_of(definition), 300000, 5000000), abs=1e-9)


@pytest.mark.parametrize("projection, definition, lacks", [
    (transverse_mercator(0, -66.5, 0, 0.99995, 700000, 100), "tmerc +lon_0=-66.5 +k=0.99995 +x_0=7e5 +y_0=100", None),
    (block("0203", "MERCATOR", [46], GRS_1980), "merc +lat_ts=46", "central meridian"),
    (LAMBERT, "lcc +lat_1=49 +lat_2=77 +lat_0=0", "latitude of origin"),
    (block("0400", "STEREOGRAPHIC", [71], GRS_1980), "stere +lat_0=90 +lat_ts=71", "central meridian"),
    (block("0400", "STEREOGRAPHIC", [46.5], GRS_1980), "stere +lat_0=46.5", "scale"),
    (block("0500", "POLYCONIC", [-96], GRS_1980), "poly +lon_0=-96", "false easting"),
])
def test_block_against_a_proj_string(projection, definition, lacks):
    content = read(sheet(projection))
    assert place_of(content) == expected(f"+proj={definition} +ellps=GRS80")
    assert len(content.messages.all()) == (1 if lacks else 0)
    assert not lacks or content.messages.warned(lacks, "open option CRS")


@pytest.mark.parametrize("kind", ["DMS", "REAL"])
def test_latitude_and_longitude(kind):
    source = sheet(GEOGRAPHIC, (-0.25, 0.125), types=(kind, kind, "INT"), origin=(-75, 45),
                   units=("DEGREES", "DEGREES", "M"))
    layer = read_clean(source)["g_points"]
    assert (layer.epsg, layer[0].wkt) == (4269, "POINT (-75.25 45.125)")
    assert layer.crs.GetDataAxisToSRSAxisMapping() == [2, 1]


@pytest.mark.parametrize("datum, spheroid, geographic, utm, mtm", [
    ("NAD 27", CLARKE_1866, 4267, (18, 26718), (4, -61.5, 32084)),
    ("MAY-76", CLARKE_1866, 4608, (18, 2030), (9, -76.5, 2018)),
    ("CGQ77", CLARKE_1866, 4609, (18, 2032), (8, -73.5, 2014)),
    ("ats-77", ("ATS77", 6378135, 6356750.305), 4122, (20, 2220), None),
    ("NAD-83", GRS_1980, 4269, (10, 26910), (8, -73.5, 32188)),
    ("NAD83 (CSRS)", GRS_1980, 4617, (18, 2959), (8, -73.5, 2950)),
    ("WGS 84", ("WGS 84", 6378137, 6356752.314), 4326, (18, 32618), None),
])
def test_epsg_codes(datum, spheroid, geographic, utm, mtm):
    def code(projection, **values):
        return read_clean(sheet(projection, (1, 1), datum=datum, **values))["g_points"].epsg

    assert code(GEOGRAPHIC, types=("DMS", "DMS", "INT")) == geographic
    assert code(transverse_mercator(utm[0], 6 * utm[0] - 183, spheroid=spheroid)) == utm[1]
    assert not mtm or code(transverse_mercator(*mtm[:2], 3, 0.9999, 304800, spheroid=spheroid)) == mtm[2]


def test_unknown_datum_keeps_the_blocks_spheroid():
    content = read(sheet(transverse_mercator(18, -75, spheroid=("HAYFORD", 6378388, 6356911.946)), datum="LOCAL"))
    assert content["g_points"].epsg is None and content.messages.warned("'LOCAL' is unknown")
    assert place_of(content) == pytest.approx(in_degrees(crs_of("+proj=utm +zone=18 +ellps=intl"), 3e5, 5e6), abs=1e-8)


def test_meridian_without_its_sign_is_west():
    assert read_clean(sheet(transverse_mercator(18, 75)))["g_points"].epsg == 26918
    assert place_of(read(sheet(block("0500", "POLYCONIC", [96], GRS_1980)))) == expected(
        "+proj=poly +lon_0=-96 +ellps=GRS80")
    assert read_clean(sheet(transverse_mercator(43, 75), datum="WGS84"))["g_points"].epsg == 32643


@pytest.mark.parametrize("source, words, code", [
    (sheet(transverse_mercator(18, -81)), ["zone 18", "-81"], 26917),
    (sheet(transverse_mercator(18, -75, northing=1000000), datum="WGS84"), ["misprint"], 32718),
    (sheet(transverse_mercator(18, -75, spheroid=CLARKE_1866)), ["not those of NAD83"], None),
    (sheet({861: "0900ALBERS"}), ["ALBERS", "no coordinate system"], None),
    (sheet(transverse_mercator(18, -75, scale=0)), ["impossible"], None),
], ids=["zone", "false northing", "spheroid", "unknown block", "scale"])
def test_doubtful_block_is_warned_of(source, words, code):
    content = read(source)
    assert content.messages.warned(*words) and content["g_points"].epsg == code


@pytest.mark.parametrize("option", ["EPSG:3978", "3978", crs_of(3978).ExportToWkt(), crs_of(3978).ExportToProj4()])
def test_crs_option(option):
    assert place_of(read_clean(sheet(LAMBERT), CRS=option)) == expected(3978)


def test_crs_option_must_be_a_crs():
    assert read(sheet(LAMBERT), CRS="north").messages.failed("CRS", "north")
    assert read(sheet(LAMBERT), CRS="EPSG:4269").messages.warned("not transformed")


@pytest.mark.parametrize("code, block_id, needs_wkt", [
    (4269, "0100", False), (26918, "0200", False), (32188, "0200", False), (7850, "0200", False), (3978, "0300", True),
    (3347, "0300", True), (2953, "0400", True), (3995, "0400", True), (3395, "0203", True), (5880, "0500", True),
    (2263, "0300", True), (27700, "0200", True), (4807, "0100", True), (6649, "0100", True), (8031, "0200", False),
])
def test_crs_comes_back_as_itself(code, block_id, needs_wkt):
    result = write(["POINT Z (45.5 50.25 3)"], crs=code)
    layer = read_clean(result.content)["things_points"]
    assert layer.epsg == code and layer[0].geometry.GetPoint() == pytest.approx((45.5, 50.25, 3), abs=1e-8)
    assert records_of(result.content, "DSHR")[0][860:864] == block_id
    assert bool(records_of(result.content, "UFLR")) == needs_wkt
    assert result.problems() == [] and copy(result.content).content == result.content


def test_block_fields_are_at_their_offsets():
    header = records_of(write(["POINT (1 1)"], crs=32188).content, "DSHR")[0]
    assert header[896:928] == "-073 30 00.00000+003 00 00.00000"
    assert header[948:980] == "+6.378137000E+06+6.356752314E+06"
    assert header[996:1064] == "+9.999000000E-01    +000000000304800+000000000000000+000000000000008"
    assert header[1792:1808].rstrip() == "NAD83"


def test_block_alone_places_a_grid_with_a_latitude_of_origin_within_a_metre():
    content = write(["POINT (300000 500000)"], crs=27700).content.replace(b"OGR CRS WKT", b"SOMETHING..")
    layer = read(content)["things_points"]
    assert in_degrees(layer.crs, 3e5, 5e5) == pytest.approx(in_degrees(crs_of(27700), 3e5, 5e5), abs=1e-5)


def test_crs_without_a_code_is_not_lost():
    definition = "+proj=lcc +lat_1=44.5 +lat_2=53.5 +lat_0=1 +lon_0=-85 +x_0=930000.5 +ellps=clrk66 +units=link"
    layer = read_clean(write(["POINT (1000 2000)"], crs=definition).content)["things_points"]
    assert layer.crs.IsSame(crs_of(definition)) and layer[0].geometry.GetPoint_2D() == pytest.approx((1000, 2000))


@pytest.mark.parametrize("old, new, cause", [(b"+049 00 00", b"+048 00 00", "disagrees"),
                                             (b"WKT: PROJCRS", b"WKT: /etc/wk", "is not WKT")])
def test_wkt_that_does_not_agree_with_the_block_is_not_used(old, new, cause):
    content = read(write(["POINT (1 1)"], crs=3978).content.replace(old, new))
    assert content["things_points"].epsg is None and content.messages.warned(cause)


@pytest.mark.parametrize("crs, advice", [(None, "-a_srs"), (3857, "-t_srs"), (3005, "-t_srs"), (4978, "-t_srs"),
                                         ('LOCAL_CS["site",UNIT["metre",1]]', "-a_srs")])
def test_other_crs_is_refused(crs, advice):
    result = write(["POINT (1 1)"], crs=crs)
    assert result.content is None and result.messages.failed("layer 'things'", advice)
