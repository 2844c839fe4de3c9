"""After a write the file is complete or absent."""

import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from osgeo import gdal, ogr

from ..makers import grids
from ..makers.ccogif import volume
from .conformance import add_feature, add_layer, copy, create, new_path, write, written
from .support import SHEET, listening, read


@pytest.mark.parametrize("kind, value", [
    (ogr.OFTInteger64, 10 ** 15), (ogr.OFTInteger64, -2 ** 63), (ogr.OFTReal, 1e100), (ogr.OFTReal, 1e-100),
    (ogr.OFTReal, float("inf")), (ogr.OFTDate, "2021/02/30"),
])
def test_value_that_does_not_fit_names_its_feature(kind, value):
    result = write([("POINT (1 2)", None), ("POINT (1 2)", value)], [("size", kind)])
    assert len(result.read()["things_points"]) == 1
    assert result.messages.failed("layer 'things', feature 2", "'size'", "does not fit")


@pytest.mark.parametrize("wkt, crs", [("POINT (1e300 0)", 26918), ("MULTIPOINT Z (0 0 0,0 0 1e999)", 26918),
                                      ("POINT (500000 5000000)", 4269)])
def test_geometry_that_does_not_fit_names_its_feature(wkt, crs):
    result = write(["POINT (1 2)", wkt], crs=crs)
    assert len(result.read()["things_points"]) == 1 and result.messages.failed("feature 2")


def test_caller_may_go_on_after_a_refused_feature():
    path = new_path()
    with listening() as heard:
        dataset = create(path)
        layer = add_layer(dataset)
        assert add_feature(layer, "MULTIPOINT (1 1,1e300 0)") != 0 and add_feature(layer, "POINT (2 2)") == 0
        del layer, dataset
    assert [row.wkt for row in written(path, heard).read()["things_points"]] == ["POINT (2 2)"]


def test_skipfailures_passes_over_a_last_bad_feature(tmp_path):
    source = tmp_path / "places.csv"
    source.write_text('WKT,n\n"POINT (1 2)",a\n"POINT (900 2)",b\n')
    assert copy(source, "-a_srs EPSG:4269 -skipfailures").read()["places_points"].column("n") == ["a"]


@pytest.mark.parametrize("options, crs", [
    ({"ORIGIN": "1"}, 26918), ({"ORIGIN": "500000,0"}, 4269), ({"CREATION_DATE": "20230230"}, 26918),
    ({"COORD_TYPE": "FLOAT"}, 26918), ({"COORD_TYPE": "DMS"}, 26918), ({"COORD_TYPE": "INT"}, 4269),
    ({"ENCODING": "CP850"}, 26918), ({"VDR_VOLUME_ID": "x" * 41}, 26918),
])
def test_senseless_option_is_refused_before_any_feature(options, crs):
    result = write([], crs=crs, **options)
    assert result.content is None and next(iter(options)) in result.messages.errors[0]


def test_nothing_to_write_is_an_error():
    result = write([None])
    assert result.content is None and result.messages.failed("cannot be empty")
    assert result.messages.warned("no geometry")


def test_missing_folder_is_refused_at_once(tmp_path):
    with listening() as heard:
        assert create(tmp_path / "absent/out.asc") is None
    assert heard.failed("absent/out.asc", "cannot create")


def test_update_is_refused():
    with listening() as heard:
        assert gdal.OpenEx(str(SHEET), gdal.OF_VECTOR | gdal.OF_UPDATE) is None and heard.all() == []
        assert gdal.OpenEx(str(SHEET), gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR) is None
    assert heard.failed("cannot be changed in place")


def run_with_size_limit(target, source, limit, reaction):
    """The system refuses, or kills for, a write past the limit."""
    def restrict():
        signal.signal(signal.SIGXFSZ, reaction)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    return subprocess.run(["ogr2ogr", "-f", "CCOGIF", target, source], capture_output=True, text=True,
                          preexec_fn=restrict, restore_signals=False)


@pytest.mark.parametrize("prefix, limit", [("", 30000), ("", SHEET.stat().st_size - 1), ("/vsigzip/", 1000)])
def test_full_disk(prefix, limit, tmp_path):
    run = run_with_size_limit(f"{prefix}{tmp_path}/out.asc", SHEET, limit, signal.SIG_IGN)
    assert run.returncode == 1 and "disk full" in run.stderr and list(tmp_path.iterdir()) == []


def test_disk_that_fills_while_features_wait(tmp_path):
    (tmp_path / "in.asc").write_bytes(volume(grids.area_grid(30)))
    run = run_with_size_limit(tmp_path / "out.asc", tmp_path / "in.asc", 500000, signal.SIG_IGN)
    assert run.returncode == 1 and "CPL_TMPDIR" in run.stderr and not (tmp_path / "out.asc").exists()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
def test_full_standard_output():
    with open("/dev/full", "wb") as full:
        run = subprocess.run(["ogr2ogr", "-f", "CCOGIF", "/vsistdout/", SHEET], stdout=full, stderr=subprocess.PIPE)
    assert run.returncode == 1 and b"disk full" in run.stderr


def test_write_killed_halfway(tmp_path):
    run = run_with_size_limit(tmp_path / "out.asc", SHEET, 30000, signal.SIG_DFL)
    (left,) = tmp_path.iterdir()
    assert run.returncode == -signal.SIGXFSZ and left.suffix == ".tmp" and not read(left)


def test_program_killed_before_it_closes(tmp_path):
    script = ("import os, sys; from osgeo import gdal; "
              "kept = gdal.VectorTranslate(sys.argv[1], sys.argv[2], format='CCOGIF'); os.kill(os.getpid(), 9)")
    run = subprocess.run([sys.executable, "-c", script, tmp_path / "out.asc", SHEET], capture_output=True)
    assert run.returncode == -9 and list(tmp_path.iterdir()) == []
