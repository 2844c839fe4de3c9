"""A drawing becomes a plan with the archive for Windows, which has no SpatiaLite."""

import random

from ..ogr.drawings import OPTIONS, assert_has_just, draw, random_polygons
from ..ogr.support import read_clean
from .test_archive import folder, windows  # noqa: F401


def test_random_subdivision(windows, folder):  # noqa: F811
    polygons = random_polygons(1)
    (folder / "a.dxf").write_text(draw(polygons, True, random.Random(1)))
    windows.run("ogr2ogr.exe", folder / "a.csd", folder / "a.dxf", "--config", "OGR_ARC_STEPSIZE", "0.1",
                *OPTIONS.split())
    assert_has_just(read_clean(folder / "a.csd"), polygons)
    assert "no errors" in windows.run("ogrcheck.exe", folder / "a.csd")
