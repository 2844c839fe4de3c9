"""CCOGIF to CCOGIF: whole copies lose nothing, and in the others the geometry wins."""

import dataclasses
import random

import pytest
from osgeo import gdal

from ..makers import cases, grids
from ..makers.ccogif import GRS_1980, Area, Line, Theme, block, physical_records, volume
from .conformance import copy
from .support import SHEET, is_same_surface, read, read_clean, shape, translate

GRID = volume(grids.area_grid(3, vertices=4))
GRID_LAYERS = "grid_points grid_lines grid_polygons"
WHOLE = {
    "sample": SHEET.read_bytes(),
    "three data sets": volume(*cases.varied_volume(), user_records=["FIRST", "", " THIRD"]),
    "REAL": volume(grids.area_grid(3, "REAL")),
    "DMS": volume(grids.area_grid(3, "DMS")),
    "block that lacks parameters": volume(dataclasses.replace(
        cases.two_fields(), projection=block("0300", "LAMBERT CONFORMAL", (49, 77), GRS_1980))),
    "unknown datum": volume(dataclasses.replace(cases.two_fields(), datum="LOCAL")),
    "sides only": volume(cases.one_group(Theme([Line(0, cases.square(0, 0, 9), left=1)]), Theme([Area(1, (1, 1))]))),
}


def edited(source, tmp_path, *statements):
    path = tmp_path / "edited.gpkg"
    translate(source, path)
    dataset = gdal.OpenEx(str(path), gdal.OF_UPDATE)
    for statement in statements:
        dataset.ExecuteSQL(statement)
    return path


def assert_same_shapes(result, source, tolerance=0):
    """Each entity of the source is in the copy, in the same place."""
    assert result.problems() == []
    ours = result.read(LAYERS="GEOMETRY")
    for name, layer in read(source).items():
        for row in layer if name != "entity_metadata" else ():
            found = ours[name.rstrip("_2").split("_")[-1]].where(entity_id=row["entity_id"]).geometry
            if "polygons" in name:
                assert is_same_surface(found, row.geometry, tolerance * found.Boundary().Length())
            else:
                expected = sum(row.geometry.GetPoints(), ())
                assert sum(found.GetPoints(), ()) == pytest.approx(expected, abs=tolerance, rel=0)


@pytest.mark.parametrize("name", WHOLE)
def test_byte_for_byte(name, tmp_path):
    assert copy(WHOLE[name]).content == WHOLE[name]
    assert copy(edited(WHOLE[name], tmp_path)).content == WHOLE[name]


def test_loose_form_comes_back_strict():
    assert copy(b"\r\n".join(physical_records([cases.two_fields()]))).content == volume(cases.two_fields())


def test_accents_come_back_when_asked_for():
    source = GRID.replace(b"AREA 1", b"\xceLE  1")
    assert copy(source, "-dsco ENCODING=ISO-8859-1").content == source


def test_changed_attribute_changes_nothing_else(tmp_path):
    path = edited(GRID, tmp_path, "UPDATE grid_polygons SET NAME = 'EDIT 1' WHERE fid = 1")
    assert copy(path).content == GRID.replace(b"AREA 1", b"EDIT 1")


def test_repairing_a_sound_file_changes_no_feature():
    result = copy(SHEET, "-dsco COORD_TYPE=REAL")
    assert result.messages.all() == [] and result.read() == read_clean(SHEET)


@pytest.mark.parametrize("seed", range(12))
def test_any_filter_leaves_a_sound_file(seed, tmp_path):
    generator = random.Random(seed)
    source = SHEET if seed % 2 else GRID
    layers = [name for name in read(source) if name != "entity_metadata" and generator.random() < 0.9]
    deleted = ",".join(map(str, generator.sample(range(2, 10), 2)))
    arguments = f"-where 'entity_id NOT IN ({deleted})' {' '.join(layers)}"
    translate(source, tmp_path / "filtered.gpkg", arguments)
    assert_same_shapes(copy(source, arguments), tmp_path / "filtered.gpkg")


