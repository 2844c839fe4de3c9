"""ogrcheck, as a user runs it."""

import html.parser
import json
import os
import pty
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from ..makers import ccogif, grids
from .support import PLAN, SHEET, run

PROGRAM = Path(os.environ["GDAL_DRIVER_PATH"].split(os.pathsep)[0]).parent / "ogrcheck"
BROWSER = shutil.which("chromium")
MARKUP = "<img src=x onerror=alert(1)>&\x1b"


def check(*arguments, **keywords):
    bare = {name: value for name, value in os.environ.items() if not name.startswith("GDAL")}
    return run(PROGRAM, *arguments, env=bare, **keywords)


@pytest.fixture
def faulty(tmp_path):
    path = tmp_path / "plan.csd"
    path.write_text(PLAN.read_text().replace('"101"', '"LOT 101"').replace("15,1,150.038", "15,1,151"))
    return path


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.elements.append({"tag": tag, **dict(attributes)})

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [each[name] for each in self.elements if name in each]


def test_clean_files():
    result = check(PLAN, SHEET)
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout == f"{PLAN}: no problems found\n{SHEET}: no problems found\n"


def test_lines_are_as_compilers_print_them(faulty):
    row = next(i for i, text in enumerate(faulty.read_text().splitlines(), 1) if "LOT 101" in text)
    result = check(faulty.name, cwd=faulty.parent)
    first, second, summary = result.stdout.splitlines()
    assert first.startswith(f"plan.csd:{row}: error: naming: polygon 1: ") and ": warning: arc: " in second
    assert (result.returncode, summary) == (1, "plan.csd: 1 error, 1 warning")


def test_warnings_alone_pass_and_options_reach_their_driver(faulty):
    faulty.write_text(faulty.read_text().replace("LOT ", ""))
    assert check(faulty).returncode == 0 and "1 warning" in check(faulty).stdout
    assert check(faulty, SHEET, "-oo", "distance_tolerance=2").stdout.count("no problems") == 2


@pytest.mark.parametrize("content, cause", [(None, "no such file"), (b"", "empty"), (b"<CsoundSynthesizer>",
                                                                                     "neither")])
def test_unreadable_file_does_not_stop_the_rest(content, cause, tmp_path, faulty):
    if content is not None:
        (tmp_path / "a.csd").write_bytes(content)
    result = check(tmp_path / "a.csd", faulty)
    assert result.returncode == 2 and cause in result.stdout.splitlines()[0] and "1 error" in result.stdout


@pytest.mark.parametrize("arguments, words", [([], "name a file"), ([PLAN, "--htm"], "unknown option"),
                                              ([PLAN, "-oo", "DATOM=1"], "DATOM"), ([PLAN, "--html"], "needs a value"),
                                              ([PLAN, "--html", "/no/such/folder.html"], "cannot be written")])
def test_senseless_arguments(arguments, words):
    result = check(*arguments)
    assert result.returncode == 2 and words in result.stderr


def test_report_does_not_replace_a_plan(faulty):
    before = faulty.read_bytes()
    assert check("--html", faulty, PLAN).returncode == 2 and faulty.read_bytes() == before


@pytest.mark.parametrize("name", ["a.gpkg", "notes.txt", "index.html"])
def test_report_replaces_nothing_but_a_report(name, tmp_path):
    path = tmp_path / name
    run("ogr2ogr", path, PLAN) if name == "a.gpkg" else path.write_text('<!DOCTYPE html>\n<html lang="en">\nMine')
    before = path.read_bytes()
    result = check("--html", path, PLAN)
    assert result.returncode == 2 and name in result.stderr and path.read_bytes() == before
    path.write_bytes(b"")
    assert check("--html", path, PLAN).returncode == check("--html", path, SHEET).returncode == 0
    assert SHEET.name in path.read_text() and PLAN.name not in path.read_text()


