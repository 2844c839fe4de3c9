"""Checks the topology of a written CCOGIF file from its records alone."""

from collections import Counter
from dataclasses import dataclass, field


@dataclass
class Entity:
    id: int
    metadata: list
    references: list  # A line's collocation, nodes and areas.
    place: tuple
    items: list = field(default_factory=list)  # A line's vertices, or the lines of a point or an area.
    is_arc: bool = False


def number(text):
    if text[4] != " ":
        return float(text)
    return (int(text[1:4]) + int(text[5:7]) / 60 + float(text[8:]) / 3600) * (-1 if text[0] == "-" else 1)


def numbers(text):
    return [number(text[at:at + 16]) for at in range(0, len(text), 16)]


def data_sets(records):
    """For each: its content indicator, its EMDR ids, and its entities by their first letter."""
    found, has_arcs = [], False
    for _, text in records:
        code = text[:4]
        if code == "DSHR":
            found.append((text[592:600], {0}, {"P": [], "L": [], "A": []}))
        elif code == "EMDR":
            found[-1][1].add(int(text[4:20]))
        elif code in ("DTHR", "ADR "):
            has_arcs = "X COORDINATE ON ARC" in text
        elif code in ("PFLR", "LFLR", "AFLR"):
            values = numbers(text[4:132 if code == "LFLR" else 100])
            found[-1][2][code[0]].append(Entity(values[0], values[1:3], values[3:], tuple(values[3:5]), [], has_arcs))
        elif code[1:] == "VLR":
            values = numbers(text[4:])
            found[-1][2][code[0]][-1].items = list(zip(values[::3], values[1::3])) if code == "LVLR" else values
    return found


def is_inside(place, paths):
    x, y = place
    crossings = [a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1])
                 for path in paths for a, b in zip(path, path[1:]) if (a[1] > y) != (b[1] > y)]
    return sum(crossing > x for crossing in crossings) % 2 == 1


def check_line(line, flags, points, lines, areas):
    target, start, end, left, right = line.references
    assert all(name == 0 or name in among for name, among in
               ((target, lines), (start, points), (end, points), (left, areas), (right, areas))), "a reference dangles"
    assert (not line.items and lines[target].items) if target else len(line.items) >= 2, "a line has no shape"
    for node, tip in ((start, 0), (end, -1)):
        if node:
            assert not line.items or points[node].place == line.items[tip], f"line {line.id} misses its node"
            assert flags[1] != "T" or line.id in points[node].items, f"node {node} does not list line {line.id}"


def check_area(area, flags, lines):
    boundary = [lines[name] for name in area.items]
    sources = [lines[line.references[0]] if line.references[0] else line for line in boundary]
    paths = [line.items for line in sources]
    ends = Counter(path[tip] for path in paths for tip in (0, -1))
    assert all(count % 2 == 0 for count in ends.values()), f"area {area.id} does not close"
    assert flags[4] != "T" or all(area.id in line.references[3:] for line in boundary), f"area {area.id} is on no side"
    if not boundary or any(line.is_arc for line in sources):
        return
    assert flags[6] != "T" or is_inside(area.place, paths), f"the inside point of area {area.id} is outside"
    # With the area on the left of each line, the shoelace formula is positive.
    x, y = paths[0][0]
    twice = sum(((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y)) * (1 if line.references[3] == area.id else -1)
                * (1 if line.references[1] == source.references[1] else -1)
                for line, source in zip(boundary, sources) for a, b in zip(source.items, source.items[1:]))
    assert flags[4] != "T" or twice > 0, f"area {area.id} is on the wrong side of its lines"


def assert_sound(records):
    for flags, metadata_ids, entities in data_sets(records):
        points, lines, areas = ({each.id: each for each in entities[letter] if each.id} for letter in "PLA")
        for listed, by_id in zip(entities.values(), (points, lines, areas)):
            assert sum(1 for each in listed if each.id) == len(by_id), "an id is used twice"
            assert all(set(each.metadata) <= metadata_ids for each in listed), "an EMDR is missing"
        assert all(name in lines for each in entities["P"] + entities["A"] for name in each.items), "a line is missing"
        for line in entities["L"]:
            check_line(line, flags, points, lines, areas)
        for area in entities["A"]:
            check_area(area, flags, lines)
