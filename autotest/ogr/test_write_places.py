"""Both writers put data where it was, whatever format spelt its coordinate system. PROJ is the judge."""

import datetime
import math
import os

import pytest
from osgeo import gdal, ogr, osr

from .conformance import records_of
from .support import (PLAN, SHEET, crs_of, in_degrees, listening, read, read_clean, run, shape, translate,
                      write_faulty_plan)

WRITERS = {"CSD": "polygons", "CCOGIF": "lots_polygons"}
BOTH = pytest.mark.parametrize("writer", WRITERS)
PERTH = (391000, 6452000)
GRS80 = 'SPHEROID["GRS80",6378137,298.257222101]'
CLARKE = 'SPHEROID["Clarke",6378206.4,294.978698213898]'


def zone_50(datum, spheroid=GRS80, name="unnamed", shift="", meridian=0):
    return (f'PROJCS["unnamed",GEOGCS["{name}",DATUM["{datum}",{spheroid}{shift}],PRIMEM["Greenwich",{meridian}],'
            'UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],'
            'PARAMETER["central_meridian",117],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],'
            'PARAMETER["false_northing",10000000],UNIT["metre",1]]')


def convert(source, target, arguments=""):
    if not isinstance(source, gdal.Dataset):
        return translate(source, target, arguments)
    with listening() as heard:
        gdal.VectorTranslate(str(target), source, options=arguments)
    return heard


def lot(crs, corner=PERTH, z=""):
    """A data set in memory, with one lot whose south-west corner is `corner`."""
    memory = gdal.GetDriverByName("MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory")
    dataset = memory.Create("", 0, 0, 0, gdal.GDT_Unknown)
    layer = dataset.CreateLayer("lots", crs_of(crs) if isinstance(crs, (int, str)) else crs,
                                ogr.wkbPolygon25D if z else ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("polyident1"))
    feature = ogr.Feature(layer.GetLayerDefn())
    feature["polyident1"] = "1"
    ring = (f"{corner[0] + x} {corner[1] + y} {z}" for x, y in ((0, 0), (0, 40), (30, 40), (30, 0), (0, 0)))
    feature.SetGeometry(shape(f"POLYGON (({','.join(ring)}))"))
    layer.CreateFeature(feature)
    return dataset


def written(source, writer, tmp_path, arguments=""):
    """What the writer said, and what its file holds."""
    heard = convert(source, tmp_path / "out", f"-f {writer} {arguments}")
    return heard, read(tmp_path / "out")


def corner_of(layer):
    return layer[0].geometry.GetEnvelope()[::2]


SYSTEMS = [(28350, PERTH, WRITERS), (7850, PERTH, WRITERS), (8031, (54000, 360000), WRITERS),
           (26718, (445000, 5030000), ["CCOGIF"]), (2950, (299000, 5040000), ["CCOGIF"])]


@pytest.mark.parametrize("between", ["lots.shp", "lots.mif", "lots.tab", "lots.gpkg", "lots.fgb"])
@pytest.mark.parametrize("code, corner, writer", [(*row[:2], writer) for row in SYSTEMS for writer in row[2]])
def test_data_lands_where_it_was(code, corner, writer, between, tmp_path):
    bounds = f"-lco BOUNDS={corner[0] - 1000},{corner[1] - 1000},{corner[0] + 1000},{corner[1] + 1000}"
    assert convert(lot(code, corner), tmp_path / between, bounds if between == "lots.tab" else "").errors == []
    given = crs_of(code)
    if code == 2950 and between in ("lots.mif", "lots.tab"):
        # GDAL has no MapInfo number for NAD83(CSRS), and stores another datum. That one must then come through.
        given = read(tmp_path / between)["lots"].crs
    heard, content = written(tmp_path / between, writer, tmp_path)
    layer = content[WRITERS[writer]]
    assert heard.errors == [] and content.messages.all() == []
    assert layer.crs.IsSameGeogCS(given) and (layer.epsg == code or not given.GetAuthorityCode(None))
    moved_back = osr.CoordinateTransformation(layer.crs, given).TransformPoint(*corner_of(layer))
    assert math.dist(moved_back[:2], corner) < 1e-3
    assert in_degrees(layer.crs, *corner_of(layer)) == pytest.approx(in_degrees(crs_of(code), *corner), abs=1e-8)


@BOTH
@pytest.mark.parametrize("datum, shift, code", [
    ("GDA94", "", 28350), ("GDA94", ",TOWGS84[0,0,0,0,0,0,0]", 28350), ("D_GDA_1994", "", 28350),
    ("GDA2020", "", 7850), ("D_GDA2020", "", 7850),
    ("Geocentric_Datum_of_Australia_2020", ",TOWGS84[-0.06155,0.01087,0.04019,-0.0394924,-0.0327221,-0.03289,0.00999]",
     7850)])
def test_spellings_of_gda(writer, datum, shift, code, tmp_path):
    _, content = written(lot(zone_50(datum, shift=shift)), writer, tmp_path)
    assert content[WRITERS[writer]].epsg == code and corner_of(content[WRITERS[writer]]) == PERTH


@pytest.mark.parametrize("datum, spheroid, name", [
    ("NAD_27_Canada", CLARKE, "NAD27"), ("D_North_American_1927", CLARKE, "NAD27"), ("NAD83", GRS80, "NAD83"),
    ("D_North_American_1983", GRS80, "NAD83"), ("D_North_American_1983_CSRS", GRS80, "NAD83(CSRS)")])
def test_spellings_of_north_american_datums(datum, spheroid, name, tmp_path):
    written(lot(zone_50(datum, spheroid)), "CCOGIF", tmp_path)
    assert records_of((tmp_path / "out").read_bytes(), "DSHR")[0][1792:1808].rstrip() == name