def test_polygons_alone_get_new_lines_on_the_same_grid():
    result = copy(GRID, "grid_polygons entity_metadata")
    content = result.read()
    assert result.messages.warned("are added", ": 32 (") and result.problems() == []
    # The four corners of the whole are no junctions.
    assert (len(content["grid_points"]), len(content["grid_lines"])) == (16 - 4, 24 - 4)
    assert content["grid_polygons"].metadata["DSHR_X_TYPE"] == "INT"
    for ours, theirs in zip(content["grid_polygons"], read(GRID)["grid_polygons"], strict=True):
        assert ours["entity_id"] == theirs["entity_id"] and is_same_surface(ours.geometry, theirs.geometry)


def test_references_to_metadata_that_is_left_behind_are_cleared_with_a_warning():
    result = copy(GRID, GRID_LAYERS)
    assert result.messages.warned("entity_metadata") and set(result.read()["grid_lines"].column("capture_md")) == {None}


@pytest.mark.parametrize("code, tolerance", [(32189, 1e-4), (4269, 3e-9), (3978, 1e-4)])
def test_reprojection_keeps_ids_and_topology(code, tolerance, tmp_path):
    translate(SHEET, tmp_path / "moved.gpkg", f"-t_srs EPSG:{code}")
    result = copy(SHEET, f"-t_srs EPSG:{code}")
    assert_same_shapes(result, tmp_path / "moved.gpkg", tolerance)
    content = result.read()
    assert content["land_cover_lines"].epsg == code and content["land_cover_lines"][0]["colloc_id"] == 3
    assert {name: len(layer) for name, layer in content.items()} == {
        name: len(layer) for name, layer in read(SHEET).items()}
    assert content["hydrography_polygons"].column("line_ids") == ["[1,2,3]", "[3]"]


@pytest.mark.parametrize("statement", [
    "UPDATE grid_lines SET geom = (SELECT geom FROM grid_lines WHERE fid = 1) WHERE fid = 9",
    "UPDATE grid_lines SET left_area = right_area, right_area = left_area",
    "UPDATE grid_lines SET colloc_id = 1, start_node = 77",
    "UPDATE grid_polygons SET line_ids = '[1,2', inside_x = 0",
    "DELETE FROM grid_lines WHERE fid = 9",
])
def test_geometry_wins_over_stale_topology(statement, tmp_path):
    path = edited(GRID, tmp_path, statement)
    assert_same_shapes(copy(path), path)


def test_edit_off_the_sources_grid_is_not_rounded_to_it(tmp_path):
    path = edited(GRID, tmp_path)
    dataset = gdal.OpenEx(str(path), gdal.OF_UPDATE)
    layer = dataset.GetLayerByName("grid_points")
    feature = layer.GetFeature(1)
    feature.SetGeometry(shape("POINT Z (250000.25 5000000.5 9500.75)"))
    layer.SetFeature(feature)
    del layer, dataset
    result = copy(path)
    assert result.read()["grid_points"][0].wkt == "POINT Z (250000.25 5000000.5 9500.75)" and result.problems() == []


def test_area_that_takes_anothers_shape_is_written_as_drawn(tmp_path):
    path = edited(GRID, tmp_path, "UPDATE grid_polygons SET geom = (SELECT geom FROM grid_polygons WHERE fid = 9) "
                                  "WHERE fid = 1")
    result = copy(path)
    for ours, theirs in zip(result.read()["grid_polygons"], read(path)["grid_polygons"], strict=True):
        assert is_same_surface(ours.geometry, theirs.geometry)
    assert result.problems() == [] and result.messages.warned("no longer bound any area", ": 2 (")


def test_repeated_ids_are_renumbered(tmp_path):
    path = edited(GRID, tmp_path)
    translate(GRID, path, "-append " + GRID_LAYERS)
    result = copy(path)
    assert result.messages.warned("repeat an entity_id") and result.problems() == []
    assert result.read()["grid_polygons"].column("entity_id") == list(range(1, 19))


def test_reversed_collocated_line_keeps_its_direction_without_its_nodes():
    data_set = cases.two_fields()
    data_set.groups[0].themes[1].entities.append(Line(4, [], 2, 1, collocated=1))
    assert copy(volume(data_set), "fields_lines").read()["fields_lines"][3].wkt == "LINESTRING (100 100,100 0)"


def test_copy_through_shapefiles(tmp_path):
    translate(GRID, tmp_path / "shapes", "-f 'ESRI Shapefile'")
    result = copy(tmp_path / "shapes")
    assert_same_shapes(result, GRID)
    assert result.read()["entity_metadata"] == read(GRID)["entity_metadata"]
