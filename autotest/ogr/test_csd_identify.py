"""The CSD driver downloads no more of another format's file than GDAL would without it."""

import http.server
import os
import re
import threading

import pytest

from .support import PLAN, read_clean, run


def requests_to_identify(content, skipped):
    """With what was printed meanwhile."""
    requests = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_HEAD(self):
            self.send_response(200)
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()

        def do_GET(self):
            first, last = map(int, re.findall(r"\d+", self.headers["Range"]))
            part = content[first:last + 1]
            self.send_response(206)
            self.send_header("Content-Range", f"bytes {first}-{first + len(part) - 1}/{len(content)}")
            self.send_header("Content-Length", str(len(part)))
            self.end_headers()
            self.wfile.write(part)

        def log_message(self, *_):
            requests.append((self.command, self.path, self.headers["Range"]))

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        done = run("gdalmanage", "identify", f"/vsicurl/http://127.0.0.1:{server.server_port}/a.csv",
                   env={**os.environ, "GDAL_SKIP": skipped, "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR"})
        server.shutdown()
    assert done.stdout.rstrip().endswith(("CSV", "XYZ"))
    return requests, re.sub(r":\d+/", "/", done.stderr)


@pytest.mark.parametrize("rows", [b"0,1.5,2.5\n", b"0,no\n1,yes\n", b"\0" * 10], ids=["numbers", "flags", "zeros"])
def test_remote_table_is_not_downloaded(rows):
    assert requests_to_identify(rows * 50000, "CCOGIF") == requests_to_identify(rows * 50000, "CCOGIF CSD")


@pytest.mark.parametrize("remarks", [b'0,"A REMARK"\r\n' * 500, b'0,"' + b"LONG " * 500 + b'"\r\n'],
                         ids=["many", "long"])
def test_plan_under_another_name_is_found_past_its_remarks(remarks):
    assert read_clean(remarks + PLAN.read_bytes(), ".dat") == read_clean(PLAN)
