"""Builds CCOGIF 2.3 files from Appendix A's tables."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Union

Place = Sequence[float]
HEADER = 2048
BLOCK = 9216
WIDTHS = {"INT": 16, "REAL": 16, "DMS": 16, "DATE": 8}
CLARKE_1866 = ("CLARKE 1866", 6378206.4, 6356583.8)
GRS_1980 = ("GRS 1980", 6378137.0, 6356752.314)


def encode(kind: str, value: Any, width: int = 0) -> str:
    """One field. None is blank, and a str for a number is taken as it is."""
    size = WIDTHS.get(kind, width)
    if value is None or isinstance(value, str):
        text = value or ""
    elif kind == "INT":
        text = f"{round(value):+016d}"
    elif kind == "REAL":
        text = f"{value + 0.0:+.9E}"
    else:
        seconds, fraction = divmod(round(abs(value) * 3600e5), 100000)
        text = f"{'-' if value < 0 else '+'}{seconds // 3600:03d} {seconds // 60 % 60:02d} {seconds % 60:02d}"
        text += f".{fraction:05d}"
    if len(text) > size:
        raise ValueError(f"{text!r} does not fit {size} bytes")
    return text.ljust(size)


def integers(*values: int) -> str:
    return "".join(encode("INT", value) for value in values)


def record(size: int, pieces: dict[int, str]) -> str:
    """A blank record with each piece at its start byte, counted from 1."""
    text = " " * size
    for start, piece in pieces.items():
        text = text[: start - 1] + piece + text[start - 1 + len(piece):]
    return text


@dataclass
class Point:
    id: int
    place: Place
    lines: Sequence[int] = ()
    angle: float = 0
    values: Sequence[Any] = ()
    code: str = ""
    metadata: tuple[int, int] = (1, 0)


@dataclass
class Line:
    id: int
    vertices: Sequence[Place] = ()
    start: int = 0
    end: int = 0
    left: int = 0
    right: int = 0
    collocated: int = 0
    values: Sequence[Any] = ()
    code: str = ""
    metadata: tuple[int, int] = (1, 0)


@dataclass
class Area:
    id: int
    place: Place
    lines: Sequence[int] = ()
    values: Sequence[Any] = ()
    code: str = ""
    metadata: tuple[int, int] = (1, 0)


Entity = Union[Point, Line, Area]
KINDS = {Point: ("POINT", 144), Line: ("LINE", 160), Area: ("AREA", 128)}


@dataclass
class Theme:
    entities: Sequence[Entity]
    attributes: Sequence[tuple[str, str, int]] = ()


@dataclass
class Group:
    name: str
    themes: Sequence[Theme]


def block(code: str, name: str, first: Sequence[float], spheroid: tuple[str, float, float]) -> dict[int, str]:
    _, major, minor = spheroid
    numbers = (major, minor, (1 - (minor / major) ** 2) ** 0.5)
    return {861: code + name, 897: "".join(encode("DMS", angle) for angle in first), 929: spheroid[0],
            949: "".join(encode("REAL", number) for number in numbers)}


def transverse_mercator(zone: int, meridian: float, width: float = 6, scale: float = 0.9996, easting: int = 500000,
                        northing: int = 0, spheroid: tuple[str, float, float] = GRS_1980) -> dict[int, str]:
    return {**block("0200", "TRANSVERSE MERCATOR", (meridian, width), spheroid), 997: encode("REAL", scale),
            1017: integers(easting, northing, zone)}


GEOGRAPHIC = {861: "0100LATITUDE/LONGITUDE"}


@dataclass
class DataSet:
    groups: Sequence[Group]
    name: str = "SHEET"
    projection: dict[int, str] = field(default_factory=lambda: transverse_mercator(18, -75))
    datum: str = "NAD83"
    types: tuple[str, str, str] = ("INT", "INT", "INT")
    units: tuple[str, str, str] = ("METRES", "METRES", "METRES ASL")
    origin: tuple[float, float] = (0, 0)
    z_range: tuple[float, float] = (0, 9000)
    bounds: Sequence[Place] = ()
    flags: str = ""  # Worked out from the content where it is empty.
    user_records: Sequence[str] = ()
    metadata_ids: Sequence[int] = (1,)
    extra: dict[int, str] = field(default_factory=dict)

    def entities(self) -> Iterator[Entity]:
        return (entity for group in self.groups for theme in group.themes for entity in theme.entities)


def true_flags(data_set: DataSet) -> str:
    points = [entity for entity in data_set.entities() if isinstance(entity, Point)]
    lines = [entity for entity in data_set.entities() if isinstance(entity, Line)]
    areas = [entity for entity in data_set.entities() if isinstance(entity, Area)]
    facts = (
        any(len(point.place) == 3 for point in points) or any(len(v) == 3 for line in lines for v in line.vertices[:1]),
        any(point.lines for point in points),
        any(line.start or line.end for line in lines),
        any(line.collocated for line in lines),
        any(line.left or line.right for line in lines),
        any(area.lines for area in areas),
        bool(areas),
        any(theme.attributes for group in data_set.groups for theme in group.themes),
    )
    return "".join("T" if fact else "F" for fact in facts)


def triplets(places: Iterable[Place], types: Sequence[str]) -> str:
    x, y, z = types
    return "".join(encode(x, p[0]) + encode(y, p[1]) + encode(z, p[2] if len(p) > 2 else 0) for p in places)


def entity_text(entity: Entity, theme: Theme, types: Sequence[str]) -> str:
    letter = KINDS[type(entity)][0][0]
    if isinstance(entity, Line):
        links = (entity.collocated, entity.start, entity.end, entity.left, entity.right, len(entity.vertices))
        middle, items = integers(*links), triplets(entity.vertices, types)
    else:
        middle, items = triplets([entity.place], types) + integers(len(entity.lines)), integers(*entity.lines)
    if isinstance(entity, Point):
        middle += encode("REAL", entity.angle)
    values = list(entity.values) + [None] * (len(theme.attributes) - len(entity.values))
    attributes = "".join(encode(kind, value, width) for (_, kind, width), value in zip(theme.attributes, values))
    fixed = f"{letter}FLR{integers(entity.id, *entity.metadata)}{middle}{encode('CHAR', entity.code, 12)}{attributes}"
    return fixed + (f"{letter}VLR{items}" if items else "")


def group_text(group: Group, types: Sequence[str]) -> str:
    """Without its padding."""
    counts = [sum(isinstance(theme.entities[0], kind) for theme in group.themes) for kind in KINDS]
    parts = [record(256, {1: "DGHR", 5: group.name, 69: integers(*counts)})]
    for theme in group.themes:
        word, length = KINDS[type(theme.entities[0])]
        length += sum(WIDTHS.get(kind, width) for _, kind, width in theme.attributes)
        parts.append(record(256, {1: "DTHR", 5: word,
                                  13: integers(len(theme.entities), len(theme.attributes), length)}))
        if theme.attributes:
            parts.append("ADR " + "".join(f"{name:40}{kind:4}{integers(n)}" for name, kind, n in theme.attributes))
        parts += (entity_text(entity, theme, types) for entity in theme.entities)
    return "".join(parts)


def data_set_header(data_set: DataSet) -> str:
    pair = ("DMS", "DMS") if data_set.projection[861].startswith("0100") else data_set.types[:2]
    classes = {entity.code[:1] for entity in data_set.entities()}
    return record(HEADER, {
        1: "DSHR", 5: data_set.name, 69: "19940601", 77: "NO REAL PLACE",
        513: "".join(letter if letter in classes else " " for letter in "ABCDEFGHIJK"),
        545: integers(len(data_set.groups), len(data_set.user_records), len(data_set.metadata_ids)),
        593: data_set.flags or true_flags(data_set),
        769: "".join(f"{kind:4}" for kind in data_set.types) + "".join(f"{unit:16}" for unit in data_set.units),
        829: "".join(encode(data_set.types[2], z) for z in data_set.z_range),
        **data_set.projection,
        1065: "".join(map(encode, pair, data_set.origin)) + integers(len(data_set.bounds)),
        1113: "".join("".join(map(encode, pair, corner)) for corner in data_set.bounds),
        1793: data_set.datum, 1825: "CGVD28", **data_set.extra,
    })


def metadata_record(number: int) -> str:
    return record(HEADER, {1: "EMDR", 5: integers(number), 21: f"AGENCY {number}", 85: "DRAWN BY A PROGRAM",
                           277: "1:50000", 341: "199001021991030419920506", 365: "SOURCE RULES", 1709: "1 METRE",
                           1773: "".join(encode("REAL", metres) for metres in (10, 12.5, 5))})


def volume_record(number: int = 1, user_records: int = 0, bytes_left: int = 0) -> str:
    return record(HEADER, {1: "VDR", 5: "SAMPLE", 45: integers(number), 61: "19940602", 69: "MADE-UP DATA",
                           197: "CANADA", 581: integers(user_records, bytes_left)})


def user_record(text: str) -> str:
    return record(HEADER, {1: "UFLR", 5: text})


def physical_records(data_sets: Sequence[DataSet], user_records: Sequence[str] = (), pads: bool = True) -> list[bytes]:
    texts = [volume_record(1, len(user_records)), *map(user_record, user_records)]
    for data_set in data_sets:
        texts += [data_set_header(data_set), *map(user_record, data_set.user_records)]
        texts += map(metadata_record, data_set.metadata_ids)
        for group in data_set.groups:
            text = group_text(group, data_set.types)
            texts += (text[at:at + BLOCK].ljust(BLOCK if pads else 0) for at in range(0, len(text), BLOCK))
    return [text.encode("latin-1") for text in (*texts, "EOVR".ljust(HEADER))]


def volume(*data_sets: DataSet, user_records: Sequence[str] = ()) -> bytes:
    return b"".join(physical_records(data_sets, user_records))
