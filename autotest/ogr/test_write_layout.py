"""The bytes of a written file, its groups, its attributes and its options."""

import datetime
import subprocess

import pytest
from osgeo import ogr

from .conformance import add_feature, add_layer, copy, create, new_path, records_of, walk, write, written
from .support import PLAN, SHEET, listening, read_clean, take_bytes, translate

TEXT = [("text", ogr.OFTString)]
POINT = "POINT (1 2)"


def test_offsets_of_the_smallest_file():
    content = write([("POINT (10 20)", "AB")], TEXT, COORD_TYPE="INT", CREATION_DATE="20010203").content
    assert [(at, text[:4]) for at, text in walk(content)] == [
        (0, "VDR "), (2048, "DSHR"), (4096, "EMDR"), (6144, "DGHR"), (6400, "DTHR"), (6656, "ADR "), (6720, "PFLR"),
        (6144 + 9216, "EOVR")]
    assert content[44:68] == b"+00000000000000120010203"
    assert content[2048 + 592:2048 + 600] == b"FFFFFFFT"
    assert content[6656:6720] == b"ADR " + b"text".ljust(40) + b"CHAR+000000000000002"
    numbers = b"".join(b"%+016d" % number for number in (1, 1, 0, 10, 20, 0, 0))
    assert content[6720:6866] == b"PFLR" + numbers + b"+0.000000000E+00" + b" " * 12 + b"AB"


@pytest.mark.parametrize("over, blocks", [(-1, 1), (0, 1), (1, 2)])
def test_group_that_ends_at_a_block_boundary(over, blocks):
    width = 9216 - 256 - 256 - 64 - 144 + over
    content = write([(POINT, "x" * width)], TEXT).content
    assert len(content) == 4 * 2048 + blocks * 9216
    assert read_clean(content)["things_points"][0]["text"] == "x" * width


def test_record_that_spans_several_blocks():
    wkt = f"LINESTRING ({','.join(f'{i} {i % 7}' for i in range(1000))})"
    content = write([wkt]).content
    assert [len(text) for text in records_of(content, "LVLR")] == [48004] and len(content) == 4 * 2048 + 6 * 9216
    assert read_clean(content)["things_lines"][0].wkt == wkt


def test_interleaved_layers_groups_and_data_sets():
    path = new_path()
    with listening() as heard:
        dataset = create(path)
        layers = [add_layer(dataset, "roads", options=["GROUP=TRANSPORT"]), add_layer(dataset, "far", crs=4269),
                  add_layer(dataset, "empty"), add_layer(dataset, "stops", options=["GROUP=TRANSPORT"])]
        for i in range(3):
            for layer, wkt in zip(layers, (f"LINESTRING (0 0,1 {i})", f"POINT (-75 {i})", None, f"POINT (5 {i})")):
                assert wkt is None or add_feature(layer, wkt) == 0
        del layers, layer, dataset
    content = read_clean(written(path, heard).content)
    assert [(name, len(layer), layer.epsg) for name, layer in content.items()] == [
        ("data_set_1_transport_points", 3, 26918), ("data_set_1_transport_lines", 3, 26918),
        ("data_set_1_entity_metadata", 1, None), ("data_set_2_far_points", 3, 4269),
        ("data_set_2_entity_metadata", 1, None)]


def test_field_made_after_the_first_feature():
    path = new_path()
    dataset = create(path)
    layer = add_layer(dataset)
    add_feature(layer, POINT)
    layer.CreateField(ogr.FieldDefn("late", ogr.OFTInteger))
    add_feature(layer, POINT, 5)
    del layer, dataset
    assert written(path, None).read()["things_points"].column("late") == [None, 5]


def test_mixed_and_multi_geometry():
    content = write([("MULTIPOINT (1 1,2 2)", "a"), ("MULTILINESTRING ((0 0,1 0),(0 1,1 1))", "b"),
                     ("GEOMETRYCOLLECTION (POINT (3 3),POLYGON ((5 5,6 5,6 6,5 5)))", "c")], TEXT).read()
    assert [content[name].column("text") for name in ("things_points", "things_lines", "things_polygons")] == [
        ["a", "a", "c"], ["b", "b"], ["c"]]


def test_curves_are_stroked_to_a_millimetre():
    line = write(["CIRCULARSTRING (-500 0,0 500,500 0)"]).read()["things_lines"][0].geometry
    assert 0.0005 < 500 - line.Distance(ogr.CreateGeometryFromWkt("POINT (0 0)")) <= 0.001


def test_what_cannot_be_held_is_counted():
    result = write([POINT, None, "POINT EMPTY", "POINT M (1 2 3)"])
    assert result.messages.warned("no geometry", ": 2 (feature 2, feature 3)")
    assert result.messages.warned("M values", ": 1 (")
    assert [row.wkt for row in result.read()["things_points"]] == [POINT, POINT]


def test_flat_layer_stays_flat_beside_one_with_heights():
    content = write(["POINT Z (1 2 3.25)", "LINESTRING (0 0,1 1)"]).read()
    assert content["things_points"][0].wkt == "POINT Z (1 2 3.25)"
    assert content["things_lines"][0].wkt == "LINESTRING (0 0,1 1)"


