"""Each rule finds the one fault that is planted in a sound plan."""

import random
import re

import pytest

from ..makers import csd, grids, surveys
from .support import PLAN, ROOT, outside, problems, read_clean

SOUND = "\n".join(grids.lot_grid(2, has_angles=True).rows())
SAMPLE = "\n".join(PLAN.read_text().splitlines())
INSIDE = [(5, 5), (5, 9), (9, 9), (9, 5)]
WEST = [(0, 0), (0, 30), (20, 30), (20, 9), (20, 5), (20, 0)]
EAST = [(20, 0), (20, 5), (20, 9), (20, 30), (40, 30), (40, 0)]
BOTH = [(0, 0), (0, 30), (20, 30), (40, 30), (40, 0), (20, 0)]
LOT = [(0, 0), (0, 30), (20, 30), (20, 0)]


def edited(pattern, replacement, text=SOUND, recounts=True):
    changed = re.sub(pattern, replacement, text, count=1, flags=re.M)
    assert changed != text
    return csd.as_file(csd.with_counts(changed.split("\n")) if recounts else changed.split("\n"))


def drawn(*polygons, surround=LOT, prepare=lambda plan: None, is_local=False):
    plan = csd.Plan(is_local=is_local)
    prepare(plan)
    for corners, *names in polygons:
        plan.polygon(corners, *(names or ["F", "1"]))
    plan.polygon(surround, "M", "SURROUND", "67120")
    plan.labels[surround[0]] = "SSM 1"
    return csd.as_file(plan.rows())


def with_easement(corners, *names, lots=(LOT,), surround=LOT):
    return drawn(*([lot, "F", str(i)] for i, lot in enumerate(lots, 1)), [corners, "X", *names], surround=surround,
                 prepare=lambda plan: plan.line(surround[0], corners[0]))


