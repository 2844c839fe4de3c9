"""Runs the blocks of doc/recipes.md."""

import re
import shutil
import subprocess
import sys
import zipfile

import pytest

from ..makers import cases
from ..makers.ccogif import volume
from .conformance import assert_conforms
from .support import PLAN, ROOT, SHEET, read_clean

SECTIONS = dict(re.findall(r"(?ms)^## (.*?)\n(.*?)(?=^## |\Z)", (ROOT / "doc/recipes.md").read_text()))


@pytest.fixture
def cook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("plan.csd", "plans/a.csd", "plans/b.csd", "sheet.asc", "sheets/b.asc"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(PLAN if name.endswith(".csd") else SHEET, name)

    def run(title, status=0):
        printed = ""
        for language, code in re.findall(r"(?s)```(\w+)\n(.*?)```", SECTIONS[title]):
            done = subprocess.run(["bash", "-ec", code] if language == "sh" else [sys.executable, "-c", code],
                                  capture_output=True, text=True)
            assert done.returncode == status and "ERROR" not in done.stderr, done.stderr
            printed += done.stdout
        return printed

    return run


def test_every_recipe_is_run_here():
    own_text = (ROOT / "autotest/ogr/test_recipes.py").read_text()
    assert [title for title, text in SECTIONS.items() if "```" in text and f'cook("{title}"' not in own_text] == []


def test_shapefile(cook):
    cook("A plan to Shapefile, with millimetre arcs")
    for lot in read_clean("plan_shp")["polygons"]:
        assert lot.geometry.GetArea() / 0.999746 ** 2 == pytest.approx(lot["area"], abs=0.6)


def test_folder_of_plans(cook):
    cook("A folder of plans into one GeoPackage")
    assert read_clean("lots.gpkg")["lots"].column("plan") == ["a"] * 11 + ["b"] * 11


def test_folder_of_sheets(cook, tmp_path):
    (tmp_path / "sheets/a.asc").write_bytes(volume(cases.two_fields()))
    cook("A folder of sheets into one GeoPackage")
    areas = read_clean("sheets.gpkg")["polygons"]
    assert (areas.column("COUNT")[0], areas.column("SPECIES")[-1], len(areas), areas.epsg) == (7, "PINE", 5, 4269)
    assert areas[-1].geometry.GetEnvelope3D()[4:] == (120, 120)


def test_zipped_sheet(cook):
    with zipfile.ZipFile("sheet.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write("sheet.asc")
    cook("A zipped sheet")
    assert read_clean("sheet.gpkg")["hydrography_polygons"].column("NAME") == ["SAMPLE LAKE", "PINE ISLAND"]


def test_walking_topology(cook):
    assert cook("Walking topology from Python") == "1 nothing\n2 nothing\n3 PINE ISLAND\n"


def test_checking_a_plan(cook, tmp_path):
    assert cook("Checking a plan from a script") == ""
    (tmp_path / "plan.csd").write_bytes(PLAN.read_bytes().replace(b"20240315", b"20240230"))
    assert cook("Checking a plan from a script", status=1).startswith("line 2: error: header:")


def test_writing(cook, tmp_path):
    cook("Writing CCOGIF")
    for name in ("lots.asc", "lake.asc"):
        assert_conforms((tmp_path / name).read_bytes())
    assert len(read_clean("lots.asc")["cadastre_polygons"]) == 11
    assert read_clean("lake.asc")["hydrography_polygons"].where(NAME="SAMPLE LAKE")["capture_md"] == 1
