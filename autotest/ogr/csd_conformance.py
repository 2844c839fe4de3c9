"""A strict reader of CSD 2.0 that shares no code with the driver. It checks counts, order and closure."""

import csv
import math
from collections import Counter, defaultdict

WIDTHS = {0: 1, 1: 5, 2: 2, 3: 3, 4: 10, 10: 9, 11: 11, 12: 9, 13: 7, 14: 7, 15: 4, 16: 4, 17: 4, 99: 0}


def parse(content):
    """The rows of each record id, without the id."""
    text = content.decode()
    assert text.endswith("\r\n99\r\n") and text.count("\n") == text.count("\r") == text.count("\r\n")
    rows = list(csv.reader(text.splitlines(), strict=True))
    ids = [int(row[0]) for row in rows]
    assert ids == sorted(ids) and all(len(row) == WIDTHS[int(row[0])] + 1 for row in rows)
    records = defaultdict(list)
    for row in rows:
        records[int(row[0])].append(row[1:])
    assert {int(record): int(count) for record, count in records[2]} == Counter(ids)
    assert records[1][0][0] == "2.0" and (len(records[3]), len(records[4])) == {
        "P": (0, 0), "G": (1, 0), "T": (1, 1)}[records[1][0][2]]
    for record in (10, 11, 12, 13, 14):
        assert len({row[0] for row in records[record]}) == len(records[record])
    return records


def rings_of(records):
    """For each polygon, its rings as lists of (line, start, end). Each line starts where the last one ended."""
    ends = {row[0]: row[1:3] for row in records[11]}
    rings, counts = defaultdict(list), Counter()
    for polygon, sequence, line, direction in records[17]:
        counts[polygon] += 1
        assert int(sequence) == counts[polygon]
        start, end = ends[line] if direction == "F" else ends[line][::-1]
        if not rings[polygon] or rings[polygon][-1][0][1] == rings[polygon][-1][-1][2]:
            rings[polygon].append([])
        else:
            assert rings[polygon][-1][-1][2] == start
        rings[polygon][-1].append((line, start, end))
    assert set(rings) == {row[0] for row in records[12]}
    assert all(ring[0][1] == ring[-1][2] for each in rings.values() for ring in each)
    return rings


def assert_closes(content):
    """A traverse by the stated angles and distances alone closes, runs clockwise and gives the stated area."""
    records = parse(content)
    lines = {row[0]: row for row in records[11]}
    radii = {row[0]: float(row[1]) for row in records[15]}
    angles = {tuple(row[1:4]): math.radians(sum(int(part) / 60 ** i for i, part in enumerate(row[4].split(":"))))
              for row in records[13]}
    areas = {row[0]: float(row[6]) for row in records[12]}
    for polygon, rings in rings_of(records).items():
        clockwise = perimeter = 0
        for ring in rings:
            place, heading = 0j, 0.0
            for (line, start, end), (following, _, _) in zip(ring, ring[1:] + ring[:1]):
                chord = float(lines[line][5])
                perimeter += chord
                if line in radii:
                    sweep = chord / radii[line]
                    chord = 2 * radii[line] * math.sin(sweep / 2)
                    clockwise += radii[line] ** 2 * (sweep - math.sin(sweep)) / 2 * (1
                                                                                     if start == lines[line][1] else -1)
                step = chord * complex(math.sin(heading), math.cos(heading))
                clockwise -= (place.conjugate() * step).imag / 2
                place += step
                heading += math.pi - angles[end, following, line]
            assert abs(place) < 0.002 * len(ring) + perimeter / 100000
        if all(lines[line][3] != "T" for ring in rings for line, _, _ in ring):
            assert abs(clockwise - areas[polygon]) < 0.1 + perimeter * 0.002
    return records
