"""Topology from plain polygons."""

import json
import random
import string

import pytest
from osgeo import ogr

from .conformance import copy, write
from .support import PLAN, is_same_surface, read_clean, shape


def ring(x, y, side):
    return f"({x} {y},{x + side} {y},{x + side} {y + side},{x} {y + side},{x} {y})"


def box(x, y, side):
    return f"POLYGON ({ring(x, y, side)})"


def segments_of(geometry):
    if geometry.GetGeometryCount():
        return [segment for part in geometry for segment in segments_of(part)]
    return [frozenset(pair) for pair in zip(geometry.GetPoints(), geometry.GetPoints()[1:])]


def assert_round_trip(wkts, **options):
    result = write(wkts, **options)
    assert result.messages.all() == [] and result.problems() == []
    content = result.read()
    assert len(content["things_polygons"]) == len(wkts)
    for row, wkt in zip(content["things_polygons"], wkts):
        assert is_same_surface(row.geometry, shape(wkt)), wkt
        assert row.geometry.Contains(shape(f"POINT ({row['inside_x']} {row['inside_y']})"))
    stored = [segment for line in content["things_lines"] if not line["colloc_id"]
              for segment in segments_of(line.geometry)]
    assert sorted(map(sorted, stored)) == sorted(map(sorted, {s for wkt in wkts for s in segments_of(shape(wkt))}))
    return content


def test_shared_boundary_is_one_line_with_both_sides():
    content = assert_round_trip([box(0, 0, 10), box(10, 0, 10)])
    assert sorted(row.wkt for row in content["things_points"]) == ["POINT (10 0)", "POINT (10 10)"]
    assert [sorted(json.loads(ids)) for ids in content["things_points"].column("line_ids")] == [[1, 2, 3]] * 2
    (shared,) = (line for line in content["things_lines"] if line["left_area"] and line["right_area"])
    assert (shared.wkt, shared["left_area"], shared["right_area"]) in (("LINESTRING (10 0,10 10)", 1, 2),
                                                                       ("LINESTRING (10 10,10 0)", 2, 1))


CASES = {
    "hole": ([f"POLYGON ({ring(0, 0, 10)},{ring(2, 2, 6)})"], 2),
    "island fills a hole": ([f"POLYGON ({ring(0, 0, 10)},{ring(2, 2, 6)})", "POLYGON ((8 8,8 2,2 2,2 8,8 8))"], 2),
    "holes touch": ([f"POLYGON ({ring(0, 0, 10)},{ring(2, 2, 2)},{ring(4, 4, 2)})"], 3),
    "hole touches a corner": ([f"POLYGON ({ring(0, 0, 10)},(0 0,4 2,2 4,0 0))"], 2),
    "hole touches a side": ([f"POLYGON ({ring(0, 0, 10)},(0 5,4 2,4 8,0 5))"], 2),
    "multi-polygon": ([f"MULTIPOLYGON (({ring(0, 0, 4)}),({ring(4, 4, 4)}),({ring(20, 0, 4)}))"], 3),
    "parts touch twice": (["MULTIPOLYGON (((0 0,10 0,10 10,6 4,0 0)),((0 0,4 6,10 10,0 10,0 0)))"], 4),
    "crossing overlap": ([box(0, 0, 10), box(5, 5, 10)], 2),
    "three the same": ([box(0, 0, 10)] * 3, 3),
    "lots, easement and surround": ([box(0, 0, 10), box(10, 0, 10), "POLYGON ((10 0,20 0,10 10,10 0))",
                                     "POLYGON ((0 0,10 0,20 0,20 10,10 10,0 10,0 0))"], 10),
    "C shape": (["POLYGON ((0 0,90 0,90 2,2 2,2 88,90 88,90 90,0 90,0 0))"], 1),
}


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("kind", ["INT", "REAL"])
def test_case(name, kind):
    wkts, lines = CASES[name]
    assert len(assert_round_trip(wkts, COORD_TYPE=kind)["things_lines"]) == lines


def test_sharing_is_by_the_vertices_as_written():
    result = write(["POLYGON ((0 0,10.2 0,10.2 10,0 10,0 0))", "POLYGON ((9.9 0,20 0,20 10,9.9 10,9.9 0))"],
                   COORD_TYPE="INT")
    assert len(result.read()["things_lines"]) == 3


def test_neighbours_at_other_heights_keep_their_own():
    wkts = ["POLYGON Z ((0 0 1,9 0 1,9 9 1,0 0 1))", "POLYGON Z ((0 0 2,9 9 2,0 9 2,0 0 2))"]
    result = write(wkts)
    assert result.problems() == []
    assert [row.geometry.GetEnvelope3D()[4:] for row in result.read()["things_polygons"]] == [(1, 1), (2, 2)]


