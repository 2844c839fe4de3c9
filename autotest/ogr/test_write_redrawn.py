"""What reads back from an edited sheet is what was drawn, on the lines that it still follows."""

import math
import re

import pytest

from ..makers import grids
from ..makers.ccogif import volume
from .conformance import copy, write
from .editing import Editor, exact, half_plane, is_within, moved, vertices_of
from .support import SHEET, crs_of, read, shape
from .test_write_edits import flawed
from .test_write_noding import DISC, sides_of, tee

GRID = volume(grids.area_grid(3, vertices=4))
NAMES = "grid_points", "grid_lines", "grid_polygons"
FLAWED_NAMES = "g_points", "g_lines", "g_polygons"


@pytest.fixture
def editor(tmp_path):
    return Editor(GRID, tmp_path / "a.gpkg", NAMES)


def knife_through(row):
    return half_plane(*row.geometry.Centroid().GetPoint_2D(), 1.5)


def test_split_area_cuts_its_neighbours_lines(editor):
    before = read(GRID)
    editor.split(5, knife_through(before["grid_polygons"][4]))
    result = copy(editor.close())
    after = result.read()
    assert result.problems() == [] and len(after["grid_lines"]) == 24 + 2
    # The parts have all that their line had.
    for part in after["grid_lines"][24:]:
        (whole,) = (row for row in before["grid_lines"] if row.geometry.Buffer(0.002).Contains(part.geometry))
        own = ("entity_id", "start_node", "end_node", "left_area", "right_area", "@wkb")
        assert {**part, **dict.fromkeys(own)} == {**whole, **dict.fromkeys(own)}
        assert part["left_area"] and part["right_area"]
    (dividing,) = after["grid_lines_2"]
    assert {dividing["left_area"], dividing["right_area"]} == {5, 10}


def test_merged_areas_lose_their_common_line(editor):
    editor.merge(1, 2)
    result = copy(editor.close())
    lines = result.read()["grid_lines"]
    assert result.problems() == [] and len(lines) == 23 and result.messages.warned("no longer bound", ": 1 (")
    assert all({row["left_area"], row["right_area"]} != {1, 2} for row in lines)


@pytest.mark.parametrize("vertex, layers", [(0, [0]), (0, [1]), (0, [2]), (0, [0, 1]), (1, [1]), (1, [2]), (1, [1, 2])])
def test_drag_in_any_layer_moves_all(vertex, layers, editor):
    before = read(GRID)
    line = next(row for row in before["grid_lines"] if row["left_area"] == 5)
    x, y = vertices_of(line.geometry)[vertex]
    move = {(x, y): (x + 7, y - 5)}
    for i in layers:
        editor.drag(editor.layers[i], move)
    result = copy(editor.close())
    after = result.read()
    assert after.keys() == before.keys() and result.problems() == [] and len(result.messages.all()) <= 2
    for name in NAMES:
        for ours, theirs in zip(after[name], before[name], strict=True):
            assert {**ours, "@wkb": None} == {**theirs, "@wkb": None}
            assert set(vertices_of(ours.geometry)) == set(vertices_of(moved(theirs.geometry, move)))


def test_inner_vertex_that_crosses_its_ring_is_repaired(editor):
    line = next(row for row in read(GRID)["grid_lines"] if row["left_area"] == 1 or row["right_area"] == 1)
    x, y = vertices_of(line.geometry)[1]
    east, north = read(GRID)["grid_polygons"][0].geometry.Centroid().GetPoint_2D()
    for layer in editor.layers[1:]:
        editor.drag(layer, {(x, y): (round(x + 3 * (east - x)), round(y + 3 * (north - y)))})
    result = copy(editor.close())
    assert result.messages.warned("repaired", "feature 1") and result.read()["grid_polygons"][0].geometry.IsValid()
    assert "error" not in result.read(VALIDATE="YES")["problems"].column("severity")


