"""cmake --install, into a scratch folder."""

import os
import subprocess
from pathlib import Path

import pytest

from .support import PLAN, SHEET

BUILD = Path(os.environ.get("GDAL_DRIVER_PATH", "")).parent
pytestmark = pytest.mark.skipif(not (BUILD / "cmake_install.cmake").exists(), reason="the plugins are not a build's")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("destdir")
    # The list of a real install is what removes it again, and may belong to root.
    subprocess.run(["cmake", "--install", BUILD, "--component", "Unspecified"], check=True, stdout=subprocess.DEVNULL,
                   env={**os.environ, "DESTDIR": str(folder)})
    return {path.name: path for path in folder.rglob("*")}


def test_docs_and_styles_are_installed(installed):
    assert {"README.md", "csd.md", "samples.png", "csd_polygons.qml", "sheet.asc"} <= set(installed)


def test_qgis_plugin_is_installed_with_its_programs(installed):
    assert installed["metadata.txt"].match("share/qgis/python/plugins/csd_ccogif/metadata.txt")
    assert installed["ogrconvert"].parent == installed["ogrcheck"].parent and "csd_ccogif-qgis.zip" in installed


@pytest.mark.parametrize("name, sample", [("CSD", PLAN), ("CCOGIF", SHEET)])
def test_installed_plugin_works_and_exports_only_its_entry(installed, name, sample):
    plugin = installed[f"ogr_{name}.so"]
    assert f"driver `{name}'" in subprocess.run(["ogrinfo", "-ro", sample], stdout=subprocess.PIPE, text=True,
                                                env={**os.environ, "GDAL_DRIVER_PATH": str(plugin.parent)}).stdout
    symbols = subprocess.run(["nm", "-D", "--defined-only", plugin], stdout=subprocess.PIPE, text=True, check=True)
    assert [line.split()[-1] for line in symbols.stdout.splitlines()] == [f"RegisterOGR{name}"]
