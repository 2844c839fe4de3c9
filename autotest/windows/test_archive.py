"""The archive for Windows, under Wine. Start it through scripts/test_under_wine.sh."""

import os
import shlex
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from ..makers import ccogif, grids
from ..ogr.support import PLAN, ROOT, SHEET, read_clean, run
from ..ogr.test_qgis_plugin import BUILD, assert_is_the_drawing, assert_processing_works, write_drawing

WORK = ROOT / "build-windows"


class Windows:
    def __init__(self, top):
        self.top = top / "Caf\u00e9 & Fils \u0141\u00f3d\u017a"
        self.top.mkdir()
        subprocess.run(["unzip", "-q", WORK / "gdal-csd-ccogif-windows.zip", "-d", self.top], check=True)
        self.folder = self.top / "gdal-csd-ccogif"
        (top / "other").mkdir()
        (top / "other/proj.db").write_text("of another PROJ")
        others = {name: self.path(top / "other") for name in ("GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_LIB", "PROJ_DATA")}
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(top), "LANG": "C.UTF-8", "WINEDEBUG": "-all",
                            "WINEPREFIX": str(top / "wine"), "WINEDLLOVERRIDES": "mscoree,mshtml=", "GDAL_SKIP": "GPKG",
                            "GDAL_FILENAME_IS_UTF8": "NO", **others}

    @staticmethod
    def path(path):
        return "Z:" + str(path).replace("/", "\\")

    def run(self, program, *arguments, code=0, typed=""):
        words = [self.path(word) if isinstance(word, Path) else word for word in arguments]
        # Wine's own services would keep a pipe open.
        with open(self.top.parent / "printed", "w+") as printed:
            result = subprocess.run(["wine", program if program == "reg" else self.folder / program, *words],
                                    timeout=300, env=self.environment, input=typed.encode(), stdout=printed,
                                    stderr=printed)
            printed.seek(0)
            text = printed.read()
        assert result.returncode == code, text
        return text


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    made = Windows(tmp_path_factory.mktemp("windows"))
    made.run("ogrinfo.exe", "--version")
    yield made
    subprocess.run(["wineserver", "--kill"], env=made.environment)


@pytest.fixture
def folder(windows, tmp_path):
    made = windows.top / tmp_path.name / "plans & r\u00e9sum\u00e9s"
    made.mkdir(parents=True)
    return made


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_unit_tests(windows):
    shutil.copy(WORK / "project/autotest/unit_tests.exe", windows.folder)
    assert "PASSED" in windows.run("unit_tests.exe", "--gtest_brief=1")


def test_formats(windows, folder):
    for name in ("a.gpkg", "a.shp", "a.geojson", "a.dxf", "a.tab", "a.kml", "a.csv"):
        windows.run("ogr2ogr.exe", folder / name, PLAN, "lines", "-oo", "ARC_TOLERANCE=0.01")
        summary = windows.run("ogrinfo.exe", "-so", "-al", folder / name)
        assert f"Feature Count: {len(read_clean(PLAN)['lines'])}" in summary


LOTS = "SELECT polytype, polyident1, polyident2 FROM polygons WHERE polyident1 <> 'SURROUND'"


@pytest.mark.parametrize("source, driver, arguments", [
    (SHEET, "CCOGIF", []), (SHEET, "CCOGIF", ["-t_srs", "EPSG:4269"]), (SHEET, "CCOGIF", ["-dsco", "MEDIUM=TAPE"]),
    (PLAN, "CCOGIF", ["-dsco", "ARCS=KEEP"]), (PLAN, "CCOGIF", ["polygons", "-dsco", "COORD_TYPE=INT"]),
    (PLAN, "CSD", []), (PLAN, "CSD", ["-t_srs", "EPSG:8031"]), (PLAN, "CSD", ["-sql", LOTS])])
def test_same_bytes_as_on_linux(source, driver, arguments, windows, folder, tmp_path):
    arguments = [*arguments, "-f", driver, "-dsco", "CREATION_DATE=20240315"]
    assert run("ogr2ogr", tmp_path / "out", source, *arguments).returncode == 0
    shutil.copy(source, folder / "out")
    windows.run("ogr2ogr.exe", folder / "out", source, *arguments)
    assert names_in(folder) == ["out"] and (folder / "out").read_bytes() == (tmp_path / "out").read_bytes()


