import pytest
from osgeo import gdal

pytest.register_assert_rewrite("autotest.ogr.support", "autotest.ogr.conformance", "autotest.ogr.topology")


def pytest_configure():
    gdal.DontUseExceptions()
    for name in ("CSD", "CCOGIF"):
        if gdal.GetDriverByName(name) is None:
            raise pytest.UsageError(f"GDAL has no {name} driver: run autotest/run.sh, or set GDAL_DRIVER_PATH")
