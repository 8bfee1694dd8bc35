"""The order of a table's rows, and the rows that are left out."""

import datetime
import random

import pytest

START = datetime.datetime(2025, 12, 31, 21, 30)
MOMENTS = [START + datetime.timedelta(hours=5 * k * k) for k in range(12)]
CURVE = [[k, k % 3] for k in range(12)]


def table(frechet, header, cells, order):
    rows = (f"{cells[k]};{CURVE[k][0]};{CURVE[k][1]}\n" for k in order)
    return frechet.write("a", f"{header};x;y\n" + "".join(rows))


def written(form):
    return [moment.strftime(form) for moment in MOMENTS]


def in_zones():
    zones = [datetime.timezone(datetime.timedelta(hours=h)) for h in (11, -9.5, 0)]
    moments = (moment.replace(tzinfo=zones[2]) for moment in MOMENTS)
    return [moment.astimezone(zones[k % 3]).isoformat() for k, moment in enumerate(moments)]


ORDERS = {
    "iso": ("time", written("%Y-%m-%dT%H:%M:%S.%fZ")),
    "zones": ("timestamp", in_zones()),
    "fractions": ("time", [f"2026-03-01 10:00:00.{k:02}+01:00" for k in range(12)]),
    "with and without seconds": (
        "time",
        [text[: 16 + 3 * (k % 2)] for k, text in enumerate(written("%Y-%m-%d %H:%M:%S"))],
    ),
    "compact": ("BaseDateTime", written("%Y%m%dT%H%M%S")),
    "compact, with a fraction": ("time", written("%Y%m%d %H%M%S:250")),
    "day first": ("Zeit", written("%d.%m.%Y %H:%M")),
    "slashes": ("recorded", written("%d/%m/%Y %H:%M")),
    "american": ("time", written("%m/%d/%y %I:%M:%S %p")),
    "month names": ("time", written("%a %b %d %H:%M:%S UTC %Y")),
    "two columns": ("Time;Date", written("%H:%M:%S;%d-%b-%Y")),
    "a number beside a date": ("date;time", written("%Y%m%d;%H%M%S")),
    "parts": ("year;month;day;hour", written("%Y;%m;%d;%H")),
    "unix": ("gps_timestamp", [1_700_000_000 + k for k in range(12)]),
    "unix under any name": ("last_seen", [1_700_000_000 + k for k in range(12)]),
    "exif": ("DateTimeOriginal", written("%Y:%m:%d %H:%M:%S")),
    "sequence": ("pt_sequence;time", [f"{10 * k};{-k}" for k in range(12)]),
    "a sequence that repeats": ("seq;time", [f"{k % 2};{k}" for k in range(12)]),
}


@pytest.mark.parametrize("form", ORDERS)
def test_rows_are_sorted_with_a_note(frechet, form):
    shuffled = random.Random(1).sample(range(12), 12)
    for order in (shuffled, range(11, -1, -1), [*range(6, 12), *range(6)]):
        assert frechet.vertices(table(frechet, *ORDERS[form], order)) == CURVE
        assert "sorted the rows by" in frechet.notes("a")
    assert frechet.vertices("a", "--order", "none") == CURVE[6:] + CURVE[:6]
    assert frechet.notes(table(frechet, *ORDERS[form], range(12))) == ""


def test_any_column_can_give_the_order(frechet):
    table(frechet, "time;rank", [f"{k};{-k}" for k in range(12)], range(12))
    assert frechet.vertices("a", "--order", "rank") == CURVE[::-1]
    assert 'there is no column "when"' in frechet.error("info", "a", "--order", "when")


def test_a_counter_that_starts_over_gives_way_to_the_time(frechet):
    table(frechet, "seq;time", [f"{(250 + k) % 256};{k}" for k in range(12)], range(12))
    assert frechet.vertices("a") == CURVE


