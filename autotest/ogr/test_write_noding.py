"""True topology from untidy polygons and lines. GEOS is the judge of validity and area."""

import json
import math
import random

import pytest
from osgeo import ogr, osr

from ..makers import cases
from ..makers.ccogif import Area, Line, Theme, volume
from .conformance import add_feature, add_layer, copy, create, new_path, write, written
from .support import crs_of, is_same_surface, listening, outside, problems, read, shape


def polygon(*rings):
    return "POLYGON (%s)" % ",".join("(%s)" % ",".join(f"{x!r} {y!r}" for x, y in (*ring, ring[0])) for ring in rings)


def rectangle(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north)]


def shapes_of(result):
    return [row.geometry for row in result.read()["things_polygons"]]


def sides_of(result):
    return sorted(sorted(filter(None, (row["left_area"], row["right_area"]))) for row in result.read()["things_lines"])


def one_sided_length(result):
    return sum(row.geometry.Length() for row in result.read()["things_lines"]
               if not (row["left_area"] and row["right_area"]))


def tee(gap):
    return [polygon(rectangle(0, 0, 10, 20)), polygon(rectangle(10 + gap, 0, 20, 10)),
            polygon(rectangle(10 + gap, 10, 20, 20))]


@pytest.mark.parametrize("gap", [0, 0.0009, -0.0009])
def test_t_junction(gap):
    result = write(tee(gap))
    assert sides_of(result) == [[1], [1, 2], [1, 3], [2], [2, 3], [3]]
    assert result.messages.all() == [] and result.problems() == []


def test_tolerance():
    assert [1, 2] not in sides_of(write(tee(0.0011))) and [1, 2] in sides_of(write(tee(0.4), SNAP_TOLERANCE=0.5))
    unnoded = write(tee(0), SNAP_TOLERANCE=0)
    assert [1, 2] not in sides_of(unnoded) and "lies along line" in unnoded.problems()[0]


@pytest.mark.parametrize("metres, is_shared", [(0.9, True), (1.1, False)])
def test_tolerance_is_in_metres_in_degrees_too(metres, is_shared):
    gap = metres / 55800  # A degree of longitude at 60 N.
    result = write([polygon(rectangle(-75.001, 60, -75, 60.002)), polygon(rectangle(-75 + gap, 60, -74.999, 60.001))],
                   crs=4269, SNAP_TOLERANCE=1)
    assert ([1, 2] in sides_of(result)) == is_shared


def test_t_junction_survives_reprojection_to_degrees(tmp_path):
    # In degrees, the junction lies 2 cm from the straight line between the ends of the long side.
    rings = [rectangle(5e5, 5e6, 501000, 5000900), rectangle(500400, 4999000, 500600, 5e6)]
    (tmp_path / "things.csv").write_text("WKT,n\n" + "".join(f'"{polygon(ring)}",1\n' for ring in rings))
    assert [1, 2] in sides_of(copy(tmp_path / "things.csv", "-s_srs EPSG:26918 -t_srs EPSG:4269"))


def test_a_features_own_close_vertices_are_left_alone():
    wkt = polygon([(0, 0), (0.0005, 0), (9, 0), (9, 9)])
    assert shapes_of(write([wkt]))[0].Boundary().GetGeometryRef(0).GetPointCount() == 5


def test_t_junction_on_a_slope():
    result = write(["POLYGON Z ((0 0 0,9 0 0,9 9 1,0 9 1,0 0 0))", "POLYGON Z ((9 0 0,12 0 0,9 3 0.3333,9 0 0))"])
    assert [1, 2] in sides_of(result)


