"""The user names only the first reel of a set, so the later ones must not replace other files."""

import pytest

from ..makers import grids
from ..makers.ccogif import volume
from .support import read_clean, translate

GRID = volume(grids.area_grid(4))
IN_REELS = "-f CCOGIF -dsco VOLUME_SIZE=33000"


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("other", ["text", "a tape of its own", "a reel of another volume"])
def test_other_file_is_not_replaced(other, tmp_path):
    if other == "text":
        (tmp_path / "a_2.tap").write_text("mine")
    elif other == "a tape of its own":
        translate(GRID, tmp_path / "a_2.tap", "-f CCOGIF")
    else:
        translate(GRID, tmp_path / "a.tap", IN_REELS + " -dsco VDR_VOLUME_ID=OTHER")
        (tmp_path / "a.tap").unlink()
    before = files_in(tmp_path)
    assert translate(GRID, tmp_path / "a.tap", IN_REELS).failed("would replace", "a_2.tap")
    assert files_in(tmp_path) == before


def test_same_job_replaces_its_own_reels(tmp_path):
    for date in ("20200101", "20210202"):
        assert translate(GRID, tmp_path / "a.tap", f"{IN_REELS} -dsco CREATION_DATE={date}").all() == []
    assert b"20210202" in files_in(tmp_path)["a_2.tap"] and read_clean(tmp_path / "a.tap") == read_clean(GRID)
