"""The CSD driver's layers, fields and geometry."""

import json
import math

import pytest
from osgeo import gdal, ogr

from ..makers import csd, samples
from .support import PLAN, SHEET, read, read_clean, shape, translate

LOT = [(0, 0), (0, 30), (20, 30), (20, 0)]
HEADER = '1,"2.0",20240315,P,"",""'


def local():
    return csd.Plan(base=(0, 0), is_local=True)


def plan_of(*rows):
    return csd.as_file(csd.with_counts([HEADER, *rows, "99"]))


def test_samples_are_what_their_maker_makes():
    assert samples.files() == {path.name: path.read_bytes() for path in (PLAN, SHEET)}


def test_every_layer_exists_with_its_fields():
    content = read_clean(plan_of())
    assert {name: list(layer.fields) for name, layer in content.items()} == {
        "points": "point_id height accuracy method point_type pntlabel surveyed line_ids".split(),
        "lines": ("line_id from_point to_point linconst surveyed distance dist_type dist_acc derivation lintype extra "
                  "radius centre_x centre_y left_ids right_ids").split(),
        "polygons": "polygon_id label_x label_y polytype polyident1 polyident2 area house_no street line_ids".split(),
        "angles": "angle_id point_id from_line to_line angle dms accuracy derivation".split(),
        "azimuths": "azimuth_id point_id line_id azimuth dms accuracy aztype derivation".split(),
    }
    assert [layer.type for layer in content.values()] == [
        ogr.wkbPoint, ogr.wkbCompoundCurve, ogr.wkbCurvePolygon, ogr.wkbPoint, ogr.wkbPoint]


def test_values_and_metadata_of_the_sample():
    content = read_clean(PLAN)
    lot = content["polygons"].where(polyident1="103")
    assert (lot["polytype"], lot["polyident2"], lot["house_no"], lot["street"]) == ("F", None, "5", "SAMPLE CRESCENT")
    mark = content["points"].where(pntlabel="SSM 1")
    assert (mark.wkt, mark["height"], mark["surveyed"]) == ("POINT (391186 6452391)", 12.5, True)
    (azimuth,) = content["azimuths"]
    assert azimuth["azimuth"] == pytest.approx(180 + math.degrees(math.atan(14 / 9)), abs=0.5 / 3600)
    assert azimuth.wkt == "POINT (391200 6452400)"
    expected = {"REMARK_1": "(Datum=GDA2020)", "DATE_CREATED": "20240315", "PROJNME": "MGA2020", "TMZONE": "50"}
    assert expected.items() <= content.metadata.items()


def test_polygons_have_their_stated_areas_on_the_ground():
    for polygon in read_clean(PLAN, ARC_TOLERANCE=0.0001)["polygons"]:
        assert polygon.geometry.IsValid()
        assert polygon.geometry.GetArea() / csd.mga_scale(391200) ** 2 == pytest.approx(polygon["area"], abs=0.55)


def test_topology_fields():
    plan = local()
    plan.polygon(LOT, "F", "1")
    plan.polygon([(20, 0), (20, 30), (40, 30), (40, 0)], "F", "2")
    plan.polygon([(0, 30), (20, 30), (20, 0)], "X", "167", "1-A")
    content = read_clean(csd.as_file(plan.rows()))
    shared = content["lines"].where(line_id=3)
    assert shared.wkt == "COMPOUNDCURVE ((20 30,20 0))"
    assert (json.loads(shared["left_ids"]), json.loads(shared["right_ids"])) == ([2], [1, 3])
    assert content["polygons"].column("line_ids") == ["[1,2,3,4]", "[3,5,6,7]", "[2,3,8]"]
    assert content["points"].where(point_id=3)["line_ids"] == "[2,3,5]"


@pytest.mark.parametrize("end, middle", [((10, 0), (50 ** 0.5, 50 ** 0.5)), ((0, -10), (10, 0)),
                                         ((-10, 0), (50 ** 0.5, -50 ** 0.5))])
def test_arc_runs_clockwise_however_far(end, middle):
    plan = local()
    plan.line((0, 10), end, (0, 0))
    curve = read_clean(csd.as_file(plan.rows()))["lines"][0].geometry
    arc = curve.GetGeometryRef(0)
    assert arc.GetGeometryName() == "CIRCULARSTRING"
    assert arc.GetPoints() == [(0, 10), pytest.approx(middle), end]


def test_full_circle():
    content = read_clean(plan_of("10,1,0,10,0,0.1,T,O,Y", "11,1,1,1,A,Y,62.832,G,1,M,I,", '12,1,0,0,F,"1",314,"",""',
                                 "15,1,10,0,0", "17,1,1,1,F"))
    assert content["polygons"][0].geometry.GetLinearGeometry(0.1).GetArea() == pytest.approx(math.pi * 100, abs=0.01)
    assert content["lines"][0]["right_ids"] == "[1]"


@pytest.mark.parametrize("tolerance", [0.1, 0.001])
def test_arc_tolerance_is_kept_and_shared_arcs_agree(tolerance):
    content = read_clean(PLAN, ARC_TOLERANCE=tolerance)
    assert (content["lines"].type, content["polygons"].type) == (ogr.wkbLineString, ogr.wkbPolygon)
    arc = content["lines"][1]
    vertices, centre = arc.geometry.GetPoints(), (arc["centre_x"], arc["centre_y"])
    sags = [math.dist(a, centre) - math.dist(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), centre)
            for a, b in zip(vertices[1:-1], vertices[2:-1])]
    assert all(tolerance / 4 < sag <= tolerance for sag in sags)
    for name in ("102", "SAMPLE CRESCENT"):
        assert set(vertices) <= set(content["polygons"].where(polyident1=name).geometry.Boundary().GetPoints())


