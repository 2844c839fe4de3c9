"""What disks, tape drives and transfers do to a file, and small sheets to do it to."""

import random
from collections.abc import Callable

from . import grids
from .ccogif import BLOCK, DataSet, Group, Line, Point, Theme

SECTOR = 512
SIZES = {"sector": SECTOR, "block": BLOCK}
WORDS = "granite gneiss schist marble basalt with minor veins of quartz and pyrite near the old shaft".split()


def filled(content: bytes, start: int, length: int, filler: bytes) -> bytes:
    return content[:start] + filler * len(content[start:start + length]) + content[start + length:]


def zeroed(content: bytes, start: int, length: int = SECTOR) -> bytes:
    return filled(content, start, length, b"\0")


def blanked(content: bytes, start: int, length: int = SECTOR) -> bytes:
    return filled(content, start, length, b" ")


def dropped(content: bytes, start: int, length: int = SECTOR) -> bytes:
    return content[:start] + content[start + length:]


def repeated(content: bytes, start: int, length: int = SECTOR) -> bytes:
    return content[:start + length] + content[start:]


def swapped(content: bytes, start: int, length: int = SECTOR) -> bytes:
    """With the next."""
    middle, end = start + length, start + 2 * length
    return content[:start] + content[middle:end] + content[start:middle] + content[end:]


KINDS: dict[str, Callable[[bytes, int, int], bytes]] = {
    kind.__name__: kind for kind in (zeroed, blanked, dropped, repeated, swapped)}


def wrapped(content: bytes, width: int = 80, trims: bool = True) -> bytes:
    lines = (content[at:at + width] for at in range(0, len(content), width))
    return b"".join((line.rstrip(b" ") if trims else line) + b"\n" for line in lines)


def long_texts(seed: int) -> DataSet:
    """Points whose texts hold a whole sector, and fill most of their fields."""
    generator = random.Random(seed)

    def text() -> str:
        return " ".join(generator.choices(WORDS, k=40))[:generator.randint(90, 110)].strip()

    points = [Point(i, (generator.randrange(5000), generator.randrange(5000)), values=[text() for _ in range(6)],
                    code="KA 1") for i in range(1, 21)]
    return DataSet([Group("GEOLOGY", [Theme(points, [(f"NOTE {i}", "CHAR", 110) for i in range(6)])])],
                   types=("REAL",) * 3, origin=(445000, 5030000))


def rivers(seed: int) -> DataSet:
    """Long lines with heights, inside true bounds."""
    generator = random.Random(seed)
    lines = [Line(i, [(10 * step - 3000, 500 * i + generator.randint(-50, 50), 100 - step / 4) for step in range(100)],
                  values=[f"RIVER {i}", i / 8], code="GB 2") for i in range(1, 5)]
    return DataSet([Group("RIVERS", [Theme(lines, [("NAME", "CHAR", 12), ("WIDTH", "REAL", 0)])])],
                   types=("REAL",) * 3, origin=(448000, 5030000), z_range=(75, 100),
                   bounds=[(445000, 5030400), (446000, 5032100)])


def polygons(seed: int) -> DataSet:
    """Areas that share lines, which end on nodes."""
    return grids.area_grid(3, "INT", 6 + seed % 5)


SHEETS = {sheet.__name__: sheet for sheet in (long_texts, rivers, polygons)}