def test_split_island_cuts_the_line_that_is_collocated_with_its_shore(tmp_path):
    editor = Editor(SHEET, tmp_path / "a.gpkg", [f"hydrography_{name}" for name in ("points", "lines", "polygons")])
    before = read(SHEET)
    editor.split(2, knife_through(before["hydrography_polygons"][1]))
    result = copy(editor.close())
    after = result.read()
    assert result.problems() == [] and all(after["land_cover_lines"].column("colloc_id"))
    assert len(after["land_cover_lines"]) == 3 and len(after["hydrography_lines"]) == 5
    for name in ("land_cover_polygons", "hydrography_polygons"):
        assert is_within(after[name][0].geometry, before[name][0].geometry)


def test_split_keeps_the_arc_of_a_copy(tmp_path):
    outer = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-50 0,0 50,50 0),(50 0,50 60,-50 60,-50 0)))"
    source = write([DISC, outer], ARCS="KEEP").content
    editor = Editor(source, tmp_path / "a.gpkg", [f"things_{name}" for name in ("points", "lines", "polygons")])
    knife = half_plane(7, 0, 1.4)
    editor.split(1, knife)
    result = copy(editor.close())
    after = result.read(LAYERS="GEOMETRY")
    arcs = [row for row in after["lines"] if row["ELEMENT TYPE"] == "ARC"]
    assert [row["PRIMARY AXIS LENGTH"] for row in arcs] == [50, 50] and result.problems() == []
    assert all(row["left_area"] and row["right_area"] for row in arcs)
    disc = exact(shape(DISC))
    for row, meant in zip(after["polygons"], (disc.Intersection(knife), exact(shape(outer)), disc.Difference(knife))):
        assert is_within(exact(row.geometry), meant)


def test_unedited_flaws_get_no_warning():
    doubled = write(tee(0), SNAP_TOLERANCE=0)
    assert doubled.messages.warned("doubled", "SNAP_TOLERANCE=0.001")
    result = copy(doubled.content)
    assert result.content == doubled.content and result.messages.all() == []


@pytest.mark.parametrize("gap", [0.0015, 0.004, -0.0095])
def test_warning_gives_the_tolerance_that_joins(gap):
    (warning,) = write(tee(gap)).messages.all()
    assert "2 boundaries are doubled" in warning and "feature 1" in warning
    tolerance = float(re.search(r"SNAP_TOLERANCE=([\d.]+) ", warning)[1])
    joined = write(tee(gap), SNAP_TOLERANCE=tolerance)
    assert abs(gap) < tolerance < abs(gap) + 0.0011 and joined.messages.all() == [] and [1, 2] in sides_of(joined)


def test_arcs_are_noded_before_they_are_stroked():
    east = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (50 0,48 14,30 40),(30 40,60 80,60 0,50 0)))"
    west = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (30 40,-14 48,-50 0),(-50 0,-60 0,-60 80,60 80,30 40)))"
    result = write([DISC, east, west])
    assert sides_of(result) == [[1], [1, 2], [1, 3], [2], [2, 3], [3]] and result.messages.all() == []


def test_repaired_polygon_still_shares_its_arc():
    spiked = ("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-50 0,0 50,50 0),"
              "(50 0,50 90,0 90,5 80,-5 80,0 90,-50 90,-50 0)))")
    result = write([DISC, spiked], ARCS="KEEP")
    (arc,) = (row for row in result.read()["things_lines"] if row["ELEMENT TYPE"] == "ARC")
    assert {arc["left_area"], arc["right_area"]} == {1, 2} and result.messages.warned("repaired", "feature 2")


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("first", ["POLYGON ((0 0,9 0,9 9,0 0))", "LINESTRING (0 0,9 0,9 9,0 0)"])
def test_closed_line_is_collocated_whichever_way_it_runs(first, step):
    ring = [(0, 0), (9, 0), (9, 9), (0, 0)][::step]
    result = write([first, "LINESTRING (%s)" % ",".join(f"{x} {y}" for x, y in ring)], LINE_TOPOLOGY="YES")
    lines = result.read(LAYERS="GEOMETRY")["lines"]
    collocated = [vertices_of(row.geometry) for row in lines if row["colloc_id"]]
    assert [ring[0], *(vertex for part in collocated for vertex in part[1:])] == ring and result.problems() == []


