"""Feature codes, themes, texts, and the oddities of ordinary sources."""

import math

import pytest
from osgeo import ogr

from .conformance import add_layer, copy, create, new_path, write, written
from .support import SHEET, listening, shape

POINT, LOT = "POINT (1 2)", "POLYGON ((0 0,9 0,9 9,0 0))"
TEXT = ogr.OFTString


def test_code_comes_from_its_field_or_else_the_option():
    result = write([(POINT, "BA 1"), (POINT, None), (POINT, "far too long a code")], [("FEAT_CODE", TEXT)],
                   layer_options=["FEATURE_CODE=DA 2"])
    points = result.read()["things_points"]
    assert points.column("feat_code") == ["BA 1", "DA 2", "DA 2"] and points[2]["FEAT_CODE_2"] == "far too long a code"
    assert points.metadata["DSHR_FEATURE_CLASSES"] == "B D" and result.messages.warned("too long", "feature 3")
    assert result.messages.blank_codes == []


def test_codes_of_made_entities_and_named_fields():
    result = write([(LOT, "JA 3", None), (POINT, "BA 1", 12.5)], [("kind", TEXT), ("turn", ogr.OFTReal)],
                   layer_options=["FEATURE_CODE_FIELD=kind", "ANGLE_FIELD=turn", "BOUNDARY_CODE=GA 1", "NODE_CODE=K 9"])
    content = result.read(LAYERS="GEOMETRY")
    assert [content[name].column("feat_code") for name in ("points", "lines", "polygons")] == [
        ["BA 1", "K 9"], ["GA 1"], ["JA 3"]]
    assert content["points"][0]["angle"] == 12.5 and result.messages.blank_codes == result.problems() == []


def test_blank_codes_are_one_warning():
    (warning,) = write([POINT, LOT]).messages.blank_codes
    assert warning.endswith(": 4 (group 'things')")


@pytest.mark.parametrize("option", ["FEATURE_CODE_FIELD=absent", "THEME_FIELD=absent", "NODE_CODE=" + "x" * 13])
def test_senseless_layer_option(option):
    assert write([POINT], layer_options=[option]).messages.failed(option.split("=")[0])


def test_theme_field():
    content = write([(POINT, name) for name in "abab"], [("Layer", TEXT)], layer_options=["THEME_FIELD=layer"]).read()
    assert [content[name].column("Layer") for name in ("things_points", "things_points_2")] == [["a", "a"], ["b", "b"]]


def test_copy_no():
    points = copy(SHEET, "building_structure_points -nomd -lco COPY=NO").read()["building_structure_points_points"]
    assert [points.column(name) for name in ("entity_id", "entity_id_2", "feat_code", "feat_code_2")] == [
        [1, 2, 3], [5, 6, 7], [None] * 3, ["BA 60000"] * 3]


def test_emdr_dates_and_accuracies():
    (row,) = write([POINT], EMDR_SRC_DATE="19991231", EMDR_ACCURACY_X=2.5).read()["entity_metadata"]
    assert (row["src_date"], row["capt_date"], row["accuracy_x"], row["accuracy_y"]) == ("1999/12/31", None, 2.5, None)
    assert write([POINT], EMDR_CAPT_DATE="1999").messages.failed("YYYYMMDD", "EMDR_CAPT_DATE")


def labelled(*styles):
    path = new_path()
    with listening() as heard:
        dataset = create(path)
        layer = add_layer(dataset, fields=[("name", TEXT)])
        for style in styles:
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(shape(POINT))
            feature.SetStyleString(style)
            feature["name"] = "Lac Vert"
            layer.CreateFeature(feature)
        del feature, layer, dataset
    return written(path, heard)


def test_label_becomes_a_text():
    content = labelled('PEN(c:#000000);LABEL(f:"Arial",t:"Rue, Principale",a:42.8,s:3g,p:9)', "SYMBOL(s:1)",
                       "LABEL(t:{name},s:2g)").read()
    first, second = content["things_points"]
    assert first["@style"] == 'LABEL(t:"Rue, Principale",a:42.8,s:3g,p:9)'
    assert (first["ELEMENT TYPE"], first["FONT"], first["NUMBER OF CHARACTER(S)"]) == ("TEXT", "Arial", 15)
    assert second["@style"] == 'LABEL(t:"Lac Vert",a:0,s:2g,p:1)' and "FONT" not in content["things_points_2"].fields


