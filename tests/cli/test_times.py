"""Each format's times and rows, and their way back out through the writers."""

import csv
import io
import json
import struct
from datetime import datetime

import pytest
from test_device_formats import crc, element, igc_fix, place, sentence

# Across midnight, and the end of a month.
DATES = ["2026-02-28T23:59:58Z", "2026-02-28T23:59:59Z", "2026-03-01T00:00:07Z"]
MOMENTS = [datetime.fromisoformat(date.replace("Z", "+00:00")) for date in DATES]
TIMES = [moment.timestamp() for moment in MOMENTS]
PLACES = [(11.25, 45.0), (11.251, 45.0), (11.252, 45.0)]
FIXES = list(zip(MOMENTS, PLACES, strict=True))


def iso(moment):
    return f"{moment:%Y-%m-%dT%H:%M:%SZ}"


def gpx(fixes):
    points = (f'<trkpt lat="{y}" lon="{x}"><time>{iso(t)}</time></trkpt>' for t, (x, y) in fixes)
    return element("gpx/trk/trkseg", "".join(points))


def tcx(fixes):
    points = ""
    for t, (x, y) in fixes:
        position = element("LatitudeDegrees", y) + element("LongitudeDegrees", x)
        points += element("Trackpoint", element("Time", iso(t)) + element("Position", position))
    return element("TrainingCenterDatabase/Activities/Activity/Lap/Track", points)


def kml(fixes):
    times = "".join(element("when", iso(t)) for t, _ in fixes)
    return element(
        "kml/gx:Track", times + "".join(element("gx:coord", f"{x} {y} 0") for _, (x, y) in fixes)
    )


def fit(fixes):
    """A fix that follows another closely has only the last five bits of its time, in its header."""
    data = bytes([0x40, 0, 0, 20, 0, 3, 253, 4, 0x86, 0, 4, 0x85, 1, 4, 0x85])
    data += bytes([0x41, 0, 0, 20, 0, 2, 0, 4, 0x85, 1, 4, 0x85])
    before = 0
    for t, vertex in fixes:
        time = int(t.timestamp()) - 631065600
        x, y = (round(degrees / 180 * 2**31) for degrees in vertex)
        is_close = 0 < time - before < 32
        data += (
            struct.pack("<Bii", 0xA0 | time % 32, y, x)
            if is_close
            else struct.pack("<BIii", 0, time, y, x)
        )
        before = time
    data = struct.pack("<BBHI4sH", 14, 32, 2100, len(data), b".FIT", 0) + data
    return data + struct.pack("<H", crc(data))


def plt(fixes):
    rows = (
        f"{y},{x},0,9,{t.timestamp() / 86400 + 25569:.10f},{t:%Y-%m-%d,%H:%M:%S}\n"
        for t, (x, y) in fixes
    )
    return "Geolife trajectory\n" + "header\n" * 5 + "".join(rows)


def padded_plt(fixes):
    """As OziExplorer writes it."""
    return plt(fixes).replace(",", ",  ")


def geojson(fixes):
    line = {"type": "LineString", "coordinates": [vertex for _, vertex in fixes]}
    times = {"coordinateProperties": {"times": [iso(t) for t, _ in fixes]}}
    return json.dumps({"type": "Feature", "properties": times, "geometry": line})


def nmea(fixes):
    return "".join(
        sentence(f"GPRMC,{t:%H%M%S},A,{place(*v)},3.1,45.0,{t:%d%m%y},,") for t, v in fixes
    )


def nmea_with_one_date(fixes):
    text = "".join(sentence(f"GPGGA,{t:%H%M%S},{place(*v)},1") for t, v in fixes)
    return text + sentence(f"GPZDA,{fixes[-1][0]:%H%M%S,%d,%m,%Y},00,00")


def igc(fixes):
    records = (f"B{t:%H%M%S}{igc_fix(*v)[7:]}" for t, v in fixes)
    return "AXXX001\r\nHFDTEDATE:280226,01\r\n" + "".join(records)


def read(frechet, file, *flags):
    return frechet.json("simplify", file, "--tolerance", 0, *flags)


@pytest.mark.parametrize(
    "write", [gpx, tcx, kml, fit, plt, padded_plt, geojson, nmea, nmea_with_one_date, igc]
)
def test_each_format_keeps_its_times(frechet, write):
    found = read(frechet, frechet.write("a", write(FIXES)))
    assert (found["times"], found["rows"]) == (TIMES, [0, 0, 0] if write is geojson else [0, 1, 2])
    assert "9 s from 2026-02-28 23:59:58 to 2026-03-01 00:00:07" in frechet.output("info", "a")
    assert frechet.notes("a") == ""