def test_a_clock_passes_midnight(frechet):
    clocks = [f"{(22 + k) % 24}:00:00" for k in range(12)]
    for order in (range(12), range(11, -1, -1)):
        assert frechet.vertices(table(frechet, "time", clocks, order)) == CURVE


def test_a_clock_that_is_set_back_does_not_shuffle_the_track(frechet):
    times = [f"2026-10-25 02:{k % 6}0:00" for k in range(12)]
    assert frechet.vertices(table(frechet, "time", times, range(12))) == CURVE
    assert "would make them zigzag" in frechet.notes("a")
    assert frechet.vertices("a", "--order", "time")[:2] == [CURVE[0], CURVE[6]]


def test_times_that_cannot_settle_the_order_are_named(frechet):
    table(frechet, "date", ["02/03/2026", "01/04/2026", "03/01/2026", "04/02/2026"], range(4))
    assert "the day or the month first" in frechet.error("info", "a")
    table(frechet, "time", ["3 mars 2026 à 10h", "2 mars 2026 à 9h"], range(2))
    assert "is not read as a time" in frechet.notes("a")
    table(frechet, "Data;Ora", ["15/03/2024;09.56.00", "15/03/2024;09.55.00"], range(2))
    assert '"09.56.00", which is not read as a time' in frechet.notes("a")


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("visible", "true", "FALSE"),
        ("is_valid", "1", "0"),
        ("manually-marked-outlier", "", "true"),
        ("fix", "3d", "none"),
        ("gps:fix-type", "3", "No Fix"),
        ("status", "A", "V"),
        ("Fix Status", "3D Fix", "No Sats"),
        ("argos:lc", "B", "Z"),
    ],
)
def test_fixes_that_the_source_marks_invalid_are_dropped(frechet, name, good, bad):
    frechet.write("a", f"lon,lat,{name}\n8,47,{good}\n19,3,{bad}\n9,47,{good}\n")
    assert frechet.vertices("a") == [[8, 47], [9, 47]]
    assert f'dropped 1 fix that column "{name}" marks as invalid' in frechet.notes("a")
    assert len(frechet.vertices("a", "--keep-flagged")) == 3


@pytest.mark.parametrize(
    "text", ["fix,x,y\n0,1,1\n1,2,2\n2,3,3\n", "status,x,y\nP,1,1\nV,2,2\nQ,3,3\n"]
)
def test_other_meanings_of_those_names_drop_nothing(frechet, text):
    assert frechet.vertices(frechet.write("a", text)) == [[1, 1], [2, 2], [3, 3]]


def test_a_jump_to_zero_is_noted_and_a_visit_is_not(frechet):
    frechet.write("a", "lon,lat\n8.5,47\n0,0\n8.6,47\n")
    assert "vertex 1 jumps to 0,0" in frechet.notes("a")
    assert frechet.vertices("a", "--skip-invalid") == [[8.5, 47], [8.6, 47]]
    assert frechet.notes(frechet.write("b", "lon,lat\n-1,0\n0,0\n1,0\n")) == ""


def test_rows_without_a_position_are_counted(frechet):
    frechet.write("a", "time,lon,lat\n1,8,47\n2,,\n3,181,91\n4,9,47\n")
    assert frechet.vertices("a") == [[8, 47], [9, 47]]
    assert "left out 1 row without a position" in frechet.notes("a")
    assert "dropped 1 fix" in frechet.notes("a")


def test_no_row_of_data_vanishes_as_a_comment(frechet):
    frechet.write("a", 'name,memo,x,y\n#1,"a,b",0,0\n#1,,1,0\n# a remark\n//2,,5,5\n//2,,6,5\n')
    assert frechet.curves("a") == {"#1": [[0, 0], [1, 0]], "//2": [[5, 5], [6, 5]]}
    frechet.write("b", "x,y\n0,0\n#5,5\n# a remark\n1,0\n")
    assert frechet.vertices("b") == [[0, 0], [1, 0]]
    assert "b:3: left out 1 comment that could be read as a vertex" in frechet.notes("b")