@pytest.mark.parametrize("wkt, warning, area", [
    (box(50.1, 50.1, 0.2), "collapse to nothing", None),
    ("POLYGON ((50 50,70 50.1,60 50.3,50 50))", "collapse to nothing", None),
    (f"POLYGON ({ring(50, 50, 10)},{ring(52.1, 52.1, 0.2)})", "ring or a sliver", 100),
    ("POLYGON ((50 50,60 50,60 54.9,80 55,60 55.1,60 60,50 60,50 50))", "ring or a sliver", 100),
    ("POLYGON ((50 50,60 50,60 54.9,70 54.9,70 50,80 50,80 60,70 60,70 55.1,60 55.1,60 60,50 60,50 50))",
     "sliver", 200),
    (box(50, 50, 1), "too thin", 1),
], ids=["speck", "sliver", "hole", "spike", "neck", "no room inside"])
def test_rounding_names_the_feature_and_leaves_a_sound_file(wkt, warning, area):
    result = write([box(0, 0, 10), wkt], COORD_TYPE="INT")
    assert result.messages.warned(warning, "(feature 2)") and result.problems() == []
    polygons = [row.geometry for row in result.read()["things_polygons"]]
    assert [(each.IsValid(), each.GetArea()) for each in polygons] == [(True, each) for each in (100, area) if each]


def test_invalid_polygon_is_warned_of():
    assert write(["POLYGON ((0 0,10 10,10 0,0 9,0 0))"]).messages.warned("not valid", "feature 1")


def test_plan_with_arcs_and_overlaps():
    result = copy(PLAN, "polygons")
    assert result.messages.all() == [] and result.problems() == []
    lots = read_clean(PLAN, ARC_TOLERANCE=1e-5)["polygons"]
    for ours, source in zip(result.read()["polygons_polygons"], lots, strict=True):
        assert is_same_surface(ours.geometry, source.geometry, 0.2)


def random_coverage(generator):
    """Unions of random triangles of a lattice, which are rich in holes, islands and touches."""
    size, owners = generator.randint(2, 7), generator.randint(1, 5)
    parts = [ogr.Geometry(ogr.wkbMultiPolygon) for _ in range(owners + 1)]
    for x, y in ((12 * column, 12 * row) for column in range(size) for row in range(size)):
        corners = [f"{x} {y}", f"{x + 12} {y}", f"{x + 12} {y + 12}", f"{x} {y + 12}"] * 2
        first = generator.randint(0, 1)
        for a, b, c in (corners[first:first + 3], corners[first + 2:first + 5]):
            generator.choice(parts).AddGeometry(shape(f"POLYGON (({a},{b},{c},{a}))"))
    return [part.UnionCascaded().ExportToWkt() for part in parts[1:] if not part.IsEmpty()]


@pytest.mark.parametrize("seed", range(40))
def test_random_coverages(seed):
    generator = random.Random(seed)
    # A second coverage overlaps the first.
    wkts = random_coverage(generator) + (random_coverage(generator) if seed % 2 else [])
    assert_round_trip(wkts, COORD_TYPE=generator.choice(["INT", "REAL"]))


@pytest.mark.parametrize("seed", range(20))
def test_random_rounding_never_corrupts_and_never_spoils_a_shape_without_a_word(seed):
    generator = random.Random(seed)
    paths = (",".join(f"{generator.uniform(0, 9)} {generator.uniform(0, 9)}" for _ in range(5)) for _ in range(4))
    blots = (shape(f"LINESTRING ({path})").Buffer(generator.uniform(0.1, 1.2), 2) for path in paths)
    wkts = [box(100, 100, 9), *(blot.ExportToWkt() for blot in blots)]
    result = write([(wkt, i + 1) for i, wkt in enumerate(wkts)], [("n", ogr.OFTInteger)], COORD_TYPE="INT")
    kept = {row["n"]: row.geometry for row in read_clean(result.content)["things_polygons"]}
    for number in range(1, len(wkts) + 1):
        assert (number in kept and kept[number].IsValid()) or result.messages.warned(f"feature {number}")


@pytest.mark.parametrize("seed", range(15))
def test_random_attribute_tables(seed):
    generator = random.Random(seed)
    makers = {
        ogr.OFTInteger64: lambda: generator.randint(-10 ** 15 + 1, 10 ** 15 - 1) // 10 ** generator.randint(0, 14),
        ogr.OFTReal: lambda: float(f"{generator.uniform(-9, 9):.9f}e{generator.randint(-80, 80)}"),
        ogr.OFTString: lambda: "".join(generator.choices(string.printable[:95], k=generator.randint(0, 300))) + ".",
        ogr.OFTDate: lambda: "{}/{:02}/{:02}".format(generator.randint(1000, 9999), generator.randint(1, 12),
                                                     generator.randint(1, 28)),
    }
    fields = [(f"field {i}", generator.choice(list(makers))) for i in range(generator.randint(1, 12))]
    rows = [[makers[kind]() if generator.random() < 0.8 else None for _, kind in fields] for _ in range(30)]
    result = write([("POINT (1 2)", *row) for row in rows], fields)
    assert result.messages.all() == []
    assert [[row[name] for name, _ in fields] for row in result.read()["things_points"]] == rows