def brickwork(generator, jitter, rows=5):
    """Courses of bricks of any length, turned and shifted. Each brick has its own four corners, and errs on its own."""
    turn, east, north = generator.uniform(0, math.tau), generator.uniform(3e5, 7e5), generator.uniform(4e6, 6e6)

    def place(x, y):
        x, y = x + generator.uniform(-jitter, jitter), y + generator.uniform(-jitter, jitter)
        return east + x * math.cos(turn) - y * math.sin(turn), north + x * math.sin(turn) + y * math.cos(turn)

    bricks = []
    for row in range(rows):
        joints = [0, *sorted(generator.sample(range(5, 100, 5), 4)), 100]
        bricks += [polygon([place(*corner) for corner in rectangle(west, 7 * row, east_, 7 * row + 7)])
                   for west, east_ in zip(joints, joints[1:])]
    return bricks


@pytest.mark.parametrize("seed", range(25))
def test_turned_and_jittered_brickwork(seed):
    generator = random.Random(seed)
    bricks = brickwork(generator, 0.0003)
    result = write(bricks)
    assert result.messages.all() == [] and result.problems() == []
    assert one_sided_length(result) == pytest.approx(2 * (100 + 35), abs=0.01)
    for ours, source in zip(shapes_of(result), bricks, strict=True):
        assert ours.IsValid() and shape(source).Buffer(0.00101).Contains(ours)
        assert ours.Contains(shape(source).Buffer(-0.00101))

    first, order = shapes_of(result), generator.sample(range(len(bricks)), len(bricks))
    for index, ours in zip(order, shapes_of(write([bricks[i] for i in order]))):
        assert is_same_surface(ours, first[index])


def assert_valid_and_near(result, sources, reach):
    """Each polygon that is kept is valid, and differs from its source only within `reach` of its boundary."""
    kept = {row["n"]: row.geometry for row in result.read()["things_polygons"]}
    for number, source in enumerate(map(shape, sources), 1):
        if number in kept:
            assert kept[number].IsValid()
            # GEOS's buffer may have a stray hole, so what lies outside it is measured again.
            far = kept[number].SymDifference(source).Difference(source.Boundary().Buffer(reach))
            assert far.IsEmpty() or far.PointOnSurface().Distance(source.Boundary()) < reach * 0.99
        else:
            assert result.messages.warned("collapse to nothing") and source.Buffer(-reach).IsEmpty()
    assert result.problems() == [] or set(problems(result.content).column("rule")) == {"doubled-line"}
    return list(kept.values())


def numbered(wkts, **options):
    return write([(wkt, i) for i, wkt in enumerate(wkts, 1)], [("n", ogr.OFTInteger)], **options)


@pytest.mark.parametrize("seed", range(40))
def test_coarse_rounding_of_a_coverage(seed):
    generator = random.Random(seed)
    path = ",".join(f"{generator.uniform(0, 25)} {generator.uniform(0, 25)}" for _ in range(9))
    river, land = shape(f"LINESTRING ({path})").Buffer(generator.uniform(0.1, 1.5), 2), shape(polygon(
        rectangle(-3, -3, 28, 28)))
    sources = [river.ExportToWkt(), land.Difference(river).ExportToWkt()]
    kept = assert_valid_and_near(numbered(sources, COORD_TYPE="INT"), sources, 0.72)
    assert sum(each.GetArea() for each in kept) == 31 * 31


@pytest.mark.parametrize("seed", range(30))
def test_slivers(seed):
    generator = random.Random(seed)
    scale, options = ((1, {"COORD_TYPE": "INT"}), (0.001, {}))[seed % 2]
    # Wavy strips, some thinner than the grid or the tolerance.
    levels, sources = [(3.0 * i, 0.0) for i in range(12)], [polygon(rectangle(100, 100, 109, 109))]
    for _ in range(8):
        above = [(x, y + scale * generator.choice((0.05, 0.4, 0.9, 4)) * generator.uniform(0.5, 1)) for x, y in levels]
        sources.append(polygon(levels + above[::-1]))
        levels = above
    assert_valid_and_near(numbered(sources, **options), sources, 0.72 if options else 0.0021)