def test_damaged_sheet_is_recovered(tmp_path):
    content = SHEET.read_bytes()
    (tmp_path / "a.asc").write_bytes(content[:11264] + bytes(512) + content[11776:])
    result = check(tmp_path / "a.asc", "--html", tmp_path / "a.html")
    assert result.returncode == 1 and ": error: damage: " in result.stdout and "Kept: 9 points" in result.stdout
    assert "line" in Page(tmp_path / "a.html").values("class")


def test_json(faulty):
    first, second = json.loads(check("--json", faulty, "none \"quoted\"").stdout)["files"]
    assert (first["format"], first["errors"], first["warnings"], first["failure"]) == ("CSD", 1, 1, None)
    assert [(row["rule"], row["entity_id"], row["x"] // 1000) for row in first["problems"]] == [("naming", 1, 391),
                                                                                                ("arc", 1, 391)]
    assert (second["file"], second["failure"]) == ("none \"quoted\"", "there is no such file")


@pytest.mark.skipif(not any(Path("/dev/pts").glob("*")), reason="there are no terminals, as in a chroot")
def test_progress_shows_on_a_terminal():
    screen, terminal = pty.openpty()
    subprocess.run([PROGRAM, PLAN, SHEET], stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.close(terminal)
    assert b"Checking 1 of 2" in os.read(screen, 1000)
    os.close(screen)


def test_report(faulty, tmp_path):
    check(faulty, SHEET, "--html", tmp_path / "a.html")
    page = Page(tmp_path / "a.html")
    assert sorted(page.values("href")) == ["#f1", "#f2", "#m1-1", "#m1-2", "#p1-1", "#p1-2"]
    assert {link[1:] for link in page.values("href")} == set(page.values("id")) and page.values("src") == []
    assert all(words in page.text for words in ("1 error, 1 warning", "108", "SAMPLE CRESCENT"))
    # The kerb's radius is 150 m.
    scale = float(page.values("data-scale")[0])
    assert 150 in {round(float(radius) / scale) for radius in re.findall(r"A([\d.]+)", " ".join(page.values("d")))}


def test_text_stays_text(tmp_path):
    path = tmp_path / (MARKUP + ".csd")
    path.write_text(PLAN.read_text().replace('"101"', f'"{MARKUP}"').replace('"102"', '"</script>"'))
    assert "\x1b" not in check(path, "--html", tmp_path / "a.html").stdout
    page = Page(tmp_path / "a.html")
    assert page.values("tag").count("script") == 1 and "img" not in page.values("tag") and MARKUP[:-1] in page.text


def test_large_sheet_makes_a_small_page(tmp_path):
    (tmp_path / "a.asc").write_bytes(ccogif.volume(grids.area_grid(50, "INT", 20)))
    check(tmp_path / "a.asc", "--html", tmp_path / "a.html")
    assert len(Page(tmp_path / "a.html").elements) < 500 and (tmp_path / "a.html").stat().st_size < 4e6


@pytest.mark.skipif(BROWSER is None or "LD_PRELOAD" in os.environ, reason="Chromium is absent, or cannot run with ASan")
def test_links_work_in_a_browser(faulty, tmp_path):
    check(faulty, "--html", tmp_path / "a.html")
    with open(tmp_path / "a.html", "a") as page:
        page.write("""<script>
            const click = (link) => new Promise((done) => {
                addEventListener("hashchange", () => done(document.querySelector(":target").id), {once: true});
                document.querySelector(link).dispatchEvent(new MouseEvent("click", {bubbles: true, cancelable: true}));
            });
            addEventListener("load", async () => {
                const seen = [await click("#p1-2 a"), await click("#m1-1")];
                document.title = [...seen, document.querySelector(".map").transform.baseVal[1].matrix.a].join();
            });</script>""")
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    result = run(BROWSER, "--headless", *as_root, "--disable-gpu", "--disable-background-networking",
                 "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={tmp_path}/profile",
                 "--virtual-time-budget=5000", "--dump-dom", (tmp_path / "a.html").as_uri(), timeout=120)
    assert "<title>m1-2,p1-1,3</title>" in result.stdout
