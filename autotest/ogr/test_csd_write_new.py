"""A new plan from plain polygons, lines and points."""

import math
import random
from collections import Counter

import pytest
from osgeo import gdal, ogr

from ..makers import subdivisions, surveys
from .csd_conformance import assert_closes, parse
from .support import PLAN, crs_of, listening, outside, problems, read_clean, shape, take_bytes, translate

LETTERS = dict(REVERSE_LETTER="R", SURROUND_POLYTYPE="M", INTEREST_POLYTYPE="X", CALCULATED_LETTER="C")
COMPUTED = "were computed from coordinates, and must be compared with the plan"


def box(west, south, east, north, **fields):
    return f"POLYGON(({west} {south},{east} {south},{east} {north},{west} {north},{west} {south}))", fields


LOT = box(0, 0, 20, 30, polyident1="1")


def write(*features, crs=None, **options):
    """Each feature is WKT and its fields. Gives the file, or None, and the messages."""
    path = "/vsimem/new.csd"
    with listening() as heard:
        dataset = gdal.GetDriverByName("CSD").Create(path, 0, 0, 0, gdal.GDT_Unknown,
                                                     [f"{name}={value}" for name, value in options.items()])
        layer = dataset and dataset.CreateLayer("things", crs and crs_of(crs))
        for name in dict.fromkeys(name for _, fields in features for name in fields) if layer is not None else ():
            layer.CreateField(ogr.FieldDefn(name))
        for wkt, fields in features if layer is not None else ():
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(shape(wkt))
            for name, value in fields.items():
                feature[name] = value
            layer.CreateFeature(feature)
        del layer, dataset
    return take_bytes(path), heard


def errors_in(content):
    return [row["message"] for row in problems(content) if row["severity"] == "error"]


def sound(*features, **options):
    content, heard = write(*features, **{**LETTERS, **options})
    assert heard.errors == [] and heard.warned(COMPUTED) and errors_in(content) == []
    assert_closes(content)
    return read_clean(content)


def test_one_lot_in_the_shapes_of_the_guide():
    content, heard = write(box(500000, 6400000, 500020, 6400030, polyident1="7", house_no="68", street="A ROAD"),
                           crs=7850, AUTHOR="A", DESCRIPTION="B", CREATION_DATE="2024-03-15", FIELD_RECORDS="1,3-5",
                           **LETTERS)
    rows = content.decode().split("\r\n")
    assert rows[:2] == ['0,"(Datum=GDA2020)"', '1,"2.0",20240315,T,"A","B"'] and len(heard.all()) == 1
    # On the meridian the ground is the grid over 0.9996.
    assert {'3,"GRS80",298.257222101,6378137.0', '4,50,"MGA",50,117.0,6.0,0.5,500000.0,10000000.0,0.9996,0.0',
            '10,1,500000.000,6400000.000,0.000,0.020,P,O,"",N', "11,1,1,2,S,N,30.012,G,4000,C,I,",
            '12,1,500010.000,6400015.000,F,"7","",600.48,"68","A ROAD"', "17,1,1,1,F",
            '12,2,500010.000,6400015.000,M,"SURROUND","1,3-5",600.48,"",""', "13,1,2,2,1,90:0:0,0.0042,C"} <= set(rows)


def test_lines_are_dissected_and_typed():
    plan = sound(LOT, box(20, 0, 40, 30.001, polyident1="2"), box(0, -10, 40, 0, polyident1="A ROAD"),
                 box(40, -10, 50, 0, polyident2="WDG"), box(0, 27, 20, 30, polyident1="136C", polyident2="1-A"))
    assert plan["polygons"].column("polytype") == ["F", "F", "R", "W", "X", "M"]
    assert Counter(plan["lines"].column("lintype")) == {"I": 7, "R": 7, "C": 1, "E": 1}
    assert plan["polygons"].where(polyident1="SURROUND")["area"] == pytest.approx(1700, abs=0.02)


def test_easement_that_crosses_a_boundary_dissects_it_and_is_warned_of():
    content, heard = write(LOT, box(20, 0, 40, 30, polyident1="2"), box(15, 5, 25, 9, polyident1="Doc",
                                                                        polyident2="1-A"))
    assert heard.warned("1 error", "one polygon for each lot") and len(errors_in(content)) == 1
    assert {"POINT (20 5)", "POINT (20 9)"} <= {row.wkt for row in read_clean(content)["points"]}


