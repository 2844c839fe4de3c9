"""Small CCOGIF data sets that several tests, and the fuzzer, start from. Each call gives a fresh one."""

from collections.abc import Sequence

from .ccogif import CLARKE_1866, GEOGRAPHIC, Area, DataSet, Group, Line, Place, Point, Theme, transverse_mercator

ARC_ATTRIBUTES = [
    ("ELEMENT TYPE", "CHAR", 16),
    *((f"{axis} COORDINATE ON ARC", "REAL", 0) for axis in "XYZ"),
    *((f"{axis} ORIGIN COORDINATE", "REAL", 0) for axis in "XYZ"),
    ("PRIMARY AXIS LENGTH", "REAL", 0), ("SECONDARY AXIS LENGTH", "REAL", 0), ("ANGLE OF PRIMARY AXIS", "REAL", 0),
]
ALL_TYPES = [("NAME", "CHAR", 12), ("COUNT", "INT", 0), ("DEPTH", "REAL", 0), ("BEARING", "DMS", 0),
             ("SEEN", "DATE", 0)]


def square(x: float, y: float, side: float) -> list[Place]:
    """Closed, and anticlockwise from its lower left corner."""
    return [(x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)]


def one_group(*themes: Theme, name: str = "G") -> DataSet:
    return DataSet([Group(name, themes)])


def one_area(*paths: Sequence[Place]) -> DataSet:
    """An area that lists lines with no nodes."""
    lines = [Line(i + 1, path) for i, path in enumerate(paths)]
    return one_group(Theme(lines), Theme([Area(1, (1, 1), [line.id for line in lines])]))


def two_fields() -> DataSet:
    """Two squares of 100 m side by side, with all topology and every type of attribute."""
    return one_group(
        Theme([Point(1, (100, 0), [1, 2, 3]), Point(2, (100, 100), [1, 2, 3], 30.5)]),
        Theme([Line(1, [(100, 0), (100, 100)], 1, 2, 1, 2, code="AB 1"),
               Line(2, [(100, 100), (0, 100), (0, 0), (100, 0)], 2, 1, 1),
               Line(3, [(100, 100), (200, 100), (200, 0), (100, 0)], 2, 1, 0, 2)]),
        Theme([Area(1, (50, 50), [1, 2], ["WEST", 7, -1.25, -12.51, "19860326"]), Area(2, (150, 50), [3, 1])],
              ALL_TYPES),
        name="FIELDS")


def figures() -> DataSet:
    """A half disc of radius 100 between an arc and its chord, a full circle, and an ellipse."""
    return one_group(
        Theme([Point(1, (1100, 1000), [1, 4]), Point(2, (900, 1000), [1, 4])]),
        Theme([Line(1, [(1100, 1000), (900, 1000)], 1, 2, 1, values=["ARC", 1000, 1100, 0, 1000, 1000, 0, 100, 100, 0]),
               Line(2, [(2050, 1000), (2050, 1000)], values=["ARC", 2000, 1050, 0, 2000, 1000, 0, 50, 50, 0]),
               Line(3, [(3000, 1200), (3000, 1200)], values=["ELLIPSE", 2900, 1000, 0, 3000, 1000, 0, 200, 100, 90])],
              ARC_ATTRIBUTES),
        Theme([Line(4, [(900, 1000), (1100, 1000)], 2, 1, 1)]),
        Theme([Area(1, (1000, 1050), [1, 4])]))


def varied_volume() -> list[DataSet]:
    """Three data sets that between them use what a copy could lose."""
    feet = two_fields()
    feet.name, feet.datum, feet.units, feet.origin = "OLD SHEET", "NAD27", ("FEET", "FEET", "FEET ASL"), (900000, 70000)
    feet.projection = transverse_mercator(4, -61.5, 3, 0.9999, 304800, spheroid=CLARKE_1866)
    feet.user_records, feet.metadata_ids = ["  INDENTED, WITH = AND <XML> & \"QUOTES\"", "", "LAST"], (9, 1)
    feet.bounds = [(0, 0), (0, 100), (200, 100), (200, 0)]
    reals = DataSet(name="NEW SHEET", types=("REAL", "REAL", "REAL"), origin=(480000, 5100000), groups=[
        Group("SAME NAME", [Theme([Point(0, (0.1, 1.234567891, 12.5), values=[" x", "a"], metadata=(0, 1))],
                                  [("geom", "CHAR", 3), ("entity_id", "CHAR", 1)]),
                            Theme([Point(0, (12345.67891, -3.5, -9999))])]),
        Group("SAME NAME", [Theme([Line(999999999999999, [(0, 0, 1), (5.5, 7, 2)], values=[1, 2], code=" Z")],
                                  [("A", "INT", 0), ("A", "REAL", 0)])]),
        Group("", [Theme([Line(2, [], collocated=999999999999999)])]),
    ])
    degrees = DataSet([Group("PLACES", [Theme([Point(1, (-0.51234567, 0.25)), Point(2, (1.5, -0.000001))])])],
                      name="ATLAS", projection=GEOGRAPHIC, types=("DMS", "DMS", "INT"), origin=(-75.5, 45),
                      units=("DEGREES", "DEGREES", "METRES"), flags="UUUUUUUU")
    return [feet, reals, degrees]
