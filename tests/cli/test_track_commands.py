"""The commands trips, efforts and deviations, on the examples and on the real bus feed."""

import csv
import io
import json
import shutil
import zipfile
from xml.etree import ElementTree

import pytest

SVG = "{http://www.w3.org/2000/svg}"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def elements(path, name):
    return list(ElementTree.parse(path).iter(SVG + name))


@pytest.fixture
def town(frechet, root):
    shutil.copytree(root / "examples", frechet.folder, dirs_exist_ok=True)
    return frechet


@pytest.mark.parametrize("name", ["out.csv", "out.json", "out.geojson", "out.gpx"])
def test_trips_are_written_in_any_format_with_their_times(town, name):
    result = town.run("trips", "log.plt", "-o", name)
    assert "into 5 trips, at 3 gaps, 1 stop and 0 jumps" in result.stderr
    assert "dropped 1 wild fix" in result.stderr
    found = town.json("info", name)
    assert [one["id"] for one in found["curves"]] == [f"log.plt/{k}" for k in range(1, 6)]
    assert (found["curves"][0]["start_time"], found["notes"]) == ("2026-05-04T08:00:00Z", [])


def test_the_rules_of_trips_can_be_changed_or_turned_off(town):
    whole = rows(
        town.output("trips", "log.plt", "--gap", "inf", "--stop", "inf", "--max-speed", "inf")
    )
    assert len(whole) == town.sizes("log.plt")[""]
    assert "--stop-radius" in town.run("trips", "log.plt", "--stop-radius", 1e5).stderr
    assert "gap must be above zero" in town.error("trips", "log.plt", "--gap", 0)


def test_what_needs_times_says_so(town):
    assert "drive.csv has no times" in town.error("trips", "drive.csv")
    assert "has no times" in town.error("cluster", "rides.csv", "--count", 2, "--trips")
    result = town.run("efforts", "lap.csv", "run.csv", 10, "--csv")
    assert '"run.csv" has no times' in result.stderr
    assert [row["seconds"] for row in rows(result.stdout)] == ["", "", ""]


@pytest.mark.parametrize(
    "words",
    [
        "matrix log.plt",
        "cluster log.plt --radius 99",
        "centre log.plt",
        "search routes.csv log.plt --nearest 1",
        "deviations routes.csv log.plt 50",
    ],
)
def test_a_raw_log_gets_a_note_and_a_flag_that_cuts_it(town, words):
    assert "looks like a raw log" in town.run(*words.split()).stderr
    result = town.run(*words.split(), "--trips")
    assert (result.returncode, "raw log" in result.stderr, "into 5 trips" in result.stderr) == (
        0,
        False,
        True,
    )
    assert "raw log" not in town.run(*words.replace("log.plt", "buses.csv").split()).stderr


def test_the_efforts_of_the_examples_take_the_times_that_they_were_made_with(town):
    found = town.json("efforts", "climb.gpx", "runs", 20)["efforts"]
    assert {one["curve"]: one["seconds"] for one in found} == pytest.approx(
        {"monday.gpx": 330, "saturday.gpx": 310, "wednesday.gpx": 290}, abs=5
    )


def test_a_pairing_is_a_table_or_a_feed(town):
    words = "deviations", "routes.csv", "buses.csv", 50
    (town.folder / "feed").mkdir()
    shutil.copy(town.folder / "trips.txt", town.folder / "feed")
    with zipfile.ZipFile(town.folder / "feed.zip", "w") as feed:
        feed.writestr("stops.txt", "stop_id\n")
        feed.write(town.folder / "trips.txt", "trips.txt")
    titled = "sep=,\nExported today\n\n" + (town.folder / "trips.txt").read_text()
    for pairing in ("trips.txt", "feed", "feed.zip", town.write("titled", titled)):
        assert town.json(*words, "--pairing", pairing) == town.json(*words)
    found = town.json(*words, "--pairing", town.write("two", "701;hill\n702;hill\n703;\n"))
    assert [one["route"] for one in found["tracks"][:3]] == ["hill", "hill", "harbour"]
    for text, message in [
        ("701,hill\n701,harbour\n", 'bad:2: the track "701" gets a second route'),
        ("a,b,c\n1,2,3\n", "bad:1: a pairing has the columns"),
        ("701,canal\n", 'the route "canal", which is not in routes.csv'),
        ("x,hill\n", "none of the tracks' ids"),
    ]:
        assert message in town.error(*words, "--pairing", town.write("bad", text))