def moved(change, text=SOUND):
    """`change` takes and gives x and y."""
    def replace(match):
        return "{}{:.3f},{:.3f}".format(match[1], *change(float(match[2]), float(match[3])))

    return re.sub(r"(?m)^(1[02],\d+,|1[56],\d+,[\d.]+,)([\d.]+),([\d.]+)", replace, text).encode()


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
    "bow tie": ("ring", "error", with_easement([(2, 2), (2, 8), (9, 2), (9, 9)], "167", "1-A")),
    "no surround": ("surround", "error", edited("^12,5,.*\n((?s:.*))^17,5,1,(?s:.*)^99", r"\g<1>99")),
    "gap": ("surround", "error", drawn([LOT[:3]])),
    "overlap": ("surround", "error", drawn([LOT], [LOT[:3]])),
    "doubled line": ("coincident-line", "error", edited("^12,", "11,99,2,1,S,Y,30.012,G,15000,M,I,\n12,")),
    "easement ends on a line": ("undissected-line", "error", with_easement([(5, 6), (0, 9), (5, 12)], "167", "1-A")),
    "no angle": ("missing-angle", "error", edited("^13,3,.*\n", "")),
    "part seconds": ("missing-angle", "error", edited("90:00:00", "90:00:00.5")),
    "59 characters": ("naming", "error", named("S" * 54, "106-A")),
    "lower-case surround": ("naming", "error", edited("SURROUND", "Surround")),
    "creating document": ("naming", "error", named("167", "106-A-DP1234567")),
    "truncation": ("naming", "error", edited('R,"SAMPLE CRESCENT"', 'R,"TRUNC"', SAMPLE)),
    "unnamed mark": ("naming", "warning", edited('"SSM 1"', '""', SAMPLE)),
    "unreadable value": ("value", "error", edited("12.500", "12.5OO")),
    "distance": ("distance", "warning", edited("30.012", "30.050")),
    "angle": ("angle", "warning", edited("90:00:00", "90:06:00")),
    "angle sum": ("angle-sum", "warning", edited("90:00:00", "90:01:30")),
    "radius": ("arc", "warning", edited(r"^15,1,150\.038", "15,1,150.000", SAMPLE)),
    "wrong zone": ("location", "error", edited("^4,50", "4,55")),
    "beyond the zone": ("location", "error", moved(lambda x, y: (x + 400000, y)).replace(b",15000,", b",100,")),
    "swapped axes": ("location", "error", moved(lambda x, y: (y, x), SAMPLE)),
    "project grid as MGA": ("location", "error", moved(lambda x, y: (x - 443000, y - 6090000))),
    "degrees as MGA": ("location", "error", moved(lambda x, y: (x / 1000 - 381, y / 1000 - 6484))),
    "over two lots": ("interest", "error", with_easement([(15, 5), (15, 9), (20, 9), (25, 9), (25, 5), (20, 5)],
                                                         "167", "1-A", lots=(WEST, EAST), surround=BOTH)),
    "another lot's name": ("interest", "error", with_easement(INSIDE, "167", "2-A", lots=(WEST, EAST), surround=BOTH)),
    "outside the surround": ("interest", "error", with_easement([(-x, -y) for x, y in INSIDE], "167", "1-A")),
    "floating": ("interest", "error", drawn([LOT], [INSIDE, "X", "167", "1-A"])),
    "no lot in the name": ("naming", "error", with_easement(INSIDE, "SEC 167 OF THE P&D ACT", "A")),
    "an interest by its lines alone": ("naming", "warning", with_easement(INSIDE, "167", "A")),
    "road line": ("lintype", "warning", edited(r"^(11,\d+,\d+,\d+,A.*),R,", r"\1,I,", SAMPLE)),
    "lot line": ("lintype", "warning", edited("^(11,2,.*),I,", r"\1,R,")),
    "no tie": ("tie", "warning", edited('S,"SSM 1"', 'O,""')),
    "no field records": ("tie", "warning", edited("67120", "")),
    "unlinked surrounds": ("tie", "warning", drawn([LOT], [[(x + 50, y) for x, y in LOT], "F", "2"],
                                                   [[(x + 50, y) for x, y in LOT], "M", "SURROUND"])),
    "azimuth": ("azimuth", "warning", edited(r"^(14,1,\d+,\d+),237", r"\1,247", SAMPLE)),
    "label": ("label-point", "warning", edited("^12,1,497510", "12,1,497530")),
    "lone point": ("stray", "warning", edited("^11,", '10,99,497400,6452400,0,0.02,T,O,"",Y\n11,')),
    "doubled point": ("stray", "warning", edited(r"^10,1(,.*\n)", r"10,1\g<1>10,99\1")),
    "no length": ("stray", "error", edited("^12,", "11,99,1,1,S,Y,0,G,15000,M,C,\n12,")),
    "all at 0,0": ("stray", "error", moved(lambda x, y: (0, 0))),
    "blank distance": ("value", "error", edited("30.012", "")),
    "blank area": ("value", "warning", edited('"",600,', '"",,')),
    "blank lintype": ("value", "warning", edited(",M,I,", ",M,,")),
    "linconst": ("value", "error", edited("^(11,1,1,2),S", r"\1,Q")),
    "backward arc": ("arc", "error", edited(r"^11,2,(\d+),(\d+),A", r"11,2,\2,\1,A", SAMPLE)),
    "mistyped corner": ("coordinate", "error", edited("^10,3,497520", "10,3,497250")),
    "mistyped by a little": ("coordinate", "warning", edited(r"^10,3,497520\.0", "10,3,497520.2")),
    "mistyped end of arcs": ("coordinate", "error", edited(r"^(10,2,[\d.]+),64", r"\1,46", SAMPLE)),
    "mistyped centre": ("coordinate", "error", edited(r"^(15,1,[\d.]+),391265", r"\1,391256", SAMPLE)),
    **{name: ("naming", "error", edited('F,"1",""', name))
       for name in ('F,"LOT 1",""', 'F,"PT 1",""', 'F,"1","PT"', 'W,"","WIDENING"', 'W,"ROAD WIDENING",""',
                    'O,"CLOSED RD",""', 'O,"","CLOSED ROAD"')},
    "area": ("area", "warning", edited('"",600,', '"",603,')),
}


@pytest.mark.parametrize("source", [PLAN, csd.as_file(SOUND.split("\n")), drawn([LOT]), named("S" * 53, "106-A"),
                                    drawn([INSIDE, "X", "Doc", "1-A"], prepare=lambda plan: plan.line(LOT[0], (5, 5))),
                                    with_easement(INSIDE, "136C", "CP-A").replace(b'"1",""', b'"1","CP"'),
                                    drawn([LOT, "R", "PT WALTER ROAD"]),
                                    named("Doc", "106-A-DOC A123456"), named("167", "106-B-T123456/1999")])
def test_sound_plan_has_no_problems(source):
    assert problems(source) == []


@pytest.mark.parametrize("name", FAULTS)
def test_fault(name):
    rule, severity, source = FAULTS[name]
    assert {(found["rule"], found["severity"]) for found in problems(source)} == {(rule, severity)}


@pytest.mark.parametrize("name, words", [
    ("wrong zone", "outside Western Australia"), ("wrong zone", "MGA zone 50"), ("swapped axes", "swapped"),
    ("project grid as MGA", "PCG2020"), ("degrees as MGA", "mode G"), ("backward arc", "swap its ends"),
    ("mistyped corner", "497520.000, 6452430.000"), ("mistyped end of arcs", "391233.000"), ("all at 0,0",
                                                                                             "9 of the 9"),
    ("mistyped centre", "391265.0"), ("over two lots", "lot 1 (polygon 1) and lot 2 (polygon 2)"),
    ("overlap", "lot 1 (polygon 2) and lot 1 (polygon 1)"), ("gap", "of 300.00 m")])
