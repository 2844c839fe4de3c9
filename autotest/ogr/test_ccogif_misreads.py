"""Producers' habits that could be misread without a word."""

import dataclasses
import math

import pytest

from ..makers import cases
from ..makers.ccogif import (GEOGRAPHIC, Area, DataSet, Group, Line, Point, Theme, encode, physical_records,
                             transverse_mercator, volume)
from .conformance import copy, write
from .support import SHEET, problems, read, read_clean

ON = 1000 + 100 / math.sqrt(2)
RING = cases.square(0, 0, 100)


def line_with(*values):
    data_set = cases.one_group(Theme([Line(1, [(1100, 1000), (1000, 1100)], values=values)], cases.ARC_ATTRIBUTES))
    return read(volume(dataclasses.replace(data_set, types=("REAL",) * 3)))


@pytest.mark.parametrize("values, length, is_warned", [
    (["PARCEL LINE", *[0] * 9], 100 * math.sqrt(2), False),
    (["COURBE", ON, ON, 0, 1000, 1000, 0, 100, 100, 0], 50 * math.pi, False),
    (["LINE", ON, ON, 0, 0, 0, 0, 0, 0, 0], 50 * math.pi, False),
    (["ARC", 0, 0, 0, 1000, 1000, 0, 100, 100, 0], 100 * math.sqrt(2), True),
    (["ARC", ON + 5, ON, 0, 1000, 1000, 0, 100, 100, 0], 100 * math.sqrt(2), True),
    (["ARC", ON, ON, 0, 1000, 1005, 0, 100, 100, 0], 100 * math.sqrt(2), True),
    (["ARC", ON, ON, 0, 1000, 1000, 0, 120, 120, 0], 100 * math.sqrt(2), True),
    (["ARC", *[0] * 9], 100 * math.sqrt(2), True),
], ids=["word", "French", "point alone", "no point", "point", "centre", "radius", "nothing"])
def test_numbers_decide_what_is_an_arc(values, length, is_warned):
    content = line_with(*values)
    assert content["g_lines"][0].geometry.Length() == pytest.approx(length)
    assert content.messages.warned("do not fit") == is_warned == bool(content.messages.all())


def in_degrees(longitude, datum):
    return volume(DataSet([Group("G", [Theme([Point(1, (longitude, 45.5))])])], projection=GEOGRAPHIC, datum=datum,
                          types=("DMS", "DMS", "INT"), units=("DEGREES", "DEGREES", "METRES")))


@pytest.mark.parametrize("longitude, datum, expected", [(75.5, "NAD27", -75.5), (75.5, "WGS84", 75.5),
                                                        (175.5, "NAD83", 175.5)])
def test_west_written_positive(longitude, datum, expected):
    content = read(in_degrees(longitude, datum))
    assert content["g_points"][0].wkt == f"POINT ({expected} 45.5)"
    assert content.messages.warned("read as west") == (expected < 0)
    assert read_clean(copy(in_degrees(longitude, datum)).content)["g_points"] == content["g_points"]


def test_own_east_longitudes_stay():
    assert read_clean(write(["POINT (75 45)"], crs=4269).content)["things_points"][0].wkt == "POINT (75 45)"


@pytest.mark.parametrize("listed", [[], [1, 2]])
def test_collocated_pair_bounds_an_area_once(listed):
    source = volume(cases.one_group(Theme([Line(1, RING, left=1), Line(2, [], left=1, collocated=1)]),
                                    Theme([Area(1, (50, 50), listed)])))
    assert read_clean(source)["g_polygons"][0].geometry.GetArea() == 10000 and problems(source) == []
    assert copy(source, has_sound_topology=False).content == source


def test_ids_per_group():
    content = read(volume(DataSet([Group(name, [Theme([Line(1, cases.square(x, 0, 100), left=1)]),
                                                Theme([Area(1, (x + 50, 50), [1])])])
                                   for name, x in (("A", 0), ("B", 1000))])))
    assert content["b_polygons"][0].geometry.GetEnvelope() == (1000, 1100, 0, 100)
    assert content.messages.warned("used twice")


def test_signed_ids():
    data_set = cases.two_fields()
    data_set.groups[0].themes[2].entities[1].lines = [3, -1]
    assert read_clean(volume(data_set)) == read_clean(volume(cases.two_fields()))


def test_outside_area():
    source = volume(cases.one_group(Theme([Line(1, RING, left=2, right=1)]),
                                    Theme([Area(1, (-50, -50)), Area(2, (50, 50))])))
    content = read(source)
    assert [row.geometry and row.geometry.GetArea() for row in content["g_polygons"]] == [None, 10000]
    assert content.messages.warned("area 1", "outside all its lines")
    assert copy(source, has_sound_topology=False).content == source


@pytest.mark.parametrize("kind, stated, day", [("DATE", "19860000", "1986/01/01"), ("DATE", "19860700", "1986/07/01"),
                                               ("DATA", "19860326", "1986/03/26")])
def test_dates(kind, stated, day):
    source = volume(cases.one_group(Theme([Point(1, (0, 0), values=[stated])], [("SEEN", "DATE", 0)])))
    content = read(source.replace(b"DATE+", kind.encode() + b"+"))
    assert content["g_points"][0]["SEEN"] == day and content.messages.warned(stated, "no day") == (kind == "DATE")


def height_in(units, z_range):
    data_set = cases.one_group(Theme([Point(1, (0, 0, -9999)), Point(2, (0, 0, 500))]))
    return read(volume(dataclasses.replace(data_set, units=("METRES", "METRES", units), z_range=z_range)))


@pytest.mark.parametrize("units, z_range, heights", [("CENTIMETRES", (-10000, 500), [-99.99, 5]),
                                                     ("CENTIMETRES", (0, 500), [-9999, 5]),
                                                     ("METRES", (-10000, 500), [-9999, 500])])
def test_minus_9999(units, z_range, heights):
    assert [row.geometry.GetZ() for row in height_in(units, z_range)["g_points"]] == heights


@pytest.mark.parametrize("units", ["FATHOMS", "METRES/10", "FEET X 100"])
def test_unknown_unit_of_z(units):
    assert height_in(units, (0, 500)).messages.warned(units, "unknown")


@pytest.mark.parametrize("width", [80, 132])
def test_wrapping_that_restarts_with_each_record(width):
    lines = (record[at:at + width].rstrip() + b"\r\n" for record in physical_records([cases.two_fields()])
             for at in range(0, len(record), width))
    assert read_clean(b"".join(lines)) == read_clean(volume(cases.two_fields()))


def with_header(**values):
    return volume(dataclasses.replace(cases.two_fields(), **values))


@pytest.mark.parametrize("source, rule, words", [
    (SHEET.read_bytes().replace(b"PINE ISLAND", b"\xceLE DES PIN"), "layout", "outside ASCII"),
    (with_header(extra={513: " B"}), "content-flag", "feature classes"),
    (SHEET.read_bytes().replace(b"+00000000000000119940602", b"+00000000000000019940602"), "layout", "the number 1"),
    (with_header(extra={981: encode("REAL", 0.0066943)}), "projection", "eccentricity"),
    (with_header(projection=transverse_mercator(18, -75, scale=0.9999)), "projection", "UTM zone 18"),
    (with_header(projection=transverse_mercator(18, -75, easting=304800)), "projection", "UTM zone 18"),
], ids=["accent", "classes", "volume number", "eccentricity", "scale", "false easting"])
def test_validation(source, rule, words):
    (found,) = problems(source)
    assert found["rule"] == rule and words in found["message"]