def test_line_between_two_others_does_not_zigzag():
    north, south = (",".join(f"{x} {y}" for x in range(start, 95, 6)) for start, y in ((9, 4), (6, -4)))
    result = write(["LINESTRING (0 0,100 0)", f"LINESTRING ({north})", f"LINESTRING ({south})"], LINE_TOPOLOGY="YES",
                   SNAP_TOLERANCE=5)
    # It may bend out to the first that it meets, and back.
    assert sum(row.geometry.Length() for row in result.read()["things_lines"]) < 100 + 2 * 84 + 4


def test_arc_in_degrees_is_a_circle_on_the_ground(tmp_path):
    wkt = ("CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(444975 5030000,445000 5030025,445025 5030000),"
           "(445025 5030000,444975 5030000)))")
    (tmp_path / "things.csv").write_text(f'WKT,n\n"{wkt}",1\n')
    layer = copy(tmp_path / "things.csv", "-s_srs EPSG:26918 -t_srs EPSG:4269").read()["things_polygons"]
    geometry = layer[0].geometry
    geometry.AssignSpatialReference(layer.crs)
    geometry.TransformTo(crs_of(26918))
    assert all(abs(math.dist(vertex, (445000, 5030000)) - 25) < 0.001 for vertex in vertices_of(geometry))
    assert geometry.GetArea() == pytest.approx(math.pi * 25 ** 2 / 2, abs=0.1)


def test_reversed_line_of_three_vertices_swaps_its_nodes(tmp_path):
    editor = Editor(flawed(), tmp_path / "a.gpkg", FLAWED_NAMES)
    editor.redraw(editor.lines, 2, "LINESTRING Z (100 100 12,100 0 12,0 0 12)")
    line = copy(editor.close(), has_sound_topology=False).read()["g_lines"][1]
    assert (line["start_node"], line["end_node"]) == (2, 1)


def test_gap_of_the_source_is_no_dragged_end(tmp_path):
    editor = Editor(flawed(), tmp_path / "a.gpkg", FLAWED_NAMES)
    editor.drag(editor.lines, {(0, 100): (5, 105)})
    before, after = read(flawed()), copy(editor.close(), has_sound_topology=False).read()
    assert after["g_points"] == before["g_points"] and after["g_lines"][1].wkt == before["g_lines"][1].wkt
    assert (5, 105) in vertices_of(after["g_polygons"][0].geometry)


def test_lines_that_meet_at_two_heights_or_miss_their_node_are_still_followed(tmp_path):
    editor = Editor(flawed(), tmp_path / "a.gpkg", FLAWED_NAMES)
    whole = read(flawed())["g_polygons"][0].geometry
    x = vertices_of(whole).index((100, 0))
    ring = [whole.GetGeometryRef(0).GetGeometryRef(0).GetPoint(i) for i in range(5)]
    cut = [(100, 10, 12), (90, 0, 12)][::1 if ring[x - 1][:2] == (100, 100) else -1]
    ring[x:x + 1] = cut
    editor.redraw(editor.polygons, 1, "POLYGON Z ((%s))" % ",".join("%r %r %r" % vertex for vertex in ring))
    editor.add(editor.polygons, "POLYGON Z ((90 0 12,100 0 12,100 10 12,90 0 12))", like=1)
    result = copy(editor.close(), has_sound_topology=False)
    after = result.read()
    assert len(after["g_lines"]) == 4 and len(after["g_lines_2"]) == 1 and not result.messages.warned("left out")
    assert after["g_lines"][0].wkt == read(flawed())["g_lines"][0].wkt


def test_inserted_vertex_with_no_height_lies_on_the_slope():
    line = shape("LINESTRING Z (0 0 10,2 1 0,8 0 30)")
    line.SetPoint(1, 2, 1, math.nan)
    result = write([line])
    assert result.read()["things_lines"][0].geometry.GetZ(1) == 15 and result.messages.warned("not a number")
