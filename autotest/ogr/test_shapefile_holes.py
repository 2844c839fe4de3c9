"""Polygons with holes reach a Shapefile valid, by whatever road. GEOS is the judge."""

import json

import pytest

from ..makers import cases
from ..makers.ccogif import volume
from .support import SHEET, read, run


def polygons_after(target, *arguments):
    done = run("ogr2ogr", target, *arguments)
    assert done.returncode == 0, done.stderr
    return [row.geometry for layer in read(target).values() for row in layer]


@pytest.mark.parametrize("arguments", [[], ["-t_srs", "EPSG:32189"], ["-t_srs", "EPSG:4269"]])
def test_hole_in_a_polygon_whose_z_varies(arguments, tmp_path):
    shell, hole = ([(x, y, x % 7 + y % 5) for x, y in cases.square(*place)] for place in ((0, 0, 99), (11, 11, 33)))
    (tmp_path / "a.asc").write_bytes(volume(cases.one_area(shell, hole)))
    (polygon,) = polygons_after(tmp_path / "a.shp", tmp_path / "a.asc", "g_polygons", *arguments)
    assert polygon.IsValid() and (polygon.GetGeometryName(), polygon.GetGeometryCount()) == ("POLYGON", 2)


@pytest.mark.parametrize("arguments", [
    ["hydrography_polygons", "-ct", "+proj=axisswap +order=2,1"],
    ["hydrography_polygons", "-t_srs", "+proj=utm +zone=18 +datum=NAD83 +axis=wnu"],
    ["-dialect", "SQLite", "-sql", "SELECT ST_ForcePolygonCCW(geometry) FROM hydrography_polygons"],
], ids=["axis swap", "mirror", "SQL"])
def test_rings_that_are_turned_round(arguments, tmp_path):
    lake, _ = polygons_after(tmp_path / "a.shp", SHEET, *arguments)
    assert lake.IsValid() and (lake.GetGeometryName(), lake.GetGeometryCount()) == ("POLYGON", 2)


def test_another_source_in_the_same_job(tmp_path):
    rings = [cases.square(-75, 45, 0.5), cases.square(-74.9, 45.1, 0.1)[::-1]]
    (tmp_path / "other.json").write_text(json.dumps({"type": "Polygon", "coordinates": rings}))
    layers = (f'<OGRVRTWarpedLayer><OGRVRTLayer name="{name}"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
              "<TargetSRS>EPSG:26918</TargetSRS></OGRVRTWarpedLayer>"
              for name, source in (("hydrography_polygons", SHEET), ("other", tmp_path / "other.json")))
    (tmp_path / "both.vrt").write_text(f"<OGRVRTDataSource>{''.join(layers)}</OGRVRTDataSource>")
    polygons = polygons_after(tmp_path / "shapes", "-f", "ESRI Shapefile", tmp_path / "both.vrt")
    assert len(polygons) == 3 and all(polygon.IsValid() for polygon in polygons)


@pytest.mark.parametrize("is_in_file", [False, True])
def test_another_source_named_in_sql(is_in_file, tmp_path):
    rings = [cases.square(-75, 45, 0.5), cases.square(-74.9, 45.1, 0.1)[::-1]]
    (tmp_path / "other.json").write_text(json.dumps({"type": "Polygon", "coordinates": rings}))
    statement = f"SELECT * FROM '{tmp_path}/other.json' .other"
    (tmp_path / "a.sql").write_text(statement)
    (polygon,) = polygons_after(tmp_path / "a.shp", SHEET, "-sql", f"@{tmp_path}/a.sql" if is_in_file else statement)
    assert polygon.IsValid() and (polygon.GetGeometryName(), polygon.GetGeometryCount()) == ("POLYGON", 2)