@pytest.mark.parametrize("write", [gpx, tcx, kml, fit, plt, padded_plt])
def test_fixes_are_sorted_by_time_unless_the_order_is_none(frechet, write):
    frechet.write("a", write([FIXES[2], FIXES[0], FIXES[1]]))
    found = read(frechet, "a")
    assert (found["times"], found["rows"], found["vertices"][0]) == (TIMES, [1, 2, 0], [11.25, 45])
    assert frechet.notes("a") == "a: sorted the fixes by time (--order none keeps their order)"
    kept = read(frechet, "a", "--order", "none")
    assert (kept["times"], kept["rows"]) == ([TIMES[2], *TIMES[:2]], [0, 1, 2])


def test_a_clock_that_was_set_back_does_not_shuffle_a_track(frechet):
    fixes = [(MOMENTS[2].replace(second=k % 10), (k / 100, 0)) for k in range(20)]
    assert read(frechet, frechet.write("a", gpx(fixes)))["rows"] == list(range(20))
    assert "zigzag (--order time sorts them)" in frechet.notes("a")
    assert read(frechet, "a", "--order", "time")["rows"][:4] == [0, 10, 1, 11]


def test_a_plan_and_a_frozen_clock_have_no_times(frechet):
    route = gpx(FIXES).replace("trkpt", "rtept").replace("<trk><trkseg>", "<rte>")
    assert "times" not in read(
        frechet, frechet.write("a", route.replace("</trkseg></trk>", "</rte>"))
    )
    assert "times" not in read(frechet, frechet.write("b", gpx([(MOMENTS[0], v) for v in PLACES])))


COLUMNS = {
    "time": iso,
    "when": lambda t: datetime.fromtimestamp(t.timestamp() + 3600, t.tzinfo).strftime(
        "%Y-%m-%d %H:%M:%S+01:00"
    ),
    "Zeit": lambda t: datetime.fromtimestamp(t.timestamp() + 3600, t.tzinfo).strftime(
        "%d.%m.%Y %H:%M:%S MEZ"
    ),
    "datetime": lambda t: datetime.fromtimestamp(t.timestamp() - 18000, t.tzinfo).strftime(
        "%m/%d/%Y %I:%M:%S %p EST"
    ),
    "timestamp": lambda t: int(t.timestamp()),
    "ts": lambda t: int(t.timestamp()) * 1000,
    "epoch": lambda t: int(t.timestamp()) * 10**9,
    "utc": lambda t: f"{t:%Y%m%d%H%M%S}",
    "date": lambda t: f"{t.timestamp() / 86400 + 25569:.10f}",
    "time,date": lambda t: f"{t.timestamp() / 86400 + 25569:.10f},{t:%Y-%m-%d}",
    "date,time": lambda t: f"{t:%d/%m/%Y,%H:%M:%S}",
    "Date,Time": lambda t: f"{t:%Y%m%d,%H%M%S}",
    "year,month,day,hour,minute,second": lambda t: f"{t:%Y,%m,%d,%H,%M,%S}",
}


@pytest.mark.parametrize("order", [(), ("--order", "none"), ("--order", "seq")])
@pytest.mark.parametrize("names", COLUMNS)
def test_a_table_has_the_same_times_in_any_form(frechet, names, order):
    rows = "".join(f"{k},{COLUMNS[names](t)},{x},{y}\n" for k, (t, (x, y)) in enumerate(FIXES))
    found = read(frechet, frechet.write("a", f"seq,{names},lon,lat\n{rows}"), *order)
    assert found["times"] == TIMES


@pytest.mark.parametrize(
    ("name", "values", "times"),
    [
        ("t", "0 2.5 7", [0, 2.5, 7]),
        ("time_ms", "0 2500 7000", [0, 2.5, 7]),
        ("time (min)", "0 1 2", [0, 60, 120]),
        ("time", "23:59:58 00:00:01 00:00:02", [86398, 86401, 86402]),
        ("time", "125959 130000 130001", [46799, 46800, 46801]),
        ("time", "5 NA 9", [5, None, 9]),
        ("date", "280226 280226 010326", None),
        ("frame", "0 1 2", None),
        ("time", "2461100.50001 2461100.50002 2461100.50003", None),
        ("date", "2026-03-01 2026-03-01 2026-03-01", None),
    ],
)
def test_a_number_is_a_time_only_where_its_unit_is_clear(frechet, name, values, times):
    rows = "".join(
        f"{value},{x},{y}\n" for value, (x, y) in zip(values.split(), PLACES, strict=True)
    )
    assert read(frechet, frechet.write("a", f"{name},lon,lat\n{rows}")).get("times") == times


