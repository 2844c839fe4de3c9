"""CCOGIF files as they come off tapes: ordinary forms read as the clean file does, and damage is never passed over."""

import random
import re

import pytest

from ..makers import cases, samples
from ..makers.ccogif import Line, Point, Theme, encode, physical_records, user_record, volume, volume_record
from .support import read, read_clean

RECORDS = physical_records([samples.sheet()], ["A NOTE"])
CLEAN = b"".join(RECORDS)
SMALL = volume(cases.two_fields())


def wrapped(width, end=b"\n", trims=False):
    lines = (CLEAN[at:at + width] for at in range(0, len(CLEAN), width))
    return b"".join((line.rstrip() if trims else line) + end for line in lines)


def later_volume(number, records):
    return (volume_record(number, 1, 100) + user_record("A NOTE")).encode() + b"".join(records)


def numbers_as(form):
    return re.sub(rb"[+-]\d{15}", lambda match: form.format(int(match[0])).encode(), CLEAN)


FORMS = {
    "LF": b"\n".join(RECORDS) + b"\n",
    "CRLF": b"\r\n".join(RECORDS) + b"\r\n",
    "records trimmed": b"".join(record.rstrip() + b"\r\n" for record in RECORDS),
    "wrapped at 80": wrapped(80),
    "wrapped at 72, CRLF": wrapped(72, b"\r\n"),
    "wrapped and trimmed": wrapped(80, trims=True),
    "no padding": b"".join(physical_records([samples.sheet()], ["A NOTE"], pads=False)),
    "last record trimmed": CLEAN.rstrip(),
    "Ctrl-Z": CLEAN + b"\x1a",
    "NULs": CLEAN + b"\0" * 5000,
    "numbers padded with blanks": numbers_as("{:+16d}"),
    "numbers without a sign": numbers_as("{:016d}"),
    "numbers without either": numbers_as("{:16d}"),
    "numbers on the left": numbers_as("{:<16d}"),
    # The first group's first block ends inside a record.
    "tape set": b"".join(RECORDS[:5]) + later_volume(2, RECORDS[5:7]) + later_volume(3, RECORDS[7:]),
}


@pytest.mark.parametrize("form", FORMS)
def test_ordinary_form(form):
    assert read_clean(FORMS[form], ".dat") == read_clean(CLEAN)


def test_tape_volumes_must_all_be_there():
    assert read(later_volume(2, RECORDS[5:])).messages.failed("physical volume 2", "cannot be read alone")
    assert read(b"".join(RECORDS[:5])).messages.failed("tape set")
    assert read(b"".join(RECORDS[:5]) + later_volume(3, RECORDS[7:])).messages.failed("expected physical volume 2")


@pytest.mark.parametrize("encoding, options", [("latin-1", {}), ("cp850", {"ENCODING": "CP850"}),
                                               ("utf-8", {"ENCODING": "UTF-8"})])
def test_fields_are_cut_as_bytes_and_then_recoded(encoding, options):
    source = SMALL.replace(b"WEST        ", "\u00ceLE \u00c9T\u00c9".encode(encoding).ljust(12))
    row = read_clean(source, **options)["fields_polygons"][0]
    assert (row["NAME"], row["COUNT"]) == ("\u00ceLE \u00c9T\u00c9", 7)


def test_text_that_is_not_latin_1_is_warned_of():
    assert read(SMALL.replace(b"WEST", "\u00c9\u00c9".encode())).messages.warned("ENCODING")


def test_file_cut_anywhere_is_never_a_clean_success():
    ends = [sum(map(len, RECORDS[:count])) for count in range(1, len(RECORDS))]
    for length in [*range(1, len(CLEAN), 997), *ends, len(CLEAN) - 1]:
        assert read(CLEAN[:length]).messages.all(), length


def test_a_lost_or_added_byte_is_never_a_silent_change():
    clean = read_clean(SMALL)
    for at in random.Random(2).sample(range(len(SMALL[:-2048].rstrip())), 150):
        for damaged in (SMALL[:at] + SMALL[at + 1:], SMALL[:at] + b"7" + SMALL[at:]):
            content = read(damaged)
            assert content.messages.all() or content == clean, at


def test_a_spoilt_digit_is_never_a_silent_change():
    start = SMALL.index(b"LVLR") + 4
    for at in range(start, start + 96):
        for byte in b"O,:/":
            content = read(SMALL[:at] + bytes([byte]) + SMALL[at + 1:])
            assert content.messages.warned("line 1"), at


def patched(code, start, value, source=SMALL):
    at = source.index(code) + start - 1
    text = value if isinstance(value, str) else encode("INT", value)
    return source[:at] + text.encode() + source[at + len(text):]


@pytest.mark.parametrize("code, start", [(b"VDR ", 581), (b"DSHR", 545), (b"DSHR", 577), (b"DGHR", 69), (b"DTHR", 13),
                                         (b"DTHR", 29), (b"DTHR", 45), (b"PFLR", 101), (b"LFLR", 133)])
@pytest.mark.parametrize("count", [5, -1, 999999999999999])
def test_wrong_count_is_refused_by_its_place(code, start, count):
    content = read(patched(code, start, count))
    assert not content and content.messages.failed("/vsimem/", "byte ")


def test_structural_fault_says_what_was_expected_and_found():
    at = SMALL.index(b"LVLR")
    assert read(patched(b"LVLR", 1, "XXXX")).messages.failed(f"byte {at}:", "expected record LVLR", "found 'XXXX")


def test_position_counts_the_line_ends_too():
    source = b"\r\n".join(RECORDS)
    assert read(patched(b"AFLR", 1, "XXXX", source)).messages.failed(f"byte {source.index(b'AFLR')}:")


@pytest.mark.parametrize("text", ["NaN", "+Infinity", "+1.00000000E+999", "12 34"])
def test_unreadable_attribute_is_null_with_a_warning(text):
    content = read(SMALL.replace(b"-1.250000000E+00", text.encode().rjust(16)))
    assert (content["fields_polygons"][0]["DEPTH"], content["fields_polygons"][0]["COUNT"]) == (None, 7)
    assert content.messages.warned("area 1", "DEPTH", text)


def test_collocation_cycle():
    lines = [Line(1, collocated=2), Line(2, collocated=1), Line(3, collocated=3)]
    content = read(volume(cases.one_group(Theme(lines))))
    assert content["g_lines"].column("@wkb") == [None] * 3 and content.messages.warned("3 collocated lines", "circle")


def test_warnings_of_one_kind_are_summarised():
    content = read(volume(cases.one_group(Theme([Point(i // 2 + 1, (i, i)) for i in range(1000)]))))
    (warning,) = content.messages.all()
    assert "500 ids are used twice (point 1, point 2," in warning and len(content["g_points"]) == 1000


def test_limits():
    wide = Theme([Point(1, (0, 0))], [(f"A{i}", "CHAR", 1) for i in range(4097)])
    assert read(volume(cases.one_group(wide))).messages.failed("4097 attributes", "4096")
    long_line = Line(1, [(i, i % 2) for i in range(20000)])
    echoes = volume(cases.one_group(Theme([long_line, *(Line(i, collocated=1) for i in range(2, 3000))])))
    assert read(echoes, VALIDATE="YES").messages.failed("make more than", "vertices")
