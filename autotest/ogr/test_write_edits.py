"""An edit changes only what was edited, and merged layers and sheets keep what is their own."""

import dataclasses
import shutil

import pytest

from ..makers import cases
from ..makers.ccogif import Area, Line, Point, Theme, volume
from .conformance import copy, written
from .support import SHEET, outside, read, run, translate
from .test_write_copies import WHOLE, edited


def flawed():
    """A line misses its node, one is on the wrong side of its area, an inside point is outside, and two lines meet at
    different heights."""
    return volume(cases.one_group(
        Theme([Point(1, (0, 0, 10), [1, 2]), Point(2, (100, 100, 10), [1, 2]), Point(3, (500, 500, 10))]),
        Theme([Line(1, [(3, 0, 10), (0, 100, 10), (100, 100, 10)], 1, 2, right=1),
               Line(2, [(0, 0, 12), (100, 0, 12), (100, 100, 12)], 1, 2, right=1)]),
        Theme([Area(1, (300, 50, 10), [2, 1])])))


@pytest.mark.parametrize("source, table, gone", [(flawed, "g_points", 3), (
    lambda: outside("data/ccogif/appendix_b.asc").read_bytes(), "building_structure_points", None)])
def test_deleting_one_point_changes_nothing_else(source, table, gone, tmp_path):
    expected = read(source())
    gone = gone or expected[table][0]["entity_id"]
    result = copy(edited(source(), tmp_path, f"DELETE FROM {table} WHERE entity_id = {gone}"), has_sound_topology=False)
    expected[table].remove(expected[table].where(entity_id=gone))
    assert result.read() == expected and result.messages.all() == []


def test_what_is_rebuilt_is_counted(tmp_path):
    result = copy(edited(volume(cases.two_fields()), tmp_path, "DELETE FROM fields_lines WHERE entity_id = 2"))
    assert result.messages.warned("areas have their list of lines rebuilt: 1 (feature 1")
    assert result.messages.warned("points have their list", ": 2 (") and result.messages.warned("are added", ": 1 (")


def test_flaw_of_an_edited_entity_is_repaired(tmp_path):
    result = copy(edited(flawed(), tmp_path, "UPDATE g_polygons SET inside_x = 301"), has_sound_topology=False)
    assert result.messages.warned("new inside point") and result.messages.warned("lines have nodes, areas", ": 1 (")
    assert result.read(VALIDATE="YES")["problems"].column("rule") == ["node-gap"]


@pytest.mark.parametrize("layers", ["GROUP", "GEOMETRY"])
@pytest.mark.parametrize("name", WHOLE)
def test_merged_layers_go_back(name, layers, tmp_path):
    translate(WHOLE[name], tmp_path / "source.asc", "-f CCOGIF")
    assert run("ogr2ogr", tmp_path / "a.gpkg", tmp_path / "source.asc", "-oo", f"LAYERS={layers}").returncode == 0
    assert copy(tmp_path / "a.gpkg").content == WHOLE[name]


def test_value_in_another_themes_column_is_kept(tmp_path):
    run("ogr2ogr", tmp_path / "a.gpkg", SHEET, "-oo", "LAYERS=GEOMETRY")
    run("ogrinfo", tmp_path / "a.gpkg", "-sql", "UPDATE lines SET NAME = 'TOP' WHERE entity_id = 6")
    assert copy(tmp_path / "a.gpkg").read()["hypsography_lines"][0]["NAME"] == "TOP"


@pytest.fixture
def sheets(tmp_path):
    for name in ("east", "west"):
        data_set = dataclasses.replace(cases.two_fields(), user_records=[f"NOTE OF THE {name}"])
        (tmp_path / f"{name}.asc").write_bytes(volume(data_set).replace(b"AGENCY 1", f"FROM{name}".encode()))
    return [tmp_path / "east.asc", tmp_path / "west.asc"]


def test_sheets_merged_by_ogrmerge(sheets, tmp_path):
    program = shutil.which("ogrmerge.py") or shutil.which("ogrmerge") or pytest.skip("there is no ogrmerge")
    assert run(program, "-f", "CCOGIF", "-o", tmp_path / "both.asc", *sheets).returncode == 0
    content = written(tmp_path / "both.asc", None).read()
    assert [layer.column("agency") for layer in content.values() if not layer.crs] == [["FROMeast"], ["FROMwest"]]
    assert [layer.column("entity_id") for name, layer in content.items() if "points" in name] == [[1, 2], [1, 2]]


def test_sheets_merged_in_a_geopackage(sheets, tmp_path):
    for sheet in sheets:
        for name in read(sheet):
            translate(sheet, tmp_path / "both.gpkg", f"-append {name} -nln {sheet.stem}_{name}")
    content = copy(tmp_path / "both.gpkg").read()
    assert [content.metadata[f"DATA_SET_{i}_UFLR_1"] for i in (1, 2)] == ["NOTE OF THE east", "NOTE OF THE west"]
    assert [layer.column("agency") for layer in content.values() if not layer.crs] == [["FROMeast"], ["FROMwest"]]
