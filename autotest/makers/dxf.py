"""Drawings as CAD programs save them: polylines with bulges, lines, arcs and loose texts."""

import cmath
import math
import random
from collections.abc import Iterator, Sequence
from typing import Any

Corner = tuple[float, float, float]
Entity = list[object]


def polyline(layer: str, corners: list[Corner]) -> list[object]:
    """Each corner has the bulge of the side that starts at it: the tangent of a quarter of its anticlockwise turn."""
    vertices = [word for x, y, bulge in corners for word in (10, x, 20, y, 42, bulge)]
    return [0, "LWPOLYLINE", 8, layer, 90, len(corners), 70, 1, *vertices]


def text(layer: str, x: float, y: float, words: str) -> list[object]:
    return [0, "TEXT", 8, layer, 10, x, 20, y, 40, 2, 1, words]


def mtext(layer: str, x: float, y: float, *lines: str) -> Entity:
    return [0, "MTEXT", 8, layer, 10, x, 20, y, 40, 2, 71, 5, 1, "{\\fArial|b1;" + "\\P".join(lines) + "}"]


def line(layer: str, start: complex, end: complex) -> Entity:
    return [0, "LINE", 8, layer, 10, start.real, 20, start.imag, 11, end.real, 21, end.imag]


def side(layer: str, start: complex, end: complex, bulge: float, overshoot: float = 0) -> Entity:
    """A LINE, or an ARC, which always runs anticlockwise. It goes on for `overshoot` past its end."""
    if bulge == 0:
        return line(layer, start, end + (end - start) / abs(end - start) * overshoot)
    centre = (start + end) / 2 + (end - start) * 1j * (1 - bulge ** 2) / (4 * bulge)
    radius = abs(start - centre)
    angles = [cmath.phase(start - centre), cmath.phase(end - centre) + math.copysign(overshoot / radius, bulge)]
    first, last = (math.degrees(angle) % 360 for angle in (angles if bulge > 0 else angles[::-1]))
    return [0, "ARC", 100, "AcDbEntity", 8, layer, 100, "AcDbCircle", 10, centre.real, 20, centre.imag, 40, radius,
            100, "AcDbArc", 50, first, 51, last]


def corners_of(ring: Any) -> Iterator[Corner]:
    """Of a ring of OGR's, which may have arcs."""
    for part in list(ring) if ring.GetGeometryName() == "COMPOUNDCURVE" else [ring]:
        places = [complex(*place[:2]) for place in part.GetPoints()]
        step = 2 if part.GetGeometryName() == "CIRCULARSTRING" else 1
        for i in range(0, len(places) - 1, step):
            start, middle, end = places[i], places[i + 1], places[i + step]
            if start == end:
                yield from ((start.real, start.imag, 1), (middle.real, middle.imag, 1))
            else:
                turn = cmath.phase((end - middle) / (middle - start)) if step == 2 else 0
                yield start.real, start.imag, math.tan(turn / 2)


def loose_sides(layer: str, corners: Sequence[Corner], untidy: random.Random | None = None) -> Iterator[Entity]:
    """Each with its length as a text. `untidy` makes some fall short by a millimetre, and some overshoot."""
    for (x, y, bulge), after in zip(corners, [*corners[1:], corners[0]]):
        start, end = complex(x, y), complex(*after[:2])
        yield side(layer, start, end, bulge, untidy.choice([0, 0, 0, -0.001, 0.2]) if untidy else 0)
        place = (start + end) / 2 + (end - start) / abs(end - start) * 0.5j
        yield text(layer, place.real, place.imag, f"{abs(end - start):.2f}")


def drawing(*entities: list[object]) -> str:
    words = [0, "SECTION", 2, "ENTITIES", *(word for entity in entities for word in entity), 0, "ENDSEC", 0, "EOF"]
    return "".join(f"{word}\n" for word in words)
