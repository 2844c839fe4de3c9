"""Each rule finds the one fault that is planted in a sound plan."""

import re

import pytest

from ..makers import csd, grids
from .support import PLAN, ROOT, problems, read_clean

SOUND = "\n".join(grids.lot_grid(2, has_angles=True).rows())
SAMPLE = "\n".join(PLAN.read_text().splitlines())
LOT = [(0, 0), (0, 30), (20, 30), (20, 0)]


def edited(pattern, replacement, text=SOUND, recounts=True):
    changed = re.sub(pattern, replacement, text, count=1, flags=re.M)
    assert changed != text
    return csd.as_file(csd.with_counts(changed.split("\n")) if recounts else changed.split("\n"))


def drawn(*polygons, surround=LOT, prepare=lambda plan: None):
    plan = csd.Plan()
    prepare(plan)
    for corners, *names in polygons:
        plan.polygon(corners, *(names or ["F", "1"]))
    plan.polygon(surround, "M", "SURROUND")
    return csd.as_file(plan.rows())


def named(ident1, ident2, kind="X"):
    return edited('X,"167","106-A"', f'{kind},"{ident1}","{ident2}"', SAMPLE)


FAULTS = {
    "version": ("header", "error", edited('"2.0"', '"1.0"')),
    "date": ("header", "error", edited("20240315", "20230229")),
    "long author": ("header", "error", edited('T,""', f'T,"{"A" * 21}"')),
    "long description": ("header", "error", edited("TEST PLAN", "D" * 41)),
    "long remark": ("header", "error", edited("^99", f'0,"{"R" * 81}"\n99')),
    "no record 3": ("header", "error", edited("^3,.*\n", "")),
    "no record 99": ("header", "error", edited("\n99$", "")),
    "blank last line": ("header", "error", edited("^99$", "99\n", recounts=False)),
    "order": ("record-order", "error", edited(r"^(3,.*)\n(4,.*)", r"\2\n\1")),
    "count": ("record-count", "error", edited("^2,10,9", "2,10,8", recounts=False)),
    "repeated id": ("duplicate-id", "error", edited("^13,2,", "13,1,")),
    "missing line": ("reference", "error", edited("^17,", "14,1,1,99,0:0:0,0.01,A,M\n17,")),
    "arc on a straight line": ("reference", "error", edited("^17,", "15,1,15,497500,6452415\n17,")),
    "A with no arc": ("reference", "error", edited("^(11,1,1,2),S", r"\1,A")),
    "T with no string": ("reference", "error", edited("^(11,1,1,2),S", r"\1,T")),
    "gap in 17": ("sequence", "error", edited("^17,1,4,", "17,1,5,")),
    "gap in 16": ("sequence", "error", edited(r"^(16,\d+),1,", r"\1,0,", SAMPLE)),
    "false easting": ("projection", "error", edited("500000.0", "400000.0")),
    "cmzone": ("projection", "error", edited("117.0", "123.0")),
    "two datums": ("projection", "error", edited("MGA2020", "MGA94")),
    "open ring": ("ring", "error", edited("^17,1,4,.*\n", "")),
    "anticlockwise": ("ring", "error", drawn([LOT[::-1]])),
    "no records 17": ("ring", "error", edited("^13,", '12,9,497505,6452405,X,"167","1-A",5,"",""\n13,')),
    "bow tie": ("ring", "error", drawn([LOT], [[(2, 2), (2, 8), (9, 2), (9, 9)], "X", "167", "1-A"])),
    "no surround": ("surround", "error", edited("^12,5,.*\n((?s:.*))^17,5,1,(?s:.*)^99", r"\g<1>99")),
    "gap": ("surround", "error", drawn([LOT[:3]])),
    "overlap": ("surround", "error", drawn([LOT], [LOT[:3]])),
    "doubled line": ("coincident-line", "error", edited("^12,", "11,99,2,1,S,Y,30.012,G,15000,M,I,\n12,")),
    "easement ends on a line": ("undissected-line", "error",
                                drawn([LOT], [[(0, 9), (5, 12), (5, 6)], "X", "167", "1-A"])),
    "easement crosses a line": ("undissected-line", "error",
                                drawn([LOT], [[(-3, 9), (5, 12), (5, 6)], "X", "167", "1-A"])),
    "no angle": ("missing-angle", "error", edited("^13,3,.*\n", "")),
    "part seconds": ("missing-angle", "error", edited("90:00:00", "90:00:00.5")),
    "59 characters": ("naming", "error", named("S" * 54, "106-A")),
    "lower-case surround": ("naming", "error", edited("SURROUND", "Surround")),
    "creating document": ("naming", "error", named("167", "106-A-DP1234567")),
    "truncation": ("naming", "error", edited('R,"SAMPLE CRESCENT"', 'R,"TRUNC"', SAMPLE)),
    "unnamed mark": ("naming", "warning", edited('"SSM 1"', '""', SAMPLE)),
    "unreadable value": ("value", "error", edited("12.500", "12.5OO")),
    "distance": ("distance", "warning", edited("30.012", "30.030")),
    "angle": ("angle", "warning", edited("90:00:00", "90:01:30")),
    "radius": ("arc", "warning", edited(r"^15,1,150\.038", "15,1,150.000", SAMPLE)),
    "area": ("area", "warning", edited('"",600,', '"",603,')),
}