@pytest.mark.parametrize("wkt, area, warning", [
    ("POLYGON ((40 0,50 2,50 10,46 10,46 1.4,44 10,40 10,40 0))", None, "file's precision"),
    ("POLYGON ((0 0,10 0,10 10,0 10,0 0),(0.2 5,5 4,9.8 5,5 6,0.2 5))", 90, "file's precision"),
    ("MULTIPOLYGON (((20 0,30 0,30 10,20 10,20 0)),((23 3,27 3,27 7,23 7,23 3)))", 100, "repaired"),
    ("POLYGON ((40 0,50 0,50 10,40 10,40 0),(52 0,58 0,58 6,52 6,52 0))", 136, "repaired"),
    ("POLYGON Z ((0 0 2,10 10 2,10 0 2,0 10 2,0 0 2))", 50, "repaired"),
], ids=["spike", "cut in two", "part in a part", "hole outside", "bow tie"])
def test_what_is_not_as_given_is_valid_and_named(wkt, area, warning):
    result = write([wkt], COORD_TYPE="INT")
    (ours,) = shapes_of(result)
    assert ours.IsValid() and ours.GetArea() == (area or ours.GetArea()) and result.problems() == []
    assert result.messages.warned(warning, "feature 1") and ours.GetEnvelope3D()[4:] == shape(wkt).GetEnvelope3D()[4:]


@pytest.mark.parametrize("seed", range(6))
def test_ring_rule_agrees_with_geos(seed):
    generator = random.Random(seed)
    lines, areas = [], []
    for number in range(1, 301):
        rings = [[(generator.randint(0, 4) * 3, generator.randint(0, 4) * 3) for _ in range(generator.randint(3, 4))]
                 for _ in range(generator.randint(1, 2))] + [rectangle(0, 0, 12, 12)] * generator.randint(0, 1)
        own = [Line(len(lines) + i + 1, [*ring, ring[0]]) for i, ring in enumerate(rings)]
        lines += own
        areas.append(Area(number, (1, 1), [line.id for line in own]))
    content = read(volume(cases.one_group(Theme(lines), Theme(areas))), VALIDATE="YES")
    with listening():
        invalid = {row["entity_id"] for row in content["g_polygons"] if not (row.geometry and row.geometry.IsValid())}
    assert {row["entity_id"] for row in content["problems"] if row["rule"] == "ring"} == invalid
    assert 20 < len(invalid) < 280


@pytest.mark.parametrize("arguments", ["", "-t_srs EPSG:4617", "-dsco COORD_TYPE=INT"], ids=["REAL", "DMS", "INT"])
def test_new_brunswick(arguments):
    source = outside("data/new-brunswick/geonb_2024_ped_cep.shp")
    result = copy(source, arguments)
    content = result.read(VALIDATE="YES")
    (given,), ours = read(source).values(), content["geonb_2024_ped_cep_polygons"]
    assert len(ours) == 49 and all(row.geometry.IsValid() for row in ours)
    assert "error" not in content["problems"].column("severity")
    if "INT" in arguments:
        return
    assert len(content["problems"]) <= 5
    move = osr.CoordinateTransformation(ours.crs, crs_of(given.crs.ExportToWkt()))
    for row, original in zip(ours, given):
        moved = row.geometry
        moved.Transform(move)
        assert moved.SymDifference(original.geometry).GetArea() < 0.0005 * moved.Boundary().Length()


def network(**options):
    path = new_path()
    with listening() as heard:
        dataset = create(path, **options)
        roads, rails, lots = (add_layer(dataset, name, options=["GROUP=ALL"]) for name in ("roads", "rails", "lots"))
        for layer, wkt in ((roads, "LINESTRING (10 0,0 0)"), (roads, "LINESTRING (10 0,20 0,30 0)"),
                           (rails, "LINESTRING (10 0.0005,10 10)"), (rails, "LINESTRING (40 0,25 0)"),
                           (rails, "LINESTRING (5 5,15 5)"), (lots, polygon(rectangle(0, -10, 10, 0)))):
            add_feature(layer, wkt)
        del layer, roads, rails, lots, dataset
    return written(path, heard)