@pytest.mark.parametrize("row", ["{0},{1}", "{1},{0}"])
def test_a_unix_time_comes_before_the_time_since_the_start(frechet, row):
    times = [1_772_366_400 + 5 * k for k in range(6)]
    rows = "".join(f"{row.format(t - times[0], t)},{k},0\n" for k, t in enumerate(times))
    frechet.write("a", f"{row.format('elapsed_time', 'timestamp')},x,y\n{rows}")
    assert read(frechet, "a")["times"] == times


def test_a_date_that_could_be_either_way_gets_a_note(frechet):
    frechet.write("a", "time,x,y\n03/01/2026 23:00,0,0\n03/02/2026 01:00,1,1\n")
    assert frechet.json("info", "a")["curves"][0]["start_time"] == "2026-03-01T23:00:00Z"
    assert "read with the month first" in frechet.notes("a")


def test_rows_are_those_of_the_file_whatever_was_sorted_or_dropped(frechet):
    text = (
        "id,t,lon,lat\nb,1,8,8\na,9,8.3,47\n\na,5,,\na,7,0,0\na,6,8.2,47\na,3,oops,1\na,2,8.1,47\n"
    )
    (frechet.folder / "all").mkdir()
    frechet.write("all/1.csv", "lon,lat\n1,1\n2,2\n")
    found = read(frechet, frechet.write("all/2.csv", text) + "#a", "--skip-invalid")
    assert (found["times"], found["rows"]) == ([2, 6, 9], [6, 4, 1])
    curves = frechet.json("info", "all", "--skip-invalid")["curves"]
    assert [one["seconds"] for one in curves] == [None, 0, 7]


@pytest.mark.parametrize("extension", ["csv", "geojson", "gpx"])
@pytest.mark.parametrize("times", [[*DATES[:2], "2026-03-01T00:00:07.250Z"], ["0", "1", "9.25"]])
def test_times_come_back_from_each_writer(frechet, extension, times):
    rows = "".join(f"{t},{x},1\n" for t, x in zip(times, (179, 179.5, -179.5), strict=True))
    given = read(frechet, frechet.write("a", f"time,lon,lat\n{rows}"))["times"]
    frechet.output("simplify", "a", "--tolerance", 0, "--times", "-o", f"out.{extension}")
    found = read(frechet, f"out.{extension}")["times"]
    # GeoJSON gains a vertex on the antimeridian.
    assert found == (
        pytest.approx([*given[:2], given[1] + 4.125, given[2]], abs=1e-3)
        if extension == "geojson"
        else given
    )


def test_the_writers_give_the_rows_that_moved(frechet):
    words = "simplify", frechet.write("a", gpx(FIXES[::-1])), "--tolerance", 0
    assert frechet.output(*words).startswith("lon,lat\n")
    table = csv.DictReader(io.StringIO(frechet.output(*words, "--times")))
    assert [(row["time"], row["source_row"]) for row in table] == list(
        zip(DATES, "210", strict=True)
    )
    frechet.output(*words, "-o", "out.geojson", "-o", "out.gpx")
    (feature,) = json.loads((frechet.folder / "out.geojson").read_text())["features"]
    assert feature["properties"]["source_rows"] == [2, 1, 0]
    assert f"<time>{DATES[0]}</time><src>row 2</src>" in (frechet.folder / "out.gpx").read_text()


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("2026-03-01T00:59:58+01:00[Europe/Mariehamn]", ""),
        ("2026-02-28T23:59:58Z[UTC]", ""),
        ("Sun Mar 01 2026 00:59:58 GMT+0100 (Central European Standard Time)", ""),
        ("Sat Feb 28 14:59:58 AKST 2026", ""),
        ("2026-03-01 10:29:58 ACDT", ""),
        ("2/28/2026\u00a011:59:58\u202fPM", ""),
        ("2026-02-28 23:59:58 Etc/UTC", ""),
        ("2026-02-28 23:59:58 America/Port-au-Prince", "is not known, so it is read as UTC"),
        ("2026-02-28 23:59:58 IST", "is not known, so it is read as UTC"),
    ],
)
def test_a_zone_counts_or_gets_a_note(frechet, text, note):
    frechet.write("a", f"time,lat,lon\n{DATES[1]},47,8\n{text},47,8.001\n")
    assert read(frechet, "a")["times"] == TIMES[:2]
    notes = frechet.notes("a", "--order", "none")
    assert note in notes if note else notes == ""
