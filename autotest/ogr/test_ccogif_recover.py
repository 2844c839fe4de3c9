"""RECOVER=YES gives every entity that is whole, and nothing that was not there."""

import dataclasses
import random

import pytest

from ..makers import cases, grids, samples
from ..makers.ccogif import Point, Theme, entity_text, volume
from ..makers.damage import zeroed
from .conformance import walk, written
from .support import SHEET, outside, read, read_clean, run

KINDS = ("points", "lines", "polygons")


def entities(source, **options):
    content = read(source, LAYERS="GEOMETRY", **options)
    found = [((kind, row["entity_id"]), row) for name, layer in content.items() for kind in KINDS
             if name.endswith(kind) for row in layer]
    assert len(dict(found)) == len(found)
    return dict(found), content.messages


def flattened(row):
    """A lost theme may take the layer's curves or heights with it."""
    geometry = row.geometry.GetLinearGeometry()
    geometry.Set3D(True)
    return geometry.ExportToIsoWkt()


def recovered(damaged, original):
    """The keys of the entities that come back. Each value and shape is the original one, or null."""
    found, messages = entities(damaged, RECOVER="YES")
    assert messages.errors == [] and sum("damaged" in text for text in messages.warnings) <= 1
    for key, row in found.items():
        assert not row["@wkb"] or flattened(row) == flattened(original[key]), key
        for name, value in row.items():
            assert value is None or name in ("@wkb", "theme") or value == original[key][name], (key, name)
    assert messages.warnings or found == original
    return found


def share_that_comes_back(content):
    original, _ = entities(content)
    wanted = [key for key in original if key[0] != "polygons"]
    shares = []
    for start in range(content.index(b"DGHR"), content.rindex(b"EOVR"), 512):
        found = recovered(zeroed(content, start), original)
        shares.append(sum(key in found and bool(found[key]["@wkb"]) for key in wanted) / len(wanted))
    return sum(shares) / len(shares)


def test_every_sector_of_appendix_b():
    assert share_that_comes_back(outside("data/ccogif/appendix_b.asc").read_bytes()) >= 0.95


def test_every_sector_of_the_sample():
    assert share_that_comes_back(SHEET.read_bytes()) >= 0.95


def damage(generator, content):
    """The damaged bytes, and the range of the original that they spoil."""
    start = generator.choice([at + generator.randrange(len(text)) for at, text in walk(content)[3:-1]])
    length = generator.choice([1, 3, 16, 48, 100, 512, 3000])
    noise = generator.randbytes(max(length, 24))
    kind = generator.choice(["zero", "garble", "lose", "add", "cut"])
    middle, end = {"zero": (bytes(length), start + length), "garble": (noise, start + len(noise)),
                   "lose": (b"", start + length), "add": (noise, start), "cut": (b"", len(content))}[kind]
    return content[:start] + middle + content[end:], start, end


@pytest.mark.parametrize("seed", range(12))
def test_random_damage(seed):
    generator = random.Random(seed)
    data_set = (grids.area_grid(4, "INT", 5), grids.area_grid(3, "REAL"), grids.area_grid(4, "DMS", 3),
                dataclasses.replace(samples.sheet()))[seed % 4]
    content = volume(data_set)
    original, _ = entities(content)
    records = walk(content)
    spans = {(KINDS["PLA".index(text[0])], int(text[4:20])): (at, after + len(tail) if tail[1:4] == "VLR" else after)
             for (at, text), (after, tail) in zip(records, records[1:]) if text[1:4] == "FLR" and text[0] in "PLA"}
    for _ in range(40):
        damaged, start, end = damage(generator, content)
        whole = {key for key, (first, last) in spans.items() if last + 2 <= start or first >= end + 1}
        if whole:
            assert whole <= set(recovered(damaged, original))


@pytest.mark.parametrize("code, start", [("VDR ", 581), ("DSHR", 545), ("DSHR", 577), ("DGHR", 85), ("DTHR", 13),
                                         ("DTHR", 29), ("DTHR", 45)])