def test_overlap_and_gap_are_warned_of():
    assert write(LOT, box(0, 0, 20, 10, polyident1="2"))[1].warned("ogrcheck")
    notched = ("POLYGON((20 0,40 0,40 30,20 30,20 20,20.1 15,20 10,20 0))", {"polyident1": "2"})
    assert write(LOT, notched)[1].warned("holes", "0.50 m")


def test_parts_and_a_given_surround():
    parts = ("MULTIPOLYGON(((0 0,9 0,9 9,0 0)),((9 9,20 9,20 20,9 9)),((50 0,59 0,59 9,50 0)))", {"polyident1": "1"})
    assert sound(parts)["polygons"].column("polyident1") == ["1"] * 3 + ["SURROUND"] * 3
    assert len(sound(LOT, box(0, 0, 20, 30, polyident1="SURROUND"))["polygons"]) == 2


def test_interests_alone():
    plan = sound(box(0, 0, 20, 3, polyident1="Doc", polyident2="1-A"), box(5, -5, 8, 9, polyident1="Doc",
                                                                           polyident2="1-B"))
    assert plan["polygons"][2]["area"] == 60 + 42 - 9


def test_ties_marks_and_strings():
    bank = "0 30,5 32,10 29,15 33,20 30"
    plan = sound((f"POLYGON((0 0,{bank},20 0,0 0))", {"polyident1": "1"}), (f"LINESTRING({bank})", {"linconst": "T"}),
                 ("LINESTRING(-9 -12,0 0)", {"distance": "15.002"}), ("POINT Z(-9 -12 8)", {"pntlabel": "KAL87"}),
                 ("POINT(20 10)", {"point_type": "T"}))
    assert plan["lines"].where(linconst="T").geometry.GetLinearGeometry().GetPointCount() == 5
    assert (len(plan["points"]), len(plan["lines"]), plan["points"].where(pntlabel="KAL87")["height"]) == (6, 6, 8)
    tie = plan["lines"].where(lintype="N")
    assert (tie["distance"], tie["derivation"], plan["lines"].where(linconst="T")["distance"]) == (15.002, "M", 20)


def test_arc_is_clockwise_and_its_parts_share_its_centre():
    wkt = "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(50 0,40 30,0 50),(0 50,0 0,50 0)))"
    arcs = [row for row in sound((wkt, {"polyident1": "1"}), ("POINT(49.990 1)", {}))["lines"] if row["radius"]]
    assert [(row["radius"], row["centre_x"], row["centre_y"]) for row in arcs] == [(50, 0, 0)] * 2
    assert sum(arcs_row["distance"] for arcs_row in arcs) == pytest.approx(25 * math.pi, abs=0.002)


def test_height_lengthens_ground_distances():
    plan = sound(box(500000, 6400000, 501000, 6401000, polyident1="1"), crs=7850, HEIGHT=637.1)
    assert plan["lines"][0]["distance"] == pytest.approx(1000 / 0.9996 * 1.0001, abs=0.001)


@pytest.mark.parametrize("code", [28349, 28352, 7850, 4283, 7844, *range(8013, 8033)])
def test_coordinate_system_reads_back(code):
    crs = crs_of(code)
    area = crs.GetAreaOfUse()
    x, y = (area.west_lon_degree + area.east_lon_degree) / 2, (area.south_lat_degree + area.north_lat_degree) / 2
    lot = shape(box(x, y, x + 0.001, y + 0.001)[0])
    lot.AssignSpatialReference(crs_of(4283 if code in (28349, 28352, 4283) else 7844))
    lot.TransformTo(crs)
    content, _ = write((lot.ExportToWkt(), {"polyident1": "1"}), crs=code)
    assert read_clean(content)["points"].epsg == code
    assert set(problems(content).column("rule")) <= {"tie", "location"}
    if 8013 <= code <= 8032:
        on_gda94 = crs_of(4283)
        on_gda94.SetProjCS("unnamed")
        on_gda94.SetTM(0, *(crs.GetProjParm(name) for name in ("central_meridian", "scale_factor", "false_easting")),
                       crs.GetProjParm("false_northing") - 100000)
        content, _ = write(LOT, crs=on_gda94.ExportToWkt())
        assert parse(content)[4][0][1] == surveys.GRIDS[code - 8013] + "94"


