"""Random subdivisions as bare polygons, such as a surveyor has in a GIS: no shared vertices and no fixed winding."""

import cmath
import math
import random
from collections.abc import Sequence

Feature = tuple[str, str, str, str]  # WKT, polytype, polyident1, polyident2


class Subdivision:
    """Two rows of lots along a curved road. Places are an angle round the road's centre and a radius."""

    def __init__(self, generator: random.Random) -> None:
        self.generator = generator
        self.centre = complex(generator.uniform(350e3, 650e3), generator.uniform(6.3e6, 7e6))
        self.turn = generator.uniform(0, math.tau)
        self.features: list[Feature] = []
        kerb, sweep = generator.uniform(80, 600), generator.uniform(0.5, 2)
        self.add([self.sector(0, sweep, kerb, kerb + 16)], "R", "SAMPLE CRESCENT")
        for inner, outer in ((kerb - 40, kerb), (kerb + 16, kerb + 60)):
            count = generator.randint(2, 5)
            sides = [0, *((i + generator.uniform(-0.2, 0.2)) * sweep / count for i in range(1, count)), sweep]
            for first, last in zip(sides, sides[1:]):
                self.add_lot(first, last, inner, outer)

    def text(self, places: Sequence[complex]) -> str:
        turned = (self.centre + place * cmath.rect(1, self.turn) for place in places)
        return "(" + ",".join(f"{place.real!r} {place.imag!r}" for place in turned) + ")"

    def sector(self, first: float, last: float, inner: float, outer: float) -> str:
        if self.generator.random() < 0.5:
            first, last = last, first
        near = [cmath.rect(inner, angle) for angle in (first, (first + last) / 2, last)]
        far = [cmath.rect(outer, angle) for angle in (last, (first + last) / 2, first)]
        return (f"COMPOUNDCURVE(CIRCULARSTRING{self.text(near)},{self.text([near[2], far[0]])},"
                f"CIRCULARSTRING{self.text(far)},{self.text([far[2], near[0]])})")

    def add(self, rings: Sequence[str], kind: str, ident1: str, ident2: str = "") -> None:
        self.features.append((f"CURVEPOLYGON({','.join(rings)})", kind, ident1, ident2))

    def add_lot(self, first: float, last: float, inner: float, outer: float) -> None:
        name, width, rings = str(len(self.features)), last - first, [self.sector(first, last, inner, outer)]
        middle = cmath.rect((inner + outer) / 2, first + width * 0.6)
        corners = [middle + cmath.rect(1.2, k * math.pi / 2) for k in (0, 1, 2, 3, 0)]
        extra = self.generator.choice(["none", "side", "rear", "island", "round island", "floating", "both"])
        if extra in ("side", "both"):
            self.add([self.sector(first, first + width / 5, inner, outer)], "X", "136C", f"{name}-A")
        if extra in ("rear", "both"):
            self.add([self.sector(first, last, outer - 3, outer)], "X", "Doc", f"{name}-B")
        if extra == "floating":
            self.add([self.text(corners)], "X", "167", f"{name}-C")
        if "island" in extra:
            rings.append("CIRCULARSTRING" + self.text(corners[::2]) if "round" in extra else self.text(corners))
            self.add(rings[1:], "F", name + "00")
        self.add(rings, "F", name)