def test_large_write_leaves_no_temporary_file(windows, folder):
    (folder / "in.asc").write_bytes(ccogif.volume(grids.area_grid(80)))
    windows.run("ogr2ogr.exe", "-f", "CCOGIF", folder / "out.asc", folder / "in.asc")
    assert names_in(folder) == ["in.asc", "out.asc"]
    assert [path for path in (windows.top.parent / "wine/drive_c").rglob("*") if path.suffix == ".tmp"] == []


def test_ogrcheck_expands_a_wildcard(windows, folder):
    for name in ("a.csd", "b.csd"):
        shutil.copy(PLAN, folder / name)
    assert windows.run("ogrcheck.exe", folder / "*.csd").count("r\u00e9sum\u00e9s") == 2


def test_drop_on_convert(windows, folder):
    files = [Path(shutil.copy(PLAN, folder / "R&D \u00e9.csd")), Path(shutil.copy(SHEET, folder / "sheet 1.asc"))]
    (folder / "sheet 1.gpkg").write_text("an old one")
    for leftover in ("-wal", ".aux.xml"):
        (folder / f"sheet 1.gpkg{leftover}").write_text("of the old one")
    assert "100 - done" in windows.run("Convert to GeoPackage.exe", *files)
    assert len(names_in(folder)) == 4
    for path in files:
        before, after = read_clean(path, VALIDATE="YES"), read_clean(path.with_suffix(".gpkg"))
        assert set(after.pop("layer_styles").column("f_table_name")) == set(before)
        assert {name: (len(layer), layer.epsg) for name, layer in after.items()} == {
            name: (len(layer), layer.epsg) for name, layer in before.items()}


def test_drop_on_check(windows, folder):
    (folder / "R&D \u00e9.csd").write_text(PLAN.read_text().replace('"101"', '"LOT 101"'))
    # In place of a browser, a program that keeps the page that it is given.
    opened = windows.top.parent / "opened.html"
    windows.run("reg", "add", r"HKCR\.html", "/ve", "/d", "page", "/f")
    windows.run("reg", "add", r"HKCR\page\shell\open\command", "/ve", "/d",
                f'cmd.exe /c copy "%1" "{windows.path(opened)}"', "/f")
    windows.run("Check.exe", folder / "R&D \u00e9.csd", code=1)
    for _ in range(100):
        time.sleep(0 if opened.exists() and opened.stat().st_size else 0.1)
    assert "LOT 101" in opened.read_text() and names_in(folder) == ["R&D \u00e9.csd", "R&D \u00e9.csd.html"]


def test_drop_a_drawing_on_make_csd(windows, folder):
    write_drawing(folder / "lots \u00e9.dxf")
    assert "no grid was given" in windows.run("Make CSD.exe", folder / "lots \u00e9.dxf", code=2)
    # The CAD layers are listed as EASE'T, FRAME, LOTS and NUMBERS.
    printed = windows.run("Make CSD.exe", folder / "lots \u00e9.dxf", typed="Perth\nMGA2020-50\n9\n3, 4\n1\n\n")
    assert "expected a grid" in printed and "expected numbers from 1 to 4" in printed
    assert_is_the_drawing(folder / "lots \u00e9.csd")
    assert names_in(folder) == ["lots \u00e9.csd", "lots \u00e9.csd.html", "lots \u00e9.dxf"]


@pytest.mark.parametrize("name", ["lots.shp", "lots.gpkg"])
def test_drop_polygons_on_make_csd(name, windows, folder):
    assert run("ogr2ogr", folder / name, PLAN, "-sql", LOTS + " AND polytype = 'F'").returncode == 0
    (folder / "lots.csd").write_text("the only copy")
    assert "Which grid" not in windows.run("Make CSD.exe", folder / name)
    assert (folder / "lots.csd").read_text() == "the only copy"
    assert len(read_clean(folder / "lots_2.csd")["polygons"]) == 10


def test_qgis_plugin_with_its_own_programs(windows, tmp_path):
    """QGIS for Linux runs them, through a script for each."""
    subprocess.run(["unzip", "-q", WORK / "csd_ccogif-qgis-windows.zip", "-d", tmp_path], check=True)
    variables = shlex.join(f"{name}={value}" for name, value in windows.environment.items())
    for name in ("ogrconvert", "ogrcheck"):
        (tmp_path / name).write_text(
            f'#!/bin/sh\nexec env {variables} wine "{tmp_path}/csd_ccogif/bin/{name}.exe" "$@"\n')
        (tmp_path / name).chmod(0o755)
    assert_processing_works(tmp_path, BUILD, tmp_path)