def test_cause_is_named_once(name, words):
    (found,) = problems(FAULTS[name][2])
    assert words in found["message"]


def test_missing_hole():
    (found,) = problems(drawn([LOT], [INSIDE, "F", "2"]).replace(b'"",600,', b'"",584,'))
    assert "lot 2 (polygon 2) lies inside lot 1 (polygon 1), which has no hole" in found["message"]


def test_easement_that_crosses_a_line():
    found = problems(with_easement([(5, 6), (-3, 9), (5, 12)], "167", "1-A"))
    assert set(found.column("rule")) == {"undissected-line", "interest"}


def widening(grid, seed=1):
    plan = surveys.SurveyedPlan(grid, (115.9, -31.4))
    surveys.draw_widening(plan, random.Random(seed))
    return "\n".join(plan.rows())


def test_other_datums_false_northing():
    text = widening("PCG").replace("PCG2020", "PCG94").replace("GDA2020", "GDA94").replace("3900000", "3800000")
    (found,) = problems(text.encode())
    assert found["rule"] == "location" and "PCG2020" in found["message"] and "false northing" in found["message"]


def test_swapped_axes_in_degrees_and_on_a_plane():
    in_degrees = re.sub(r"(11\d\.\d{9}),(-[\d.]+)", r"\2,\1", widening("G")).encode()
    on_a_plane = moved(lambda x, y: (y, x), drawn([LOT], is_local=True).decode())
    for source in (in_degrees, on_a_plane):
        (found,) = problems(source)
        assert found["rule"] == "location" and "swapped" in found["message"]


def test_backward_half_circle_shows_in_its_area():
    text = drawn([LOT], prepare=lambda plan: plan.line((0, 30), (20, 30), (10, 30))).decode()
    (found,) = problems(text.replace("11,1,1,2,A", "11,1,2,1,A").encode())
    assert "swap its ends" in found["message"]


def test_angle_in_parts():
    text = drawn([LOT], prepare=lambda plan: plan.line((0, 0), (10, 10))).decode()
    parts = re.sub(r"(?m)^13,(\d+),1,2,5,.*\n", r"13,\1,1,2,1,45:0:0,0,M\n13,9\1,1,1,5,45:0:0,0,M\n", text)
    (found,) = problems(csd.as_file(csd.with_counts(parts.splitlines())))
    assert found["severity"] == "warning" and "add up to 90:0:0" in found["message"]


def test_missing_angles_of_a_polygon_are_one_problem():
    rows = [row for row in drawn([LOT, "F", "101"]).decode().splitlines() if not row.startswith("13,")]
    (found,) = problems(csd.as_file(csd.with_counts(rows)))
    assert found["message"].startswith("lot 101 (polygon 1): there is no angle at 4 corners: points 2, 3, 4, 1.")


@pytest.mark.parametrize("name, words", [("area", "lot 1 (polygon 1): the stated area"), ("gap", "the surround ("),
                                         ("open ring", "lot 1 (polygon 1): its boundary does not close"),
                                         ("floating", "interest '1-A' (polygon 2): ")])
def test_polygon_is_named_as_on_the_plan(name, words):
    (found,) = problems(FAULTS[name][2])
    assert found["message"].startswith(words)


def test_place_in_a_message_is_in_the_files_coordinates():
    found = problems(edited("^17,1,2,.*\n", "", widening("G"))).where(rule="ring")
    place = re.search(r"close at \((.*), (.*)\),", found["message"]).groups()
    assert tuple(map(float, place)) == pytest.approx((115.9, -31.4), abs=0.05)


def test_lots_that_only_touch_do_not_overlap():
    """The middle of a side of lot 3 lies on the line between lots 1 and 2."""
    across = [(10, 12), (10, 20), (30, 20), (30, 12)]
    found = problems(drawn([WEST], [EAST, "F", "2"], [across, "F", "3"], surround=BOTH))
    overlaps = [re.findall(r"lot (\d)", row["message"]) for row in found if row["rule"] == "surround"]
    assert sorted(map(sorted, overlaps)) == [["1", "3"], ["2", "3"]]


def with_each_angle_spoilt(text, seconds):
    rows = text.splitlines()
    for i, row in enumerate(rows):
        if row.startswith("13,"):
            values = row.split(",")
            whole = sum(int(part) * unit for part, unit in zip(values[5].split(":"), (3600, 60, 1))) + seconds
            values[5] = f"{whole // 3600}:{whole // 60 % 60}:{whole % 60}"
            yield int(values[1]), csd.as_file([*rows[:i], ",".join(values), *rows[i + 1:]])


