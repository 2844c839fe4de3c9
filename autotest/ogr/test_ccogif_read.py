"""The CCOGIF driver's layers, fields and geometry."""

import dataclasses
import random
import subprocess

import pytest
from osgeo import ogr

from ..makers import cases
from ..makers.cases import one_area, one_group, square
from ..makers.ccogif import Area, DataSet, Group, Line, Point, Theme, volume
from .support import SHEET, is_same_surface, read, read_clean, shape, translate

COMMON = ["entity_id", "feat_code", "capture_md", "revise_md"]


def changed(data_set, **values):
    return volume(dataclasses.replace(data_set, **values))


def test_layer_names():
    point = Theme([Point(0, (0, 0))])
    data_set = DataSet([Group("B\u00c2TIMENT / STRUCTURE", [point, point]), Group("Batiment-structure", [point]),
                        Group("***", [Theme([Line(0, [(0, 0), (1, 1)])])])])
    assert list(read_clean(volume(data_set))) == ["batiment_structure_points", "batiment_structure_points_2",
                                                  "batiment_structure_points_3", "group_lines", "entity_metadata"]


def test_fields_and_values():
    content = read_clean(volume(cases.two_fields()))
    points, lines, areas = (content[f"fields_{kind}"] for kind in ("points", "lines", "polygons"))
    assert list(points.fields) == [*COMMON, "angle", "line_ids"]
    assert list(lines.fields) == [*COMMON, "colloc_id", "start_node", "end_node", "left_area", "right_area"]
    assert list(areas.fields.items())[4:] == [
        ("line_ids", "String"), ("inside_x", "Real"), ("inside_y", "Real"), ("inside_z", "Real"), ("NAME", "String"),
        ("COUNT", "Integer64"), ("DEPTH", "Real"), ("BEARING", "Real"), ("SEEN", "Date")]
    assert areas.widths["NAME"] == 12
    assert list(points[1].values())[:6] == [2, None, 1, None, 30.5, "[1,2,3]"]
    assert list(lines[0].values())[:9] == [1, "AB 1", 1, None, None, 1, 2, 1, 2]
    assert list(areas[0].values())[4:13] == ["[1,2]", 50, 50, None, "WEST", 7, -1.25, -12.51, "1986/03/26"]
    assert list(areas[1].values())[4:13] == ["[3,1]", 150, 50, *[None] * 6]
    assert (points.type, lines.type, areas.type) == (ogr.wkbPoint, ogr.wkbLineString, ogr.wkbMultiPolygon)


def test_clashing_attribute_names_get_a_suffix_and_reach_a_geopackage(tmp_path):
    names = ["FID", "Geom", "ANGLE", "name", "NAME", ""]
    source = volume(one_group(Theme([Point(1, (0, 0), values=range(6))], [(name, "INT", 0) for name in names])))
    assert translate(source, tmp_path / "out.gpkg").all() == []
    row = read(tmp_path / "out.gpkg")["g_points"][0]
    assert [row[name] for name in ("FID_2", "Geom_2", "ANGLE_2", "name", "NAME_2", "attribute_6")] == [*range(6)]


def test_headers_are_metadata():
    content = read_clean(SHEET)
    assert {"VDR_VOLUME_ID": "SAMPLE", "VDR_CREATION_DATE": "19940602", "VDR_COUNTRY": "CANADA",
            "UFLR_1": "A MADE-UP MAP SHEET."}.items() <= content.metadata.items()
    assert {"DSHR_NAME": "SAMPLE SHEET", "DSHR_ZONE": "18", "DSHR_X_ORIGIN": "480000", "GROUP_NAME": "ROAD/RAILWAY",
            "ATTRIBUTE_2_NAME": "LANES", "ATTRIBUTE_2_TYPE": "INT",
            }.items() <= content["road_railway_lines"].metadata.items()
    (record,) = content["entity_metadata"]
    assert [record[name] for name in ("md_id", "agency", "src_date", "capt_date", "accuracy_y", "spec_qc")] == [
        1, "AGENCY 1", "1990/01/02", "1992/05/06", 12.5, None]


def test_each_data_set_has_its_own_names_and_crs():
    content = read_clean(volume(*cases.varied_volume()))
    assert [content[name].epsg for name in ("old_sheet_fields_lines", "new_sheet_same_name_points_2",
                                            "atlas_places_points")] == [32084, 26918, 4269]
    assert content["old_sheet_entity_metadata"].column("md_id") == [9, 1]