UNKNOWN = {"Esri": zone_50("D_unknown"), "bare": zone_50("unknown"), "MapInfo": zone_50("GRS_80"),
           "PROJ": "+proj=utm +zone=50 +south +ellps=GRS80", "system named NAD83": zone_50("unknown", name="NAD83"),
           "other ellipsoid": zone_50("GDA94", CLARKE), "other meridian": zone_50("GDA94", meridian=2)}


@pytest.mark.parametrize("crs", UNKNOWN.values(), ids=UNKNOWN)
def test_unknown_datum_never_becomes_a_real_one(crs, tmp_path):
    heard, content = written(lot(crs), "CSD", tmp_path)
    assert not content and heard.failed("not recognised", "-a_srs") and not heard.failed("-t_srs")
    _, content = written(lot(crs), "CCOGIF", tmp_path)
    kept = content["lots_polygons"].crs
    assert kept.GetAuthorityCode(None) is None and kept.GetAttrValue("DATUM") == crs_of(crs).GetAttrValue("DATUM")
    assert records_of((tmp_path / "out").read_bytes(), "DSHR")[0][1792:1795] not in ("NAD", "GDA", "WGS")


def test_sheet_with_a_datum_that_its_writer_did_not_know_still_opens(tmp_path):
    written(lot(zone_50("GDB94")), "CCOGIF", tmp_path)
    layer = read_clean((tmp_path / "out").read_bytes().replace(b"GDB94", b"GDA94"))["lots_polygons"]
    assert "94" in layer.crs.GetAttrValue("DATUM") and corner_of(layer) == PERTH


@pytest.mark.parametrize("crs, words", [
    (32750, ("-t_srs", "WGS 84", "1.8 m")), (3577, ("-t_srs", "EPSG:28350")), (9473, ("-t_srs", "EPSG:7850")),
    ("+proj=utm +zone=51 +south +ellps=GRS80", ("-a_srs", "EPSG:28351 on GDA94", "EPSG:7851 on GDA2020")),
    ("+proj=longlat +ellps=GRS80", ("-a_srs", "EPSG:4283 on GDA94", "EPSG:7844 on GDA2020"))])
def test_advice_would_misplace_nothing(crs, words, tmp_path):
    assert written(lot(crs), "CSD", tmp_path)[0].failed(*words)


@pytest.mark.parametrize("crs, metres", [("EPSG:7850+8228", 304.8), ("EPSG:7850+6360", 1000 * 1200 / 3937),
                                         ("EPSG:7850+5711", 1000), ("EPSG:7850+8051", -304.8), (7850, 1000)])
def test_heights_become_metres(crs, metres, tmp_path):
    _, content = written(lot(crs, z=1000), "CSD", tmp_path)
    assert content["points"].column("height") == pytest.approx([metres] * 4, abs=5e-4)


@pytest.mark.parametrize("steps", [["a.gpkg"], ["a.gpkg", "b.shp"]])
def test_geopackages_undefined_system_is_none(steps, tmp_path):
    source = lot(None, (10, 10))
    for step in steps:
        convert(source, source := tmp_path / step)
    heard, content = written(source, "CCOGIF", tmp_path)
    assert not content and heard.failed("no coordinate system", "-a_srs")
    assert written(source, "CSD", tmp_path)[1].metadata["COORD_MODE"] == "P"


@BOTH
def test_dropped_epoch_is_warned_of(writer, tmp_path):
    assert not written(lot(7850), writer, tmp_path)[0].warned("coordinate epoch")
    heard, _ = written(lot(7850), writer, tmp_path, "-a_srs EPSG:7850 -a_coord_epoch 2021.5")
    assert heard.warned("coordinate epoch", "2021.5")


@BOTH
@pytest.mark.parametrize("hours", [14, -12])  # At any time, one of them has another date than UTC.
def test_today_is_the_users_own(writer, hours, tmp_path):
    def today():
        return datetime.datetime.now(datetime.timezone(datetime.timedelta(hours=hours))).strftime("%Y%m%d")

    convert(lot(7850), tmp_path / "a.fgb")
    before = today()
    run("ogr2ogr", "-f", writer, tmp_path / "out", tmp_path / "a.fgb", env={**os.environ, "TZ": f"XXX{-hours}"})
    assert {before, today()} & set(read(tmp_path / "out").metadata.values())


@pytest.mark.parametrize("writer, sample", [("CSD", PLAN), ("CCOGIF", SHEET)])
def test_problems_and_styles_are_no_part_of_a_copy(writer, sample, tmp_path):
    translate(sample, tmp_path / "a.gpkg")
    dataset = gdal.OpenEx(str(tmp_path / "a.gpkg"), gdal.OF_UPDATE)
    write_faulty_plan(tmp_path)
    faulty = gdal.OpenEx(str(tmp_path / "faulty.csd"), open_options=["VALIDATE=YES"])
    assert dataset.CopyLayer(faulty.GetLayer("problems"), "problems").GetFeatureCount() > 0
    styles = dataset.CreateLayer("layer_styles", geom_type=ogr.wkbNone)
    for name in ("f_table_name", "styleName", "styleQML", "owner"):
        styles.CreateField(ogr.FieldDefn(name))
    styles.CreateField(ogr.FieldDefn("update_time", ogr.OFTDateTime))
    styles.CreateFeature(ogr.Feature(styles.GetLayerDefn()))
    del dataset
    heard, content = written(tmp_path / "a.gpkg", writer, tmp_path)
    assert heard.all() == [] and content == read_clean(sample)
