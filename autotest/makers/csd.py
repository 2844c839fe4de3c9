"""Builds CSD 2.0 files from a drawing, working out each distance, angle and area."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Optional

XY = tuple[float, float]
SPHEROID = '3,"GRS80",298.257222101,6378137.0'


def mga(zone: int = 50, name: str = "MGA2020") -> str:
    return f'4,{zone},"{name}",50,117.0,6.0,0.5,500000.0,10000000.0,0.9996,0.0'


def mga_scale(easting: float) -> float:
    """The point scale factor near latitude 32 S, from the first terms of its series."""
    return 0.9996 * (1 + ((easting - 500000) / 0.9996 / 6368700) ** 2 / 2)


def bearing(start: XY, end: XY) -> float:
    return math.atan2(end[0] - start[0], end[1] - start[1])


def as_dms(radians: float) -> str:
    seconds = round(math.degrees(radians % math.tau) * 3600)
    return f"{seconds // 3600}:{seconds // 60 % 60:02d}:{seconds % 60:02d}"


def with_counts(rows: Sequence[str]) -> list[str]:
    """The rows with true records 2 after record 1."""
    kept = [row for row in rows if not row.startswith("2,")]
    tally = Counter(int(row.split(",")[0]) for row in kept)
    tally[2] = len(tally) + 1
    after = next(i for i, row in enumerate(kept) if row.startswith("1,")) + 1
    return kept[:after] + [f"2,{record},{tally[record]}" for record in sorted(tally)] + kept[after:]


@dataclass
class Line:
    id: int
    start: XY
    end: XY
    centre: Optional[XY] = None
    inner: Sequence[XY] = ()
    users: list[str] = field(default_factory=list)  # The polytypes that it bounds.

    def radius(self) -> float:
        return math.dist(self.start, self.centre) if self.centre else 0

    def sweep(self) -> float:
        return (bearing(self.centre, self.end) - bearing(self.centre, self.start)) % math.tau if self.centre else 0

    def type(self) -> str:
        if self.inner or not self.users:
            return "W" if self.inner else "N"
        if self.users.count("R") == 2:
            return "C"
        return "R" if "R" in self.users else "E" if set(self.users) == {"X"} else "I"

    def area_to(self, base: XY) -> float:
        """Of the fan from `base`, positive where the line runs clockwise round it."""
        path = [(x - base[0], y - base[1]) for x, y in (self.start, *self.inner, self.end)]
        fan = sum(a[1] * b[0] - a[0] * b[1] for a, b in zip(path, path[1:])) / 2
        return fan + self.radius() ** 2 * (self.sweep() - math.sin(self.sweep())) / 2


class Plan:
    """Places are metres from `base`. The plan is on MGA2020 zone 50 unless it `is_local`."""

    def __init__(self, base: XY = (391200, 6452400), is_local: bool = False, has_angles: bool = True) -> None:
        self.base, self.is_local, self.has_angles = base, is_local, has_angles
        self.scale = 1 if is_local else mga_scale(base[0])
        self.points: dict[XY, int] = {}
        self.labels: dict[XY, str] = {}
        self.lines: dict[frozenset[XY], Line] = {}
        self.polygons: list[str] = []
        self.angles: list[str] = []
        self.azimuths: list[str] = []
        self.steps: list[str] = []

    def line(self, start: XY, end: XY, centre: Optional[XY] = None, inner: Sequence[XY] = ()) -> Line:
        """An arc or a string must be made before the polygons that use it."""
        for place in (start, end):
            self.points.setdefault(place, len(self.points) + 1)
        return self.lines.setdefault(frozenset((start, end)), Line(len(self.lines) + 1, start, end, centre, inner))

    def polygon(self, corners: Sequence[XY], kind: str, ident1: str, ident2: str = "", address: str = '"",""',
                label: Optional[XY] = None, holes: Sequence[Sequence[XY]] = ()) -> None:
        number, area, sequence = len(self.polygons) + 1, 0.0, 0
        for ring in (corners, *holes):
            sides = [self.line(here, after) for here, after in zip(ring, [*ring[1:], ring[0]])]
            for before, here, after, line in zip([ring[-1], *ring], ring, [*ring[1:], ring[0]], sides):
                line.users.append(kind)
                area += line.area_to(corners[0]) * (1 if line.start == here else -1)
                sequence += 1
                self.steps.append(f"17,{number},{sequence},{line.id},{'F' if line.start == here else 'R'}")
                if self.has_angles:
                    turn = as_dms(bearing(here, before) - bearing(here, after))
                    self.angles.append(f"13,{len(self.angles) + 1},{self.points[here]},{line.id},"
                                       f"{self.line(before, here).id},{turn},0.0042,M")
        middle = label or (sum(x for x, _ in corners) / len(corners), sum(y for _, y in corners) / len(corners))
        self.polygons.append(f'12,{number},{self.at(middle)},{kind},"{ident1}","{ident2}",'
                             f"{abs(area) / self.scale ** 2:.0f},{address}")

    def tie(self, corner: XY, mark: XY, name: str) -> None:
        line = self.line(corner, mark)
        self.labels[mark] = name
        self.azimuths.append(f"14,{len(self.azimuths) + 1},{self.points[corner]},{line.id},"
                             f"{as_dms(bearing(corner, mark))},0.0167,A,M")

    def at(self, place: XY) -> str:
        return f"{self.base[0] + place[0]:.3f},{self.base[1] + place[1]:.3f}"

    def line_row(self, line: Line) -> str:
        length = line.radius() * line.sweep() if line.centre else math.dist(line.start, line.end)
        shape = "A" if line.centre else "T" if line.inner else "S"
        return (f"11,{line.id},{self.points[line.start]},{self.points[line.end]},{shape},Y,"
                f"{length / self.scale:.3f},G,15000,M,{line.type()},")

    def rows(self, description: str = "TEST PLAN") -> list[str]:
        lines = self.lines.values()
        return with_counts([
            *([] if self.is_local else ['0,"(Datum=GDA2020)"']),
            f'1,"2.0",20240315,{"P" if self.is_local else "T"},"","{description}"',
            *([] if self.is_local else [SPHEROID, mga()]),
            *(f'10,{number},{self.at(place)},12.500,0.020,T,{"S" if place in self.labels else "O"},'
              f'"{self.labels.get(place, "")}",Y' for place, number in self.points.items()),
            *map(self.line_row, lines), *self.polygons, *self.angles, *self.azimuths,
            *(f"15,{line.id},{line.radius() / self.scale:.3f},{self.at(line.centre)}" for line in lines if line.centre),
            *(f"16,{line.id},{i},{self.at(place)}" for line in lines for i, place in enumerate(line.inner, 1)),
            *self.steps, "99",
        ])


def as_file(rows: Sequence[str]) -> bytes:
    return "".join(row + "\r\n" for row in rows).encode()