def test_line_topology():
    result = network(LINE_TOPOLOGY="YES")
    content = result.read(LAYERS="GEOMETRY")
    lines = {row.wkt[12:-1]: row for row in content["lines"] if row["theme"] != "all_lines_3"}
    assert set(lines) == {"10 0,0 0", "10 0,20 0,25 0", "25 0,30 0", "10 0,10 10", "40 0,30 0", "30 0,25 0", "5 5,15 5"}
    assert {wkt for wkt, row in lines.items() if row["colloc_id"]} == {"10 0,0 0", "30 0,25 0"}
    (node,) = (row for row in content["points"] if row.wkt == "POINT (10 0)")
    assert {lines[wkt]["entity_id"] for wkt in lines if wkt.startswith("10 0,")} < set(json.loads(node["line_ids"]))
    assert all(row["start_node"] and row["end_node"] for row in content["lines"])
    assert result.problems() == [] and result.messages.warned("'roads'", "split", "feature 2")


def test_plain_lines_get_no_nodes_unasked():
    assert network().read()["all_lines"].column("start_node") == [None, None]


DISC = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-50 0,0 50,50 0),(50 0,-50 0)))"


def test_shared_arc_is_kept_once_and_split_where_a_neighbour_ends():
    # Each gives the arc by a point of its own.
    west = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (30 40,-14 48,-50 0),(-50 0,-50 60,30 60,30 40)))"
    result = write([DISC, west], ARCS="KEEP")
    content = result.read()
    arcs = [row for row in content["things_lines"] if row["ELEMENT TYPE"] == "ARC"]
    assert sorted(bool(row["left_area"] and row["right_area"]) for row in arcs) == [False, True]
    assert [row["PRIMARY AXIS LENGTH"] for row in arcs] == pytest.approx([50, 50])
    assert content["things_polygons"][0].geometry.Boundary().Length() == pytest.approx(100 + 50 * math.pi, abs=0.1)
    assert "CIRCULARSTRING" in content["things_polygons"][0].wkt and result.problems() == result.messages.all() == []


def test_line_of_several_arcs_and_a_full_circle():
    result = write(["COMPOUNDCURVE ((0 0,5 0,10 0),CIRCULARSTRING (10 0,15 5,20 0))", "CIRCULARSTRING (0 9,4 9,0 9)"],
                   ARCS="KEEP")
    assert sorted(row.wkt for row in result.read()["things_lines"]) == [
        "COMPOUNDCURVE ((0 0,5 0,10 0))", "COMPOUNDCURVE (CIRCULARSTRING (0 9,2 7,4 9))",
        "COMPOUNDCURVE (CIRCULARSTRING (10 0,15 5,20 0))", "COMPOUNDCURVE (CIRCULARSTRING (4 9,2 11,0 9))"]


def test_arcs_in_degrees_are_stroked_with_a_warning():
    result = write(["CIRCULARSTRING (-75 45,-74.999 45.001,-74.998 45)"], crs=4269, ARCS="KEEP")
    assert result.messages.warned("stroked") and result.read()["things_lines"].type == ogr.wkbLineString


def test_published_plan_keeps_its_arcs():
    source = outside("data/csd/dp400715.csd")
    result = copy(source, "polygons -dsco ARCS=KEEP")
    content = result.read()
    assert result.problems() == [] and content["polygons_lines"].column("ELEMENT TYPE").count("ARC") == 8
    for ours, given in zip(content["polygons_polygons"], read(source, ARC_TOLERANCE=1e-5)["polygons"], strict=True):
        assert is_same_surface(ours.geometry.GetLinearGeometry(0.05), given.geometry, 0.5)
