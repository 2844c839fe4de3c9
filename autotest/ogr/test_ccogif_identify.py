"""GDAL asks the driver about all that a user opens. It must not fail, print or fetch for what is not CCOGIF."""

import contextlib
import functools
import http.server
import io
import os
import shutil
import threading
import zipfile

import pytest

from ..makers import samples, tapes
from ..makers.ccogif import physical_records
from .support import SHEET, read_clean, run, translate

TAPE_FILES = [b"".join(file) for file in tapes.tape_files(physical_records([samples.sheet()]))]


@pytest.fixture
def shapefiles(tmp_path):
    (tmp_path / "data").mkdir()
    for number in range(4):
        translate(SHEET, tmp_path / f"data/roads{number}.shp", "road_railway_lines")
    return tmp_path / "data"


@contextlib.contextmanager
def serving(folder):
    """The folder's address for GDAL, and the requests that come."""
    requests = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def list_directory(self, path):
            """As Apache does, which GDAL understands."""
            links = "".join(f'<a href="{name}">{name}</a>\n' for name in sorted(os.listdir(path)))
            page = f"<title>Index of {self.path.rstrip('/')}</title>\n{links}".encode()
            self.send_response(200)
            self.send_header("Content-Length", str(len(page)))
            self.end_headers()
            return io.BytesIO(page)

        def log_request(self, *_):
            requests.append((self.command, self.path))

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=folder.parent)) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield f"/vsicurl/http://127.0.0.1:{server.server_port}/{folder.name}", requests
        server.shutdown()


def ogrinfo(path, skipped=""):
    return run("ogrinfo", "-ro", "-q", "-nomd", path, env={**os.environ, "no_proxy": "127.0.0.1", "GDAL_SKIP": skipped})


@pytest.mark.parametrize("readme", [b"Roads.", b"Roads.".ljust(2048)], ids=["short", "as long as a VDR"])
def test_zip_with_a_member_that_gdal_cannot_unpack(readme, shapefiles, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("README", readme, zipfile.ZIP_BZIP2)
        for path in shapefiles.glob("roads0.*"):
            archive.write(path, path.name)
    done = ogrinfo(f"/vsizip/{tmp_path}/a.zip")
    assert (done.returncode, done.stderr) == (0, "") and "roads0" in done.stdout


def test_remote_folder_of_shapefiles_takes_no_more_requests(shapefiles):
    with serving(shapefiles) as (path, requests):
        assert "roads3" in ogrinfo(path, skipped="CCOGIF").stdout
        without_driver = requests.copy()
        requests.clear()
        assert "roads3" in ogrinfo(path).stdout and requests == without_driver


def test_remote_folder_of_tape_files_is_read(tmp_path):
    (tmp_path / "tape").mkdir()
    for number, content in enumerate(TAPE_FILES, 1):
        (tmp_path / f"tape/file{number}").write_bytes(content)
    with serving(tmp_path / "tape") as (path, _):
        assert "toponymy_points" in ogrinfo(path).stdout


def test_zipped_folder_of_tape_files_is_read(tmp_path):
    (tmp_path / "tape").mkdir()
    for name, content in zip("abcdefghij", TAPE_FILES):
        (tmp_path / "tape" / name).write_bytes(content)
    assert read_clean("/vsizip/" + shutil.make_archive(tmp_path / "a", "zip", tmp_path / "tape")) == read_clean(SHEET)
