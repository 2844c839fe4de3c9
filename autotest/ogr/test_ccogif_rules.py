"""Each rule finds the one fault that is planted in a sound file."""

import dataclasses
import re

import pytest

from ..makers import cases
from ..makers.ccogif import Area, Line, Point, Theme, physical_records, transverse_mercator, volume
from .support import ROOT, SHEET, in_degrees, problems, read

SOUND = volume(cases.two_fields())


def with_entity(theme, index, **values):
    data_set = cases.two_fields()
    vars(data_set.groups[0].themes[theme].entities[index]).update(values)
    return volume(data_set)


def with_header(**values):
    return volume(dataclasses.replace(cases.two_fields(), **values))


FAULTS = {
    "loose number": ("layout", "error", with_entity(0, 1, angle="30.5")),
    "no padding": ("layout", "error", b"".join(physical_records([cases.two_fields()], pads=False))),
    "line ends": ("layout", "error", b"\n".join(physical_records([cases.two_fields()]))),
    "impossible date": ("layout", "error", SOUND.replace(b"19860326", b"19860231")),
    "spare bytes": ("layout", "error", with_header(extra={300: "X"})),
    "repeated id": ("duplicate-id", "error", volume(cases.one_group(Theme([Point(4, (0, 0)), Point(4, (1, 1))])))),
    "missing line": ("reference", "error", with_entity(0, 0, lines=[1, 2, 3, 99])),
    "missing EMDR": ("reference", "error", with_entity(0, 0, metadata=(5, 0))),
    "unlisted line": ("reference", "error", with_entity(0, 0, lines=[1, 2])),
    "gap": ("node-gap", "error", with_entity(1, 0, vertices=[(101, 0), (100, 100)])),
    "open ring": ("ring", "error", with_entity(2, 0, lines=[2])),
    "crossing": ("ring", "error", with_entity(1, 2, vertices=[(100, 100), (200, 0), (200, 90), (100, 0)])),
    "swapped sides": ("side", "error", with_entity(1, 0, left=2, right=1)),
    "no side": ("side", "error", with_entity(1, 1, left=0)),
    "doubled line": ("doubled-line", "warning", volume(cases.one_group(
        Theme([Line(1, cases.square(0, 0, 20), left=1), Line(2, cases.square(20, 5, 10), left=2)]),
        Theme([Area(1, (5, 5), [1]), Area(2, (25, 9), [2])])))),
    "outside": ("inside-point", "error", with_entity(2, 0, place=(150, 50))),
    "false T": ("content-flag", "error", with_header(flags="FTTTTTTT")),
    "false F": ("content-flag", "error", with_header(flags="FTFFTTTT")),
    "small bounds": ("bounds", "warning", with_header(bounds=cases.square(0, 0, 150)[:4])),
    "wrong zone": ("projection", "error", with_header(projection=transverse_mercator(17, -75))),
}


@pytest.mark.parametrize("source", [SOUND, SHEET, volume(cases.figures()), volume(*cases.varied_volume())],
                         ids=["fields", "sample", "figures", "varied"])
def test_sound_file_has_no_problems(source):
    assert problems(source).column("message") == []


@pytest.mark.parametrize("name", FAULTS)
def test_fault(name):
    rule, severity, source = FAULTS[name]
    assert {(found["rule"], found["severity"]) for found in problems(source)} == {(rule, severity)}


def test_problem_says_what_and_where():
    (found,) = problems(FAULTS["gap"][2])
    assert (found["entity"], found["entity_id"], found["position"]) == ("line", 1, SOUND.index(b"LFLR"))
    assert found.wkt == "POINT (101 0)" and "(100, 0)" in found["message"]


def test_problems_of_a_later_data_set_are_moved_into_the_first_crs():
    second = dataclasses.replace(cases.two_fields(), name="B", origin=(7e5, 5e6),
                                 projection=transverse_mercator(17, -81))
    second.groups[0].themes[2].entities[0].place = (150, 50)
    content = read(volume(cases.two_fields(), second), VALIDATE="YES")
    assert in_degrees(content["problems"].crs, *content["problems"][0].geometry.GetPoint_2D()) == pytest.approx(
        in_degrees(content["b_fields_points"].crs, 700150, 5000050), abs=1e-8)


def test_every_rule_has_its_row_in_the_manual():
    table = (ROOT / "doc/validation.md").read_text().split("## CCOGIF")[1].split("\n## ")[0]
    assert set(re.findall(r"(?m)^\| `([a-z-]+)`", table)) == {rule for rule, _, _ in FAULTS.values()} | {"damage"}