def test_topographic_string_follows_its_sequence_numbers():
    content = read_clean(plan_of("10,1,0,0,0,0.1,T,O,Y", "10,2,9,0,0,0.1,T,O,Y", "11,1,1,2,T,Y,9,G,1,M,W,",
                                 "16,1,2,6,1", "16,1,1,3,2"))
    assert content["lines"][0].wkt == "COMPOUNDCURVE ((0 0,3 2,6 1,9 0))"


@pytest.mark.parametrize("corners, holes", [
    (LOT, [[(5, 5), (10, 5), (10, 10), (5, 10)]]),
    ([*LOT, (0, 0), (5, 5), (10, 5), (10, 10), (5, 10), (5, 5)], []),
], ids=["closes and goes on", "out and back"])
def test_holes(corners, holes):
    plan = local()
    plan.polygon(corners, "F", "1", holes=holes)
    polygon = read_clean(csd.as_file(plan.rows()), ARC_TOLERANCE=1)["polygons"][0].geometry
    assert polygon.IsValid()
    assert polygon.Equals(shape("POLYGON ((0 0,0 30,20 30,20 0,0 0),(5 5,10 5,10 10,5 10,5 5))"))


@pytest.mark.parametrize("letter", ["B", "F", ""])
def test_direction_comes_from_the_points_not_the_letter(letter):
    assert read_clean(PLAN.read_bytes().replace(b",R\r\n", f",{letter}\r\n".encode())) == read_clean(PLAN)


def test_open_polygon_keeps_its_attributes():
    plan = local()
    plan.polygon(LOT, "F", "7")
    rows = csd.with_counts([row for row in plan.rows() if not row.startswith("17,1,4,")])
    content = read(csd.as_file(rows))
    assert (content["polygons"][0]["polyident1"], content["polygons"][0].geometry) == ("7", None)
    line = next(number for number, row in enumerate(rows, 1) if row.startswith("12,"))
    assert content.messages.warned(f"line {line}:", "polygon 1", "does not close")


def test_short_forms_of_records_10_and_12():
    content = read(plan_of("10, 1, 5.5, 6.5, 7.5, 0.020, T, O, Y", "10, 2 ,1, 2, 3, 0.001, L,S,\u201cAB1\u201d, N",
                           "12, 1, 5, 6, F, \u201d34\u201d, 1632, \u201d68\u201d, \u201dLONG ROAD\u201d",
                           "11, 1, 1, 2, S, Y, 6.364, G, 4000, M, R,", "14, 1, 1, 1, 30:45:5, 0.0167, A, M"))
    assert [(point["pntlabel"], point["surveyed"]) for point in content["points"]] == [(None, True), ("AB1", False)]
    assert [content["polygons"][0][name] for name in ("polyident1", "polyident2", "area", "house_no", "street")] == [
        "34", None, 1632, "68", "LONG ROAD"]
    assert content["azimuths"][0]["azimuth"] == pytest.approx(30 + 45 / 60 + 5 / 3600)
    assert content["azimuths"][0]["dms"] == "30:45:5"


def test_another_order_of_record_13_is_found_from_the_data():
    def point_last(row):
        values = row.split(",")
        return ",".join([*values[:2], *values[3:5], values[2], *values[5:]]) if values[0] == "13" else row

    rows = PLAN.read_text().splitlines()
    assert read_clean(csd.as_file([point_last(row) for row in rows]))["angles"] == read_clean(PLAN)["angles"]


def test_extra_values_are_not_dropped_without_a_word():
    assert read(plan_of('10,1,0,0,0,0.1,T,O,"",Y,SURPRISE')).messages.warned("line 6", "SURPRISE")


def test_arc_in_degrees_is_a_circle_on_the_ground():
    # At 32 S, 100 m is this many degrees to the east and to the north.
    east, north = 100 / 94493.1, 100 / 110886.8
    rows = ['1,"2.0",20150101,G,"",""', csd.SPHEROID, f"10,1,116,{-32 + north},0,0.1,T,O,Y",
            f"10,2,{116 + east},-32,0,0.1,T,O,Y", "11,1,1,2,A,Y,157.08,G,1,M,R,", "15,1,100,116,-32", "99"]
    vertices = read_clean(csd.as_file(csd.with_counts(rows)))["lines"][0].geometry.GetLinearGeometry().GetPoints()
    assert len(vertices) > 100
    assert all(math.hypot((x - 116) / east, (y + 32) / north) == pytest.approx(1, abs=5e-5) for x, y in vertices)


def test_letters_have_domains_that_reach_a_geopackage_and_unknown_ones_are_kept(tmp_path):
    target = tmp_path / "plan.gpkg"
    assert translate(PLAN.read_bytes().replace(b",M,W,", b",M,Q,"), target).all() == []
    dataset = gdal.OpenEx(str(target))
    domains = {field.GetName(): field.GetDomainName() for name in ("points", "lines", "polygons")
               for field in dataset.GetLayerByName(name).schema if field.GetDomainName()}
    assert set(domains) == {"method", "linconst", "lintype", "dist_type"}
    assert dataset.GetFieldDomain(domains["lintype"]).GetEnumeration()["W"] == "Water"
    assert "Q" in read(target)["lines"].column("lintype")


@pytest.mark.parametrize("option, value", [("ARC_TOLERANCE", "0"), ("ARC_TOLERANCE", "fine"), ("DATUM", "AGD66"),
                                           ("ENCODING", "NO-SUCH"), ("VALIDATE", "perhaps")])
def test_senseless_option_is_refused(option, value):
    content = read(PLAN, **{option: value})
    assert not content and content.messages.failed(option, value)