def test_size_on_paper_is_no_height():
    result = labelled('LABEL(t:"A",s:12pt)')
    assert result.read()["things_points"][0]["TEXT HEIGHT"] is None and result.messages.warned("paper")


def test_text_from_dxf(tmp_path):
    words = "0 SECTION 2 ENTITIES 0 TEXT 8 names 10 5 20 5 30 0 40 2.5 50 30 1 Quai 0 ENDSEC 0 EOF"
    (tmp_path / "a.dxf").write_text(words.replace(" ", "\n") + "\n")
    text = copy(tmp_path / "a.dxf", "-a_srs EPSG:26918").read()["entities_points"][0]
    assert (text["TEXT STRING"], text["angle"], text["TEXT HEIGHT"]) == ("Quai", 30, 2.5)


def test_part_of_one_vertex():
    result = write(["MULTILINESTRING ((0 5,10 5),(20 20))", "LINESTRING (0 9,10 9)"])
    assert len(result.read()["things_lines"]) == 2 and result.messages.warned("only one vertex", "(feature 1)")


@pytest.mark.parametrize("topology", ["NO", "YES"])
def test_line_that_rounds_to_nothing(topology):
    result = write(["LINESTRING (1.1 1,1.2 1)"], COORD_TYPE="INT", LINE_TOPOLOGY=topology)
    assert result.read()["things_lines"][0].wkt == "LINESTRING (1 1,1 1)" and result.messages.warned("no length")


def test_vertex_that_is_not_a_number():
    line = shape("LINESTRING (0 0,1 1,2 2)")
    line.SetPoint_2D(1, math.nan, 1)
    result = write([line])
    assert result.read()["things_lines"][0].wkt == "LINESTRING (0 0,2 2)" and result.messages.warned("not a number")


def test_whole_reals_and_nan():
    rows = [(35060001001.0, 35060001001.0), (7.0, 0.5), (math.nan, None)]
    result = write([(POINT, *row) for row in rows], [("id", ogr.OFTReal), ("size", ogr.OFTReal)])
    points = result.read()["things_points"]
    assert points.column("id") == [35060001001, 7, None] and points.column("size") == [35060001000, 0.5, None]
    assert result.messages.warned("not a number", "feature 3") and result.messages.warned("rounded", "feature 1 size")


@pytest.mark.parametrize("z, flat, shared", [(0, 0, 1), (5, -9999, 0)])
def test_flat_beside_z(z, flat, shared):
    result = write([f"POLYGON Z ((0 0 {z},9 0 {z},9 9 {z},0 0 {z}))", "POLYGON ((0 0,9 9,0 9,0 0))"])
    content = result.read()
    assert content["things_polygons"][1].geometry.GetEnvelope3D()[4] == flat
    assert sum(bool(row["left_area"] and row["right_area"]) for row in content["things_lines"]) == shared
    assert result.messages.warned("-9999") == (flat != 0)


def test_letters_beyond_latin_1():
    names = ["Behchok\u01eb\u0300", "S\u1e35wx\u0331w\u00fa7mesh", "D\u00e9l\u0131\u0328n\u0119", "\u1403\u1583"]
    result = write([(POINT, name) for name in names], [("name", TEXT)])
    assert result.read()["things_points"].column("name") == ["Behchoko", "Skwxwu7mesh", "Deline", "??"]
    assert result.messages.warned("folded", ": 3 (") and result.messages.warned("question marks", ": 1 (feature 4")


@pytest.mark.parametrize("crs, is_warned", [(3978, True), (2953, True), (32189, False), (4269, False)])
def test_block_that_lacks_parameters(crs, is_warned):
    assert write([POINT], crs=crs).messages.warned("other software will misplace") == is_warned