@pytest.mark.parametrize("crs, options, place, stored", [
    (26918, {}, (512345.6789, 5012345.6789), "+3.456789000E+02+3.456789000E+02"),
    (26918, {"COORD_TYPE": "INT", "ORIGIN": "500000,5000000"}, (512346, 4999999), "+000000000012346-000000000000001"),
    (4269, {}, (-75.5, 45 + 1 / 3600), "-075 30 00.00000+045 00 01.00000"),
    (4269, {"COORD_TYPE": "REAL"}, (-75.123456789, 45.25), "-1.234567890E-01+2.500000000E-01"),
])
def test_coordinate_types(crs, options, place, stored):
    result = write(["POINT (%r %r)" % place], crs=crs, **options)
    assert records_of(result.content, "PFLR")[0][52:84] == stored
    assert result.read()["things_points"][0].geometry.GetPoint_2D() == pytest.approx(place, rel=1e-15)


def test_default_keeps_a_millimetre_across_canada_or_says_so():
    result = write(["POINT (3658201.1234 658873.1234)", "POINT (9019156.9876 6083005.9876)"], crs=3347)
    assert not result.messages.warned("millimetre")
    far = result.read()["things_points"][1].geometry.GetPoint_2D()
    assert far == pytest.approx((9019156.9876, 6083005.9876), abs=5e-4)
    assert write(["POINT (-3e7 0)", "POINT (3e7 0)"], crs=3395).messages.warned("millimetre", "10 mm")


def test_types_that_the_format_lacks_become_text():
    fields = [("when", ogr.OFTDateTime), ("time", ogr.OFTTime), ("list", ogr.OFTIntegerList), ("day", ogr.OFTDate)]
    layer = write([(POINT, "2020/01/02 03:04:05", "10:11:12", [1, 2], "0999/12/31")], fields).read()["things_points"]
    assert [layer[0][name].replace(" ", "") for name, _ in fields] == [
        "2020-01-02T03:04:05", "10:11:12", "[1,2]", "0999/12/31"]


@pytest.mark.parametrize("text, options, kept, warning", [
    ("a\r\nb\tc\x1a\x85d", {}, "a  b c  d", "control characters"),
    ("Qu\u00e9bec \u0152uf \u6f22", {}, "Quebec OEuf ?", "ENCODING=ISO-8859-1"),
    ("Qu\u00e9bec", {"ENCODING": "ISO-8859-1"}, "Qu\u00e9bec", None),
    ("\u00e9\u0152", {"ENCODING": "ISO-8859-1"}, "\u00e9OE", "beyond"),
    ("  EOVR %s", {}, "  EOVR %s", None),
])
def test_text_never_breaks_a_record(text, options, kept, warning):
    result = write([(POINT, text, 7)], [*TEXT, ("after", ogr.OFTInteger)], **options)
    layer = result.read()["things_points"]
    assert (layer[0]["text"], layer[0]["after"], layer.widths["text"]) == (kept, 7, len(kept))
    assert result.messages.warned(warning) if warning else result.messages.all() == []


def test_cuts_are_one_warning_each():
    result = write([(POINT, i + 1 / 3) for i in range(50)], [("n" * 41, ogr.OFTReal)])
    assert len(result.messages.all()) == 2
    assert result.messages.warned("ten digits", ": 50 (") and result.messages.warned("cut to 40")
    assert result.read()["things_points"][1]["n" * 40] == 1.333333333


def test_topology_fields_of_another_format_are_plain_attributes():
    source, lots = read_clean(PLAN)["polygons"], copy(PLAN, "polygons").read()["polygons_polygons"]
    assert lots.column("line_ids_2") == source.column("line_ids")


def test_header_options():
    content = write([POINT], VDR_AGENCY="OURS", DSHR_NAME="31H10", EMDR_METHOD="GPS\nRTK").read()
    assert content.metadata["VDR_AGENCY"] == "OURS" and content["things_points"].metadata["DSHR_NAME"] == "31H10"
    assert content["entity_metadata"][0]["method"] == "GPS RTK" and content["things_points"][0]["capture_md"] == 1
    written_on = datetime.datetime.strptime(content.metadata["VDR_CREATION_DATE"], "%Y%m%d")
    assert abs(datetime.datetime.now() - written_on) < datetime.timedelta(days=2)


def test_every_kind_of_target_gets_the_same_bytes(tmp_path):
    for target in (tmp_path / "plain.asc", f"/vsigzip/{tmp_path}/packed.asc.gz", f"/vsizip/{tmp_path}/a.zip/in.asc"):
        assert translate(SHEET, target, "-f CCOGIF").all() == []
        assert take_bytes(target) == SHEET.read_bytes()
    assert list(tmp_path.glob("*.tmp*")) == []
    streamed = subprocess.run(["ogr2ogr", "-f", "CCOGIF", "/vsistdout/", SHEET], capture_output=True, check=True)
    assert (streamed.stdout, streamed.stderr) == (SHEET.read_bytes(), b"")