@pytest.mark.parametrize("unit, metres", [("METRES", 1), ("M\u00c8TRES", 1), ("FEET", 0.3048), ("PIEDS", 0.3048),
                                          ("centimetres", 0.01), ("CENTIM\u00c8TRES", 0.01), ("KM", 1000)])
@pytest.mark.parametrize("kind", ["INT", "REAL"])
def test_origin_and_units(unit, metres, kind):
    source = changed(one_group(Theme([Point(1, (25, -50, 10))])), units=(unit, unit, unit + " ASL"), origin=(100, 200),
                     types=(kind, kind, kind))
    assert read_clean(source)["g_points"][0].geometry.GetPoint() == pytest.approx(
        (125 * metres, 150 * metres, 10 * metres), rel=1e-15)


def test_unknown_unit_is_warned_of():
    assert read(changed(cases.two_fields(), units=("CUBITS", "CUBITS", "METRES"))).messages.warned("CUBITS")


def test_x_and_y_may_differ_in_type():
    source = changed(one_group(Theme([Line(1, [(1, 2.5), (3, -4.5)])])), types=("INT", "REAL", "INT"))
    assert read_clean(source)["g_lines"][0].geometry.GetPoints() == [(1, 2.5), (3, -4.5)]


@pytest.mark.parametrize("flag, z, wkt", [("T", 0, "POINT Z (1 2 0)"), ("F", 0, "POINT (1 2)"), ("U", 0, "POINT (1 2)"),
                                          ("U", 5, "POINT Z (1 2 5)"), ("T", -9999, "POINT (1 2)")])
def test_dimension(flag, z, wkt):
    source = changed(one_group(Theme([Point(1, (1, 2, z))])), flags=flag + "F" * 7)
    assert read_clean(source)["g_points"][0].wkt == wkt


def test_heights_under_the_flag_f_are_not_dropped_without_a_word():
    assert read(changed(one_group(Theme([Point(1, (1, 2, 3))])), flags="F" * 8)).messages.warned("3D flag")


def test_collocated_line_runs_from_its_own_start_node_even_through_a_chain():
    data_set = DataSet([
        Group("A", [Theme([Line(7, [], 2, 1, collocated=5), Line(8, [], 1, 2, collocated=7)])]),
        Group("B", [Theme([Point(1, (0, 0)), Point(2, (9, 0))]), Theme([Line(5, [(0, 0), (4, 4), (9, 0)], 1, 2)])]),
    ])
    assert [row.wkt for row in read_clean(volume(data_set))["a_lines"]] == ["LINESTRING (9 0,4 4,0 0)",
                                                                            "LINESTRING (0 0,4 4,9 0)"]


@pytest.mark.parametrize("cleared", [{"lines": ()}, {"left": 0, "right": 0}, {"start": 0, "end": 0}])
def test_either_kind_of_topology_gives_the_polygons(cleared):
    data_set = cases.two_fields()
    for entity in data_set.entities():
        vars(entity).update({name: value for name, value in cleared.items() if hasattr(entity, name)})
    west, east = read_clean(volume(data_set))["fields_polygons"]
    assert is_same_surface(west.geometry, shape("POLYGON ((0 0,100 0,100 100,0 100,0 0))"))
    assert is_same_surface(east.geometry, shape("POLYGON ((100 0,200 0,200 100,100 100,100 0))"))


def test_polygon_takes_the_node_and_the_line_keeps_its_end():
    data_set = cases.two_fields()
    data_set.groups[0].themes[1].entities[0].vertices = [(103, 2), (100, 100)]
    content = read_clean(volume(data_set))
    assert content["fields_lines"][0].wkt == "LINESTRING (103 2,100 100)"
    assert [row.geometry.GetArea() for row in content["fields_polygons"]] == [10000, 10000]


@pytest.mark.parametrize("rings, area, parts", [
    ([square(0, 0, 10), square(2, 2, 2)], 96, 1),
    ([square(0, 0, 10), [(0, 0), (4, 2), (2, 4), (0, 0)]], 94, 1),
    ([square(0, 0, 10), square(2, 2, 2), square(4, 4, 2)], 92, 1),
    ([square(0, 0, 10), square(10, 10, 5)], 125, 2),
    ([square(0, 0, 10), square(2, 2, 6), square(4, 4, 2)], 68, 2),
    ([square(0, 0, 10), [(0, 0), (6, 4), (10, 10), (4, 6), (0, 0)]], 80, 2),
], ids=["hole", "hole touches shell", "holes touch", "shells touch", "island in hole", "hole cuts in two"])
def test_rings_in_any_order_and_direction_give_valid_polygons(rings, area, parts):
    for seed in range(8):
        generator = random.Random(seed)
        segments = [generator.sample(pair, 2) for ring in rings for pair in zip(ring, ring[1:])]
        generator.shuffle(segments)
        polygon = read_clean(volume(one_area(*segments)))["g_polygons"][0].geometry
        assert (polygon.IsValid(), polygon.GetArea(), polygon.GetGeometryCount()) == (True, area, parts)


