"""Texts, arcs and ellipses."""

import dataclasses
import math

import pytest
from osgeo import ogr

from ..makers import cases
from ..makers.ccogif import GEOGRAPHIC, Line, Point, Theme, volume
from ..makers.samples import TEXT_ATTRIBUTES
from .conformance import copy
from .support import read, read_clean, translate

FIGURES = volume(cases.figures())


def style_of(text="LAKE", justification="LC", first=0):
    values = ["TEXT", justification, "1", 12.5, 10, len(text), text]
    theme = Theme([Point(1, (0, 0), angle=30, values=values[first:])], TEXT_ATTRIBUTES[first:])
    return read_clean(volume(cases.one_group(theme)))["g_points"][0]["@style"]


@pytest.mark.parametrize("first", [0, 1], ids=["with ELEMENT TYPE", "without"])
def test_label(first):
    assert style_of(first=first) == 'LABEL(t:"LAKE",a:30,s:12.5g,p:4)'


@pytest.mark.parametrize("words, anchor", [("UPPER RIGHT", 9), ("LOWER LEFT", 1), ("CENTRE", 5), ("CC", 5), ("RT", 9),
                                           ("TL", 7), ("CL", 4), ("BAS DROITE", 3), ("?", None)])
def test_anchor(words, anchor):
    assert style_of(justification=words).endswith(f",p:{anchor})" if anchor else "12.5g)")


def test_quotes_and_brackets_stay_text(tmp_path):
    text = 'A "B"),c:#FF0000);PEN(\\'
    assert style_of(text).startswith(r'LABEL(t:"A \"B\"),c:#FF0000);PEN(\\",a:30')
    # GDAL's own style parser, as its MapInfo driver uses it.
    theme = Theme([Point(1, (0, 0), values=["TEXT", "LC", "1", 9, 9, 0, "LAC (EST), NO 2"])], TEXT_ATTRIBUTES)
    translate(volume(cases.one_group(theme)), tmp_path / "text.mif", "-f 'MapInfo File' -select entity_id g_points")
    assert 'Text "LAC (EST), NO 2"' in (tmp_path / "text.mif").read_text()


def test_arcs_are_true_and_areas_keep_them():
    content = read_clean(FIGURES)
    assert [content[name].type for name in ("g_lines", "g_lines_2", "g_polygons")] == [
        ogr.wkbCompoundCurve, ogr.wkbLineString, ogr.wkbMultiSurface]
    arc, circle, _ = content["g_lines"]
    assert arc.wkt == "COMPOUNDCURVE (CIRCULARSTRING (1100 1000,1000 1100,900 1000))"
    assert circle.geometry.Length() == pytest.approx(math.tau * 50)
    half_disc = content["g_polygons"][0]
    assert "CIRCULARSTRING" in half_disc.wkt and half_disc.geometry.GetArea() == pytest.approx(math.pi * 5000, rel=1e-3)


def test_ellipse_is_stroked():
    vertices = read_clean(FIGURES)["g_lines"][2].geometry.GetLinearGeometry().GetPoints()
    assert len(vertices) > 500 and vertices[0] == vertices[-1] == (3000, 1200)
    assert all(math.hypot((x - 3000) / 100, (y - 1000) / 200) == pytest.approx(1) for x, y in vertices)


@pytest.mark.parametrize("shift", [0, 400000], ids=["from the origin", "absolute"])
def test_arc_attributes_under_an_origin(shift):
    line = Line(1, [(110, 0), (90, 0)], values=["ARC", 100 + shift, 10, 0, 100 + shift, 0, 0, 10, 10, 0])
    data_set = dataclasses.replace(cases.one_group(Theme([line], cases.ARC_ATTRIBUTES)), origin=(400000, 0))
    assert "(400110 0,400100 10,400090 0)" in read_clean(volume(data_set))["g_lines"][0].wkt


@pytest.mark.parametrize("turn", [1, -1], ids=["anticlockwise", "clockwise"])
def test_arc_with_vertices_along_it_keeps_them(turn):
    vertices = [(100, 0), (60, 80), (-60, 80), (-100, 0), (0, -100)][::turn]
    line = Line(1, vertices, values=["ARC", 0, 100, 0, 0, 0, 0, 100, 100, 0])
    arc = read_clean(volume(cases.one_group(Theme([line], cases.ARC_ATTRIBUTES))))["g_lines"][0].geometry
    assert arc.Length() == pytest.approx(150 * math.pi) and arc.GetGeometryRef(0).GetPoints()[::2] == vertices


def test_arc_in_degrees_is_a_circle_on_the_ground():
    # At 60 degrees north, a degree of longitude is half a degree of latitude.
    line = Line(1, [(-74.998, 60), (-75.002, 60)], values=["ARC", -75, 60.001, 0, -75, 60, 0, 111.4, 111.4, 0])
    data_set = dataclasses.replace(cases.one_group(Theme([line], cases.ARC_ATTRIBUTES)), projection=GEOGRAPHIC,
                                   types=("DMS", "DMS", "INT"), units=("DEGREES", "DEGREES", "METRES"))
    vertices = read_clean(volume(data_set))["g_lines"][0].geometry.GetPoints()
    assert len(vertices) > 100 and min(y for _, y in vertices) == 60
    assert all(math.hypot((x + 75) / 2, y - 60) == pytest.approx(0.001, rel=1e-3) for x, y in vertices)


def test_attributes_that_make_no_arc_are_warned_of():
    line = Line(1, [(0, 0), (10, 0)], values=["ARC", 5, 0, 0])
    content = read(volume(cases.one_group(Theme([line], cases.ARC_ATTRIBUTES))))
    assert content["g_lines"][0].wkt == "COMPOUNDCURVE ((0 0,10 0))" and content.messages.warned("line 1", "do not fit")


def test_copy_keeps_figures(tmp_path):
    translate(FIGURES, tmp_path / "between.gpkg")
    # The outside checker knows no arcs, so it would find the half disc empty.
    for source in (FIGURES, tmp_path / "between.gpkg"):
        assert copy(source, has_sound_topology=False).content == FIGURES


def test_filtered_copy_keeps_figures():
    result = copy(FIGURES, "g_lines entity_metadata")
    assert len(result.messages.all()) == 1 and result.messages.warned("lines have nodes, areas", ": 1 (")
    assert result.read()["g_lines"].column("@wkb") == read(FIGURES)["g_lines"].column("@wkb")


def test_reprojected_figures_are_stroked_and_lose_their_stale_attributes():
    result = copy(FIGURES, "-t_srs EPSG:32189")
    assert result.messages.warned("no longer fit", ": 3 (") and result.problems() == []
    content = result.read()
    assert content["g_lines"].column("X COORDINATE ON ARC") == [None] * 3
    assert content["g_polygons"][0].geometry.GetArea() == pytest.approx(math.pi * 5000, rel=0.01)
