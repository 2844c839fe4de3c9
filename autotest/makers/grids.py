"""Large regular files, for the benchmark and for tests of scale."""

import math

from . import csd
from .ccogif import GEOGRAPHIC, Area, DataSet, Group, Line, Place, Point, Theme

CELL = 1900


def area_grid(size: int, coordinate_type: str = "INT", vertices: int = 20) -> DataSet:
    """size x size areas that share wavy lines, with nodes and attributes."""
    def place(x: float, y: float) -> Place:
        z = 100 + (x + y) // 100 % 400
        if coordinate_type == "DMS":
            return -76 + x / 111000, 45 + y / 111000, z
        return (250000 + x, 5000000 + y, z) if coordinate_type == "INT" else (250000.25 + x * 1.001, 5e6 + y * 1.001, z)

    def area_id(column: int, row: int) -> int:
        return row * size + column + 1 if 0 <= column < size and 0 <= row < size else 0

    wave = [(round(CELL * i / (vertices - 1)), round(60 * math.sin(math.tau * i / (vertices - 1))))
            for i in range(vertices)]
    at_node: list[list[int]] = [[] for _ in range((size + 1) ** 2)]
    of_area: list[list[int]] = [[] for _ in range(size ** 2 + 1)]
    lines: list[Line] = []
    for node in range(len(at_node)):
        row, column = divmod(node, size + 1)
        x, y = column * CELL, row * CELL
        for exists, step, left, right in ((column < size, 1, area_id(column, row), area_id(column, row - 1)),
                                          (row < size, size + 1, area_id(column - 1, row), area_id(column, row))):
            if not exists:
                continue
            number = len(lines) + 1
            path = [place(x + along, y + off) if step == 1 else place(x + off, y + along) for along, off in wave]
            lines.append(Line(number, path, node + 1, node + step + 1, left, right,
                              values=[f"LINE {number}", number % 7], code="GA 10000"))
            for listed in (at_node[node], at_node[node + step], of_area[left], of_area[right]):
                listed.append(number)
    points = [Point(i + 1, place(i % (size + 1) * CELL, i // (size + 1) * CELL), listed)
              for i, listed in enumerate(at_node)]
    areas = [Area(i + 1, place((i % size + 0.5) * CELL, (i // size + 0.5) * CELL), of_area[i + 1],
                  [f"AREA {i + 1}", i / 8, "19940601"], "JA 30100") for i in range(size ** 2)]
    name = ("NAME", "CHAR", 16)
    grid = DataSet([Group("GRID", [Theme(points), Theme(lines, [name, ("CLASS", "INT", 0)]),
                                   Theme(areas, [name, ("VALUE", "REAL", 0), ("REVISED", "DATE", 0)])])])
    grid.types = (coordinate_type, coordinate_type, "INT" if coordinate_type == "INT" else "REAL")
    if coordinate_type == "DMS":
        grid.projection, grid.units = GEOGRAPHIC, ("DEGREES", "DEGREES", "METRES ASL")
    return grid


def lot_grid(size: int, has_angles: bool = False) -> csd.Plan:
    """size x size lots of 20 m by 30 m in a surround. With angles it is a sound plan."""
    plan = csd.Plan(base=(497500, 6452400), has_angles=has_angles)
    for row in range(size):
        for column in range(size):
            x, y = 20 * column, 30 * row
            plan.polygon([(x, y), (x, y + 30), (x + 20, y + 30), (x + 20, y)], "F", f"{row * size + column + 1}")
    up, down = range(size), range(size, 0, -1)
    plan.polygon([*((0, 30 * i) for i in up), *((20 * i, 30 * size) for i in up),
                  *((20 * size, 30 * i) for i in down), *((20 * i, 0) for i in down)], "M", "SURROUND", "67120")
    plan.labels[0, 0] = "SSM 1"
    return plan