@pytest.mark.parametrize("code", [4326, 32750, 20350, 3577, 3857])
def test_other_system_is_refused(code):
    content, heard = write(LOT, crs=code)
    assert content is None and heard.failed("-t_srs")


def test_letters_are_stand_ins_or_learnt(tmp_path):
    features = LOT, box(20, 0, 40, 30, polyident1="2"), box(0, 27, 20, 30, polyident1="Doc", polyident2="1-A")
    assert write(*features)[1].warned("stand-ins", "TEMPLATE", *LETTERS)
    template = tmp_path / "accepted.csd"
    template.write_text(PLAN.read_text().replace(",R\n", ",B\n").replace(",15000,M,N", ",15000,Q,N"))
    content, heard = write(*features, TEMPLATE=template, INTEREST_POLYTYPE="z")
    records = parse(content)
    assert not heard.warned("stand-ins") and [row[3] for row in records[12]] == ["F", "F", "Z", "M"]
    assert {row[3] for row in records[17]} == {"F", "B"} and {row[8] for row in records[11]} == {"Q"}


@pytest.mark.parametrize("text", ['O"NEIL, "A" ST', 'a",5,"', "\u201cB\u201d, C\u00c9", "a;b\tc\r\n99"])
def test_text_stays_in_its_record(text):
    content, heard = write(box(0, 0, 9, 9, polyident1="1", street=text), ("POINT(0 0)", {"pntlabel": text}),
                           AUTHOR=text)
    plain = text.replace("\t", " ").replace("\r\n", "  ")
    assert parse(content)[12][0][8] == plain and heard.warned("line breaks") == (plain != text)
    plan = read_clean(content)
    assert plan["polygons"][0]["street"] == plan["points"][0]["pntlabel"] == plan.metadata["AUTHOR"] == plain


@pytest.mark.parametrize("feature, options, words", [
    (box(30, 0, 39, 9, polyident1="A" * 59), {}, ["feature 2", "59 characters"]),
    (("POLYGON((30 0,39 9,39 0,30 9,30 0))", {}), {}, ["feature 2", "not valid"]),
    (box(30, 0, 39, 9, area="large"), {}, ["feature 2", "area"]), (LOT, {"AUTHOR": "A" * 21}, ["AUTHOR", "20"]),
    (LOT, {"CREATION_DATE": "20230229"}, ["CREATION_DATE"]), (LOT, {"REVERSE_LETTER": "F"}, ["REVERSE_LETTER"]),
    (LOT, {"TEMPLATE": __file__}, ["TEMPLATE"])])
def test_failure_leaves_no_file(feature, options, words):
    content, heard = write(LOT, feature, **options)
    assert content is None and heard.failed(*words)


def test_unknown_field_and_doubtful_area_are_warned_of():
    heard = write(box(0, 0, 20, 30, polyident1="1", owner="X", area="0.06", street='"A"'))[1]
    assert heard.warned("wholly in quotes")
    assert heard.warned("left out", "owner") and heard.warned("state an area", "polygon 1")


@pytest.mark.parametrize("seed", range(8))
def test_random_subdivisions(seed):
    generator = random.Random(seed)
    for _ in range(20):
        given = subdivisions.Subdivision(generator).features
        plan = sound(*((wkt, dict(polytype=kind, polyident1=first, polyident2=second))
                       for wkt, kind, first, second in given), crs=7850)
        assert len(plan["polygons"]) == len(given) + 1
        for (wkt, *_), row in zip(given, plan["polygons"]):
            before, after = (each.GetLinearGeometry(0.05) for each in (shape(wkt), row.geometry))
            assert after.IsValid() and abs(before.GetArea() - after.GetArea()) < 0.002 * before.Boundary().Length()


def test_published_plan_from_its_polygons_alone(tmp_path):
    source = outside("data/csd/dp400715.csd")
    sql = "SELECT polytype, polyident1, polyident2 FROM polygons WHERE polyident1 <> 'SURROUND'"
    assert translate(source, tmp_path / "a.csd", f'-f CSD -sql "{sql}"').errors == []
    assert errors_in(tmp_path / "a.csd") == []
    assert_closes((tmp_path / "a.csd").read_bytes())
    stated, written = (sorted((row["polyident1"], row["area"]) for row in read_clean(each)["polygons"])
                       for each in (source, tmp_path / "a.csd"))
    assert written == [(name, pytest.approx(area, abs=1)) for name, area in stated]