@pytest.mark.parametrize("seconds", [300, -300])
def test_any_angle_that_is_five_minutes_out_is_named(seconds):
    plan = drawn([WEST], [EAST, "F", "2"], surround=[*WEST[:3], *EAST[4:], (20, 0)]).decode()
    for number, source in with_each_angle_spoilt(plan, seconds):
        (found,) = problems(source)
        assert (found["entity"], found["entity_id"]) == ("angle", number) and found["rule"] in ("angle", "angle-sum")


def test_any_angle_of_a_real_plan_that_is_five_minutes_out_is_found():
    cases = list(with_each_angle_spoilt(outside("data/csd/dp400715.csd").read_text(), 300))
    for _, source in cases[::7]:
        assert {"angle", "angle-sum"} & set(problems(source).column("rule"))


def test_angle_sum_needs_no_coordinates():
    found = problems(moved(lambda x, y: (0, 0), FAULTS["angle sum"][2].decode())).where(rule="angle-sum")
    assert all(words in found["message"] for words in ("lot 1 (polygon 1)", "360:1:30, not 360:0:0", "cannot tell"))


def test_angles_rounded_to_minutes_add_up():
    def to_minutes(match):
        minutes = int(match[1]) * 60 + int(match[2]) + round(int(match[3]) / 60)
        return f"{minutes // 60}:{minutes % 60}:0"

    generator = random.Random(1)
    for _ in range(20):
        corners = [(x + generator.uniform(-1, 1), y + generator.uniform(-1, 1)) for x, y in WEST]
        text = re.sub(r"(\d+):(\d+):(\d+)", to_minutes, drawn([corners], surround=corners).decode())
        assert problems(text.encode()).column("message") == []


def test_control_alone():
    plan = csd.Plan()
    plan.tie((0, 0), (50, 50), "SSM 1")
    assert [(row["rule"], row["severity"]) for row in problems(csd.as_file(plan.rows()))] == [("surround", "warning")]


@pytest.mark.parametrize("fault, accuracy, wider", [("distance", ",15000,", ",500,"), ("distance", ",0.020,",
                                                                                       ",0.100,"),
                                                    ("angle", ",0.0042,", ",0.2,")])
def test_stated_accuracy_widens_the_tolerance(fault, accuracy, wider):
    assert problems(FAULTS[fault][2].replace(accuracy.encode(), wider.encode())) == []


def test_spheroid_distance_is_not_taken_at_height():
    plan = surveys.SurveyedPlan("50", (117, -31), height=600)
    plan.tie((0, 0), (2000, 0), "SSM 1")
    text = csd.as_file(plan.rows())
    assert ["distance" in problems(each).column("rule") for each in (text, text.replace(b",G,", b",S,"))] == [False,
                                                                                                              True]


@pytest.mark.parametrize("seed", range(10))
def test_correct_plans_have_no_problems(seed):
    generator = random.Random(seed)
    for _ in range(50):
        plan = surveys.random_site(generator)
        surveys.draw_widening(plan, generator)
        assert problems(csd.as_file(plan.rows())).column("message") == []


def test_misclose():
    found = problems(edited("30.012", "30.112"), DISTANCE_TOLERANCE=1)
    assert set(found.column("rule")) == {"misclose"} and "0.100 m" in found[0]["message"]
    assert problems(edited("30.012", "30.112"), DISTANCE_TOLERANCE=1, MISCLOSE_TOLERANCE=0.2) == []


@pytest.mark.parametrize("name, option", [("distance", "DISTANCE_TOLERANCE"), ("angle", "ANGLE_TOLERANCE"),
                                          ("area", "AREA_TOLERANCE")])
def test_tolerances_are_options(name, option):
    # The sum of the angles owes nothing to their coordinates.
    assert problems(FAULTS[name][2], **{option: 5}).column("rule") == (["angle-sum"] if name == "angle" else [])


def test_problem_says_what_and_where():
    (found,) = problems(FAULTS["distance"][2])
    row = next(number for number, row in enumerate(SOUND.split("\n"), 1) if row.startswith("11,1,"))
    assert (found["entity"], found["entity_id"], found["position"]) == ("line", 1, row)
    assert found.wkt == "POINT (497500 6452415)" and "30.05" in found["message"] and "30.012" in found["message"]


def test_grid_distance_is_not_taken_for_a_ground_one():
    assert problems(edited("30.012", "30.000", SOUND.replace(",0.020,", ",0.001,"))).column("rule") == ["distance"]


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