def test_ids_stay_text_in_the_table_and_the_map(frechet):
    frechet.write("a", "route,x,y\n<b>&,0,0\n<b>&,900,0\nfar,0,5000\nfar,9,5000\n")
    frechet.write("b", "trip,x,y\n=1,0,0\n=1,400,300\n=1,900,0\nx,0,0\nx,900,0\n")
    (row,) = rows(frechet.output("deviations", "a", "b", 50, "--csv", "-o", "map.svg"))
    assert (row["curve"], row["route"], row["away"], row["seconds"]) == ("'=1", "<b>&", "300", "")
    assert "1: 1 track, 300 away" in [
        one.text for one in elements(frechet.folder / "map.svg", "text")
    ]


def test_the_pictures_dash_a_gap_and_mark_its_fixes(town):
    town.output("deviations", "routes.csv", "buses.csv", 50, "-o", "all.svg")
    assert "B has a gap of" in town.output(
        "diff", "routes.csv#hill", "buses.csv#702", 50, "-o", "one.svg"
    )
    for name, legends in (("all.svg", 1), ("one.svg", 0)):
        lines = elements(town.folder / name, "polyline")
        assert sum("gap" in one.get("class") for one in lines) == 1 + legends
        marks = [
            one.get("d").count("M")
            for one in elements(town.folder / name, "path")
            if one.get("class") == "fixes"
        ]
        assert 2 in marks


def test_a_diff_names_a_backtrack_a_crossing_and_a_loop(frechet):
    frechet.write("road", "x,y\n0,0\n1000,0\n")
    frechet.write("back", "x,y\n0,0\n900,0\n150,0\n1000,0\n")
    assert "B has a backtrack of" in frechet.output("diff", "road", "back", 10)
    (apart,) = [one for one in frechet.json("diff", "road", "back", 10)["sections"] if one["cause"]]
    assert (apart["cause"], apart["away"]) == ("backtrack", 0)
    frechet.write("street", "x,y\n500,-50\n500,50\n")
    report = frechet.output("diff", "road", "street", 25).splitlines()
    assert (report[0], report[-1][:15]) == (
        "Nothing shared within 25 but a crossing",
        "B crosses A at ",
    )
    assert frechet.json("diff", "road", "street", 25, "--min-length", 100)["share"] == [0, 0]
    frechet.write("a", "x,y\n0,0\n400,0\n400,400\n0,400\n0,0\n")
    frechet.write("b", "x,y\n400,400\n0,400\n0,0\n400,0\n400,400\n")
    assert "with --closed, 100% of B" in frechet.output("diff", "a", "b", 5)
    report = frechet.output("diff", "a", "b", 5, "--closed", "-o", "loop.svg").splitlines()
    assert (report[0], len(report)) == (
        "100% shared within 5: 100% of A and 100% of B, in 1 stretch",
        3,
    )


def test_the_bus_feed_has_its_outage_as_a_gap_and_its_detours_by_their_fixes(frechet, corpus):
    feed = corpus / "data" / "buses"
    words = "deviations", feed / "shapes.txt", feed / "positions.csv", 50
    found = frechet.json(
        *words, "--pairing", feed / "trips.txt", "-o", "map.svg", "-o", "a.geojson"
    )["deviations"]
    (outage,) = [one for one in found if one["curve"] == "7879100" and one["kind"] == "apart"]
    assert (outage["cause"], outage["seconds"]) == ("gap", 532)
    assert all((one["cause"] == "detour") == (one["away"] > 50) for one in found)
    # The partial distance is that of the plain algorithm, and no fix can be further than it.
    partial = {
        one["trip"]: float(one["partial_m"]) for one in rows((feed / "expected.csv").read_text())
    }
    assert all(one["away"] <= partial[one["curve"]] + 0.1 for one in found)
    assert {one["curve"] for one in found} == {trip for trip, d in partial.items() if d > 50}
    assert len(json.loads((frechet.folder / "a.geojson").read_text())["features"]) == len(found)