@pytest.mark.parametrize("source", [PLAN, csd.as_file(SOUND.split("\n")), drawn([LOT]), named("S" * 53, "106-A"),
                                    named("Doc", "106-A-DOC A123456"), named("167", "106-B-T123456/1999")])
def test_sound_plan_has_no_problems(source):
    assert problems(source) == []


@pytest.mark.parametrize("name", FAULTS)
def test_fault(name):
    rule, severity, source = FAULTS[name]
    assert {(found["rule"], found["severity"]) for found in problems(source)} == {(rule, severity)}


def test_misclose():
    found = problems(edited("30.012", "30.112"), DISTANCE_TOLERANCE=1)
    assert set(found.column("rule")) == {"misclose"} and "0.100 m" in found[0]["message"]
    assert problems(edited("30.012", "30.112"), DISTANCE_TOLERANCE=1, MISCLOSE_TOLERANCE=0.2) == []


@pytest.mark.parametrize("name, option", [("distance", "DISTANCE_TOLERANCE"), ("angle", "ANGLE_TOLERANCE"),
                                          ("area", "AREA_TOLERANCE")])
def test_tolerances_are_options(name, option):
    assert problems(FAULTS[name][2], **{option: 5}) == []


def test_problem_says_what_and_where():
    (found,) = problems(FAULTS["distance"][2])
    row = next(number for number, row in enumerate(SOUND.split("\n"), 1) if row.startswith("11,1,"))
    assert (found["entity"], found["entity_id"], found["position"]) == ("line", 1, row)
    assert found.wkt == "POINT (497500 6452415)" and "30.03" in found["message"] and "30.012" in found["message"]


def test_grid_distance_is_not_taken_for_a_ground_one():
    assert problems(edited("30.012", "30.000")).column("rule") == ["distance"]


def test_angle_counts_either_way_round():
    assert problems(edited(r"^(13,3,\d+),(\d+),(\d+),90:", r"\1,\3,\2,270:")) == []


def test_all_problems_come_in_one_run():
    text = SOUND.replace("20240315", "20241315").replace('"",600,', '"",9,').replace("SURROUND", "surround")
    assert set(problems(text.encode()).column("rule")) == {"header", "area", "naming"}


def test_problems_layer_is_there_only_when_asked_for():
    assert "problems" not in read_clean(PLAN)
    assert list(problems(PLAN).fields) == ["severity", "rule", "entity", "entity_id", "position", "message"]


def test_every_rule_has_its_row_in_the_manual():
    table = (ROOT / "doc/validation.md").read_text().split("## CSD")[1].split("\n## ")[0]
    assert set(re.findall(r"(?m)^\| `([a-z-]+)`", table)) == {rule for rule, _, _ in FAULTS.values()} | {"misclose"}