@pytest.mark.parametrize("listed", [(), (1, 2), (1, 2, 2)])
def test_line_with_the_area_on_both_sides(listed):
    lines = [Line(1, square(0, 0, 10), left=1), Line(2, [(0, 0), (5, 5)], left=1, right=1)]
    polygon = read_clean(volume(one_group(Theme(lines), Theme([Area(1, (1, 2), listed)]))))["g_polygons"][0]
    assert polygon.wkt == "MULTIPOLYGON (((0 0,0 10,10 10,10 0,0 0)))"


@pytest.mark.parametrize("listed, cause", [([1], "does not close"), ([1, 99], "not in the data set")])
def test_broken_area_keeps_its_attributes(listed, cause):
    data_set = cases.two_fields()
    data_set.groups[0].themes[2].entities[0].lines = listed
    content = read(volume(data_set))
    broken, sound = content["fields_polygons"]
    assert (broken["NAME"], broken.geometry, sound.geometry.GetArea()) == ("WEST", None, 10000)
    assert content.messages.warned("area 1", cause)


def test_hole_on_a_slope_is_still_a_hole_in_a_shapefile(tmp_path):
    rings = [[(x, y, x) for x, y in ring] for ring in (square(0, 0, 10), square(2, 2, 2))]
    (tmp_path / "in.asc").write_bytes(volume(one_area(*rings)))
    subprocess.run(["ogr2ogr", tmp_path / "out.shp", tmp_path / "in.asc", "g_polygons"], check=True)
    assert read(tmp_path / "out.shp")["out"][0].geometry.GetArea() == 96


def test_rings_of_another_source_are_still_rewound_beside_ours(tmp_path):
    (tmp_path / "other.csv").write_text('WKT,n\n"POLYGON ((0 0,9 0,9 9,0 9,0 0),(1 1,1 2,2 2,2 1,1 1))",1\n')
    layers = "".join(f'<OGRVRTLayer name="{name}"><SrcDataSource>{path}</SrcDataSource></OGRVRTLayer>'
                     for name, path in (("land_cover_polygons", SHEET), ("other", tmp_path / "other.csv")))
    (tmp_path / "both.vrt").write_text(f"<OGRVRTDataSource>{layers}</OGRVRTDataSource>")
    subprocess.run(["ogr2ogr", tmp_path / "out", tmp_path / "both.vrt"], check=True, capture_output=True)
    assert read(tmp_path / "out")["other"][0].geometry.GetArea() == 80


def test_merged_layers():
    by_theme, by_group, by_geometry = (read_clean(SHEET, LAYERS=way) for way in ("THEME", "GROUP", "GEOMETRY"))
    assert set(by_theme) - set(by_group) == {"hydrography_lines_2"}
    assert by_group["hydrography_lines"].column("NAME") == [None, None, None, "OUTLET CREEK"]
    assert list(by_geometry) == ["points", "lines", "polygons", "entity_metadata"]
    for row in [*by_geometry["points"], *by_geometry["lines"], *by_geometry["polygons"]]:
        assert by_theme[row["theme"]].where(entity_id=row["entity_id"]).items() <= row.items()
        assert row["data_group"] == by_theme[row["theme"]].metadata["GROUP_NAME"]


@pytest.mark.parametrize("first, second, merged, values", [
    (("INT", 0, 999999999999999), ("REAL", 0, 0.5), "Real", [999999999999999, 0.5]),
    (("INT", 0, -12), ("CHAR", 2, "AB"), "String", ["-12", "AB"]),
    (("REAL", 0, 1.234567891e-7), ("DATE", 0, "19860326"), "String", ["1.234567891e-07", "1986-03-26"]),
    (("CHAR", 2, "AB"), ("CHAR", 5, "ABCDE"), "String", ["AB", "ABCDE"]),
])
def test_attributes_of_one_name_merge_without_loss(first, second, merged, values):
    themes = [Theme([Point(0, (0, 0), values=[value])], [("V", kind, width)]) for kind, width, value in (first, second)]
    layer = read_clean(volume(one_group(*themes)), LAYERS="GROUP")["g_points"]
    assert (layer.fields["V"], layer.column("V")) == (merged, values)
    assert merged != "String" or layer.widths["V"] >= max(map(len, values))
