"""Files that releases 0.1 (commit 8588b0f) and 0.2 (commit 3771070) wrote. They are never made again."""

import pytest

from .conformance import copy
from .support import ROOT, SHEET, is_same_surface, read_clean, shape, translate

RELEASED = ROOT / "autotest/data/release_0.1"
SECOND = ROOT / "autotest/data/release_0.2"


def test_overlapping_polygons():
    content = read_clean(RELEASED / "overlapping.asc", VALIDATE="YES")
    for row, (west, east) in zip(content["lots_polygons"], [(0, 10), (10, 20), (0, 20)], strict=True):
        assert is_same_surface(row.geometry, shape(f"POLYGON (({west} 0,{east} 0,{east} 10,{west} 10,{west} 0))"))
    assert content["lots_polygons"].column("name") == ["west", "east", "both"] and content["problems"] == []


def test_degrees():
    content = read_clean(RELEASED / "degrees.asc")
    assert content["places_lines"][0].wkt == "LINESTRING (-75.5 45.25,-75.125 45.5)"
    assert (content["places_points"].epsg, content["places_points"][0]["name"]) == (4269, "tower")


def test_wkt_in_user_records():
    points = read_clean(RELEASED / "wkt.asc")["atlas_points"]
    assert (points.epsg, points[0].wkt) == (3978, "POINT (1500000.125 -200000.5)")


@pytest.mark.parametrize("name", ["overlapping.asc", "degrees.asc", "wkt.asc"])
def test_copy_is_the_same(name):
    assert copy(RELEASED / name).content == (RELEASED / name).read_bytes()


def test_geopackage_copies_back():
    assert copy(RELEASED / "sheet.gpkg").content == SHEET.read_bytes()


@pytest.mark.parametrize("name, original", [("sheet.gpkg", SHEET), ("reel.tap", SHEET),
                                            ("flawed.gpkg", SECOND / "flawed.asc")])
def test_sheet_of_the_second_release_copies_back(name, original):
    result = copy(SECOND / name, has_sound_topology=False)
    assert result.content == original.read_bytes() and result.messages.all() == []


@pytest.mark.parametrize("name", ["plan.csd", "plan.gpkg"])
def test_plan_of_the_second_release_copies_back(name, tmp_path):
    assert translate(SECOND / name, tmp_path / "a.csd").all() == []
    assert (tmp_path / "a.csd").read_bytes() == (SECOND / "plan.csd").read_bytes()
