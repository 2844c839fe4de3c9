"""A copy keeps its remarks and its records 3 and 4, and states no more of its datum than its source did."""

import pytest

from ..makers import csd
from .support import problems, read, run, translate
from .test_csd_crs import PCG94

MGA = csd.mga(name="MGA")
PROSE = "Datum GDA2020 from SSM 87, held fixed"
BY_EITHER_ROAD = pytest.mark.parametrize("via", [None, "between.gpkg"])


def plan(*remarks, records=(csd.SPHEROID, MGA), date=20240315, mode="T"):
    drawing = csd.Plan()
    drawing.polygon([(0, 0), (0, 40), (30, 40), (30, 0)], "F", "1")
    body = [row for row in drawing.rows() if int(row.split(",")[0]) >= 10]
    return csd.as_file(csd.with_counts([*(f'0,"{text}"' for text in remarks), f'1,"2.0",{date},{mode},"",""',
                                        *records, *body]))


def copy_of(source, tmp_path, via=None, arguments="", datum=None):
    """The writer's messages, and the copy's bytes."""
    if via or datum:
        (tmp_path / "source.csd").write_bytes(source)
        source = tmp_path / (via or "between.gpkg")
        option = ["-oo", f"DATUM={datum}"] if datum else []
        assert run("ogr2ogr", source, tmp_path / "source.csd", *option).returncode == 0
    heard = translate(source, tmp_path / "copy.csd", arguments)
    assert heard.errors == []
    return heard, (tmp_path / "copy.csd").read_bytes()


def headers(content):
    return [row for row in content.decode().splitlines() if row[:2] in ("0,", "1,", "3,", "4,")]


@pytest.mark.parametrize("source, options, expected", [
    (plan(), {"DATUM": "GDA94"}, "OPTION"), (plan("(Datum=GDA94)"), {}, "REMARK"),
    (plan(records=(csd.SPHEROID, csd.mga())), {}, "PROJECTION"),
    (plan(records=(csd.SPHEROID, PCG94)), {}, "PROJECTION"), (plan(date=20101231), {}, "FILE_DATE"),
    (plan(PROSE), {}, "ASSUMED"), (plan(records=(), mode="P"), {}, None)],
    ids=["option", "remark", "name", "grid", "date", "assumed", "plane"])
def test_metadata_says_where_the_datum_came_from(source, options, expected):
    assert read(source, **options).metadata.get("DATUM_SOURCE") == expected


KEPT = {
    "datum in prose": plan(PROSE),
    "every kind of remark": plan("(Datum=GDA94) by search", "", "long " * 30 + "end", "(Datum=AGD84)", ""),
    "remarks that disagree": plan("(Datum=GDA94)", "(Datum=GDA2020)", records=(csd.SPHEROID, csd.mga())),
    "no false northing": plan(records=(csd.SPHEROID, PCG94.replace("3800000.0", ""))),
    "MGA with no false northing": plan(records=(csd.SPHEROID, MGA.replace("10000000.0", ""))),
    "wrong false easting": plan(records=(csd.SPHEROID, PCG94.replace("50000.0", "5000.0"))),
    "no zone": plan(records=(csd.SPHEROID, csd.mga(99))),
    "other spheroid": plan(records=('3,"ANS",298.25,6378160.0', MGA)),
    "no record 3": plan(records=(MGA,)),
    "no record 4": plan(records=(csd.SPHEROID,)),
    "plane with both": plan(mode="P"),
    "unknown mode": plan(mode="X"),
}


@BY_EITHER_ROAD
@pytest.mark.parametrize("source", KEPT.values(), ids=KEPT)
def test_copy_keeps_its_headers_and_their_faults(source, via, tmp_path):
    _, copy = copy_of(source, tmp_path, via)
    assert headers(copy) == headers(source)
    assert problems(copy).column("message") == problems(source).column("message")


@pytest.mark.parametrize("arguments", ["-t_srs EPSG:28351", "-t_srs EPSG:4283", "polygons"])
def test_guess_stays_a_guess(arguments, tmp_path):
    assert read(copy_of(plan(), tmp_path, arguments=arguments)[1]).metadata["DATUM_SOURCE"] == "ASSUMED"


def test_move_from_a_guess_is_warned_of(tmp_path):
    heard, copy = copy_of(plan(), tmp_path, "between.gpkg", "-t_srs EPSG:7850")
    assert heard.warned("assumed GDA94") and read(copy)["points"].epsg == 7850


@pytest.mark.parametrize("datum", ["GDA94", "GDA2020"])
def test_chosen_datum_is_stated_beside_the_remarks(datum, tmp_path):
    heard, copy = copy_of(plan(PROSE), tmp_path, datum=datum)
    assert headers(copy) == [f'0,"(Datum={datum})"', *headers(plan(PROSE))]
    assert heard.warned("another datum", PROSE) == (datum == "GDA94")


def test_new_datum_changes_only_its_statement(tmp_path):
    heard, copy = copy_of(plan("First", "DP 1 ( datum = gda94 ) by search"), tmp_path, arguments="-t_srs EPSG:7850")
    assert headers(copy) == headers(plan("First", "DP 1 (Datum=GDA2020) by search")) and heard.warned("by search")


def test_assigned_system_mends_faulty_records(tmp_path):
    _, copy = copy_of(KEPT["no false northing"], tmp_path, arguments="-a_srs EPSG:7850")
    assert headers(copy) == headers(plan("(Datum=GDA2020)"))


def test_new_plan_is_not_written_on_a_faulty_system(tmp_path):
    heard = translate(KEPT["wrong false easting"], tmp_path / "a.csd", "polygons")
    assert heard.failed("Landgate does not take") and not (tmp_path / "a.csd").exists()
