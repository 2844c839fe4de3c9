"""CSD files as they arrive: ordinary forms read as the clean file does, and damage is never passed over."""

import csv
import io
import random
import re

import pytest

from ..makers import csd
from .support import PLAN, read, read_clean

TEXT = PLAN.read_bytes().decode().replace("SAMPLE CRESCENT", "RUE D\u2019\u00c9T\u00c9")
ROWS = TEXT.splitlines()
FIRST_POINT = next(number for number, row in enumerate(ROWS, 1) if row.startswith("10,"))


def lines(rows):
    return "".join(row + "\r\n" for row in rows)


def as_excel_saves(delimiter=",", decimal="."):
    """Padded to the widest row, with no needless quotes or zeros."""
    def cell(text):
        return f"{float(text):.12g}".replace(".", decimal) if re.fullmatch(r"\d+\.\d+", text) else text

    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([*map(cell, row), *[""] * (12 - len(row))]
                                                   for row in csv.reader(ROWS))
    return out.getvalue()


FORMS = {
    "LF": TEXT.replace("\r\n", "\n"),
    "CR": TEXT.replace("\r\n", "\r"),
    "CR CR LF": TEXT.replace("\r\n", "\r\r\n"),
    "UTF-8 BOM": TEXT.encode("utf-8-sig"),
    "UTF-16 LE": TEXT.encode("utf-16"),
    "UTF-16 BE": ("\ufeff" + TEXT).encode("utf-16-be"),
    "UTF-16 without BOM": TEXT.encode("utf-16-le"),
    "Windows-1252": TEXT.encode("cp1252"),
    "Ctrl-Z": TEXT + "\x1a",
    "no last line end": TEXT.rstrip(),
    "blank lines": "\r\n" + TEXT.replace("\r\n", "\r\n \r\n\r\n"),
    "remarks first": lines(csd.with_counts([f'0,"REMARK {i} {"." * 60}"' for i in range(900)] + ROWS)),
    "blanks round values": re.sub(r',(?=(?:[^"\n]*"[^"\n]*")*[^"\n]*$)', " , ", TEXT, flags=re.M),
    "curly quotes": re.sub(r'"([^"]*)"', "\u201c\\1\u201d", TEXT),
    "closing curly quotes": TEXT.replace('"', "\u201d").encode("cp1252"),
    "doubled quotes": re.sub(r'"([^"]*)"', r'"""\1"""', TEXT),
    "stripped quotes": TEXT.replace("101-108,", "101-108").replace('"', "").replace("1,2.0,", "1,2,"),
    "trailing commas": TEXT.replace("\r\n", ",,,,\r\n"),
    "lower case": re.sub(r"(?<=,)[A-Z](?=[,\r])", lambda match: match[0].lower(), TEXT),
    "records out of order": lines([*ROWS[:2], *sorted(ROWS[2:-1], key=lambda row: -int(row.split(",")[0])), "99"]),
    "record ids with exponents": re.sub(r"(?m)^\d+", lambda match: f"{int(match[0]):.2E}", TEXT),
    "Excel": as_excel_saves(),
    "Excel with tabs": as_excel_saves("\t").encode("utf-16"),
    "semicolons and decimal commas": as_excel_saves(";", ","),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("extension", [".csd", ".txt", ".csv"])
def test_ordinary_form(form, extension):
    content = FORMS[form] if isinstance(FORMS[form], bytes) else FORMS[form].encode()
    found = read_clean(content, extension)
    assert found == read_clean(TEXT.encode())
    assert (found["polygons"][0]["street"], found["points"].epsg) == ("RUE D\u2019\u00c9T\u00c9", 7850)


def test_commas_and_quotes_inside_quotes():
    content = read_clean(PLAN.read_bytes().replace(b'"1","SAMPLE CRESCENT"', b'"1,3","THE ""OLD"" ROAD, EAST"'))
    assert (content["polygons"][0]["house_no"], content["polygons"][0]["street"]) == ("1,3", 'THE "OLD" ROAD, EAST')


def test_encoding_option():
    source = PLAN.read_text().replace("SAMPLE CRESCENT", "\u0423\u041b\u0418\u0426\u0410").encode("cp1251")
    assert read(source).messages.warned("ENCODING")
    assert read_clean(source, ENCODING="CP1251")["polygons"][0]["street"] == "\u0423\u041b\u0418\u0426\u0410"


@pytest.mark.parametrize("old, new, words", [('"2.0"', '"1.1"', ["line 2", "1.1"]),
                                             ("\r\n99", "\r\n18,1,2\r\n99", ["18,1,2", "skipped"])])
def test_unknown_version_or_record_is_read_with_a_warning(old, new, words):
    content = read(TEXT.replace(old, new).encode())
    assert content == read_clean(TEXT.encode()) and content.messages.warned(*words)


@pytest.mark.parametrize("street", ["\u30ab\u30af".encode("cp932"), "R\u00f4v ".encode() + b"\xeb"])
def test_text_that_only_passes_for_windows_1252_is_warned_of(street):
    assert read(PLAN.read_bytes().replace(b"SAMPLE CRESCENT", street)).messages.warned("ENCODING")


def test_title_above_the_records_is_skipped_with_a_warning():
    content = read(("Plan 7\r\n\r\n" + TEXT).encode(), ".csd")
    assert content == read_clean(TEXT.encode()) and content.messages.warned("line 1", "Plan 7")


def test_file_cut_anywhere_is_never_a_clean_success():
    whole = PLAN.read_bytes().rstrip()
    for length in [*range(1, len(whole), 53), len(whole) - 1, len(whole) - 2]:
        assert read(whole[:length], ".csd").messages.all(), length


def test_any_lost_line_is_noticed():
    for lost in random.Random(1).sample(range(FIRST_POINT, len(ROWS)), 40):
        assert read(lines(ROWS[:lost] + ROWS[lost + 1:]).encode()).messages.all(), ROWS[lost]


@pytest.mark.parametrize("value", ["nan", "inf", "1e999", "39l200.0", "0x10", ""])
def test_unreadable_coordinate_gives_no_place(value):
    content = read(re.sub(r"(?<=\n10,1,)[^,]*", value, TEXT).encode())
    assert content["points"][0].geometry is None and content["points"][1].geometry is not None
    assert content.messages.warned(f"line {FIRST_POINT}:", "point 1")


def test_warnings_of_one_kind_are_summarised():
    content = read(re.sub(r"(?m)^(10,\d+,[^,]*,[^,]*),12.500", r"\1,high", TEXT).encode())
    (warning,) = content.messages.all()
    assert f"{len(content['points'])} values" in warning and "point 1, point 2" in warning


@pytest.mark.parametrize("old, new, words", [
    ("\n10,2,", "\n10,1,", ["point 1", f"already used on line {FIRST_POINT}"]),
    ("\n11,1,1,2,", "\n11,1,1,777,", ["line 1", "point 777"]),
    ("\n2,10,", "\n2,10,99999999999", ["counts 99999999999"]),
])
def test_damage_is_named(old, new, words):
    assert read(TEXT.replace(old, new).encode()).messages.warned(*words)


def test_limits():
    assert read((TEXT + '0,"' + "x" * 70000 + '"').encode()).messages.failed("65536")
    assert read(TEXT.replace("\n11,3,", "\n\0\0\0,3,").encode()).messages.failed("NUL", "line ")
    content = read(PLAN, ARC_TOLERANCE="1e-14")
    assert content["lines"][0].geometry is None and content.messages.warned("100000 vertices")


def test_file_past_a_gibibyte_is_refused(tmp_path):
    with open(tmp_path / "huge.csd", "wb") as sparse:
        sparse.write(PLAN.read_bytes())
        sparse.truncate(2**30 + 1)
    assert read(tmp_path / "huge.csd").messages.failed("huge.csd", f"larger than {2**30} bytes")