@pytest.mark.parametrize("change", [-1, 1, 1000])
def test_wrong_count_or_length_loses_nothing(code, start, change):
    content = SHEET.read_bytes()
    at = content.index(code.encode(), content.index(b"GB 20000") - 1200 if code == "DTHR" else 0) + start - 1
    damaged = content[:at] + b"%+016d" % (int(content[at:at + 16]) + change) + content[at + 16:]
    assert read(damaged).messages.failed("RECOVER=YES")
    content = read(damaged, RECOVER="YES", VALIDATE="YES")
    assert "damage" in content.pop("problems").column("rule") and content == read(SHEET)


def test_missing_eovr():
    content = read(SHEET.read_bytes()[:-2048], RECOVER="YES")
    (warning,) = content.messages.all()
    assert content == read(SHEET) and "without its EOVR" in warning and "9 points, 7 lines and 3 areas" in warning


def test_lost_headers_keep_the_fixed_parts():
    content = SHEET.read_bytes()
    start = content.index(b"DGHRBUILDING")
    found = recovered(zeroed(content, start, content.index(b"PFLR", start) - start), entities(content)[0])
    assert [(found["points", i]["angle"], found["points", i].get("USE"), found["points", i]["data_group"])
            for i in (5, 6, 7)] == [(0, None, None), (15, None, None), (30, None, None)]


@pytest.mark.parametrize("start", range(0, 4 * 2048, 512))
def test_damaged_header_records(start):
    content = SHEET.read_bytes()
    found = recovered(zeroed(content, start), entities(content)[0])
    holds_origin = start in (4096 + 512, 4096 + 1024)
    assert len(found) == 19 and all(bool(row["@wkb"]) != holds_origin for row in found.values())


def test_area_without_a_list_does_not_lose_its_hole_quietly():
    data_set = samples.sheet()
    for area in data_set.groups[0].themes[3].entities:
        area.lines = []
    content = volume(data_set)
    found = recovered(zeroed(content, content.index(b"LFLR+000000000000003"), 40), entities(content)[0])
    assert found["polygons", 1]["@wkb"] is None


@pytest.mark.parametrize("likeness", [entity_text(Point(99, (7, 7)), Theme([]), ["INT"] * 3), "PFLR", "EOVR",
                                      "DTHRPOINT   " + "+000000000000001" * 3, "DSHR", "EMDR+000000000000001"])
def test_text_that_looks_like_a_record(likeness):
    points = [Point(i, (i, i), values=["x" * 5 + likeness]) for i in range(1, 9)]
    content = volume(cases.one_group(Theme(points, [("NOTE", "CHAR", 200)])))
    original, _ = entities(content)
    for at, text in walk(content):
        if text[:4] in ("PFLR", "DTHR", "ADR "):
            assert len(recovered(zeroed(content, at, 60), original)) == 8 - (text[:4] == "PFLR")


def test_each_range_is_a_problem_and_there_is_one_warning():
    content = SHEET.read_bytes()
    starts = [content.index(b"LVLR") + 500, content.index(b"DA 50000") + 900]
    result = read(zeroed(zeroed(content, starts[0], 99), starts[1], 99), RECOVER="YES", VALIDATE="YES")
    rows = [row for row in result["problems"] if row["rule"] == "damage"]
    assert [0 <= start - row["position"] < 1000 for start, row in zip(starts, rows, strict=True)] == [True, True]
    assert len(result.messages.all()) == 1 and result.messages.warned("2 places", "Kept: 9 points")


@pytest.mark.parametrize("source", [SHEET.read_bytes(), volume(*cases.varied_volume()), volume(cases.figures())],
                         ids=["sample", "varied", "figures"])
def test_sound_file_is_read_as_ever(source):
    assert read_clean(source, RECOVER="YES") == read_clean(source)


@pytest.mark.parametrize("sector", range(16, 40, 3))
def test_rescued_copy_conforms(sector, tmp_path):
    (tmp_path / "bad.asc").write_bytes(zeroed(SHEET.read_bytes(), sector * 512))
    assert run("ogr2ogr", "-f", "CCOGIF", tmp_path / "good.asc", tmp_path / "bad.asc", "-oo",
               "RECOVER=YES").returncode == 0
    # An area whose lines were lost keeps its point and attributes.
    assert [text for text in written(tmp_path / "good.asc", None).problems() if "no geometry" not in text] == []


def test_file_of_likenesses_is_given_up():
    assert read(SHEET.read_bytes()[:8192] + (b"PFLR" + b"+000000000000001" * 2) * 20000, RECOVER="YES").messages.errors
