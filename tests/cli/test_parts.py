import csv
import io
import json
import math
import re
import shlex
from xml.etree import ElementTree

import pytest

SVG = "{http://www.w3.org/2000/svg}"
DETOUR = "x,y\n200,0\n400,0\n400,180\n500,180\n500,0\n1000,0\n"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def texts(path):
    return [element.text for element in ElementTree.parse(path).iter(f"{SVG}text")]


@pytest.fixture
def trip(frechet):
    frechet.write("road.csv", "x,y\n0,0\n1000,0\n")
    frechet.write("detour.csv", DETOUR)
    frechet.write("back.csv", "x,y\n750,2\n250,2\n")
    return frechet


def test_a_partial_result_says_which_stretch_and_which_way(trip):
    flags = "back.csv", "road.csv", "--partial", "--either-direction"
    for command in ("distance", "match"):
        found = trip.json(command, *flags)
        assert [found[key] for key in ("distance", "start", "end", "reversed")] == [
            2,
            0.75,
            0.25,
            True,
        ]
    assert found["mean_leash"] == pytest.approx(2)
    assert trip.output("distance", *flags) == "2\n"
    assert trip.output("within", *flags, 2) == "yes\n"
    assert trip.json("distance", *flags[:3])["distance"] == pytest.approx(250, rel=2e-3)
    (found,) = rows(trip.output("search", "road.csv", "back.csv", "--nearest", 1, *flags[2:]))
    assert [found[key] for key in ("start", "end", "reversed")] == ["0.75", "0.25", "true"]
    (found,) = trip.json("search", "road.csv", "back.csv", "--radius", 2, *flags[2:])["matches"]
    assert (found["start"], found["reversed"]) == (0.75, True)
    trip.output("plot", *flags, "-o", "out.svg")
    drawn = texts(trip.folder / "out.svg")
    assert {"Partial Fréchet distance 2, with B backwards", "Leash along B: mean 2"} <= set(drawn)


def test_a_partial_matrix_of_one_collection_has_both_halves(frechet):
    frechet.write("both.csv", "id,x,y\nlong,0,0\nlong,10,0\nshort,4,0\nshort,7,0\n")
    found = frechet.json("matrix", "both.csv", "--partial")["distances"]
    assert found == [[0, 4], [pytest.approx(0, abs=1e-12), 0]]


def test_rings_are_closed_and_turned(frechet):
    frechet.write("a.csv", "x,y\n0,0\n4,0\n4,4\n0,4\n")
    frechet.write("b.csv", "x,y\n4,5\n0,4\n0,0\n4,0\n")
    found = frechet.json("match", "a.csv", "b.csv", "--closed")
    assert (found["distance"], found["start"], found["end"]) == (1, 2, 2)
    assert found["longest"]["b"]["point"] == [4, 5]
    frechet.output("plot", "a.csv", "b.csv", "--closed", "--free-space", "-o", "out.svg")
    assert "Closed Fréchet distance 1" in texts(frechet.folder / "out.svg")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("distance --partial --closed", "partial does not go with closed"),
        ("distance --partial --method layered", "partial does not go with the layered method"),
        ("within 1 --closed --method layered", "closed does not go with the layered method"),
        ("diff 1 --discrete", "--discrete"),
        ("diff 1 --csv --json", "--csv"),
        ("diff 1 -o out.kml", "must end in .geojson"),
        ("diff 1 -o tent.csv", "also an input"),
        ("passes", "R"),
    ],
)
def test_what_does_not_combine_is_named(frechet, words, message):
    command, *flags = words.split()
    assert message in frechet.error(command, "line.csv", "tent.csv", *flags)


def test_the_report_says_where_and_by_how_much(trip):
    assert trip.output("diff", "road.csv", "detour.csv", 0).splitlines() == [
        "65% shared within 0: 70% of A and 60% of B, in 2 stretches",
        "A: road.csv, 1000 long",
        "B: detour.csv, 1160 long",
        "B starts at 200 of A",
        "At 400 of A, B has a detour of 460, up to 180 away, and misses 100 of A",
    ]
    assert trip.output("diff", "road.csv", "back.csv", 1).startswith("Nothing shared within 1\n")
    assert trip.output("diff", "road.csv", "detour.csv", 200).startswith("100% shared")


def test_the_report_points_out_laps_and_the_wrong_direction(trip):
    assert "B runs against A: backwards, 100%" in trip.output("diff", "road.csv", "back.csv", 5)
    laps = trip.write("laps.csv", "x,y\n0,0\n1000,0\n0,0\n1000,0\n")
    assert "B follows all of A 2 times" in trip.output("diff", "road.csv", laps, 5)


def test_the_sections_cover_both_curves_in_every_form(trip):
    words = "diff", "road.csv", "detour.csv", 0
    found = trip.json(*words)
    assert found["same"] == [pytest.approx([0.2, 0.4, 0, 1]), pytest.approx([0.5, 1, 4, 5])]
    table = rows(trip.output(*words, "--csv"))
    assert [row["kind"] for row in table] == ["before", "same", "apart", "same"]
    assert [float(row["b_length"]) for row in table] == pytest.approx([0, 200, 460, 500])
    assert [float(row["a_length"]) for row in table] == [
        one["a_length"] for one in found["sections"]
    ]
    trip.output(*words, "-o", "out.geojson")
    features = json.loads((trip.folder / "out.geojson").read_text())["features"]
    lines = {feature["id"]: feature["geometry"]["coordinates"] for feature in features}
    assert list(lines) == ["A0", "A1", "B1", "A2", "B2", "A3", "B3"]
    assert lines["B2"] == [[400, 0], [400, 180], [500, 180], [500, 0]]
    trip.output(*words, "-o", "out.svg")
    assert "460 of B, up to 180 away" in texts(trip.folder / "out.svg")


def test_geojson_keeps_a_projected_crs_and_refuses_a_series(frechet):
    frechet.write("utm.csv", "x,y,crs\n500000,0,EPSG:32631\n500100,0,EPSG:32631\n")
    frechet.output("diff", "utm.csv", "utm.csv", 1, "-o", "out.geojson")
    assert frechet.json("info", "out.geojson")["crs"] == "EPSG:32631"
    frechet.write("series", "1\n2\n")
    assert "two or three" in frechet.error("diff", "series", "series", 1, "-o", "new.geojson")
    assert not (frechet.folder / "new.geojson").exists()


@pytest.mark.parametrize("text", ["5\n", "1\n3\n2\n", "1,1\n", "1e150,0\n0,1e-150\n"])
def test_degenerate_diffs_have_finite_pictures(frechet, text):
    other = frechet.write("b", text + re.sub(r"[^,\n]+", "7", text))
    report = frechet.output("diff", frechet.write("a", text), other, 1, "-o", "out.svg")
    assert not re.search("nan|inf", report + (frechet.folder / "out.svg").read_text())


def test_passes_come_as_csv_or_json(frechet):
    words = "passes", frechet.write("a", "2\n6\n"), frechet.write("b", "0\n8\n0\n8\n"), 1
    assert frechet.output(*words) == "start,end,distance\n0.25,0.75,0\n2.25,2.75,0\n"
    assert frechet.json(*words)["count"] == 2


def test_the_recipes_print_what_they_show(frechet, root):
    if frechet.is_emulated:
        pytest.skip("the centres that a search ends at depend on the last bit of a system's sines")
    (frechet.folder / "examples").symlink_to(root / "examples")
    page = (root / "README.md").read_text() + (root / "docs" / "recipes.md").read_text()
    recipes = re.findall(r"```console\n\$ (?:build/)?frechet (.*?)\n(.*?)```", page, re.DOTALL)
    assert len(recipes) == 10
    number = re.compile(r"\d+\.\d+")
    for command, shown in recipes:
        printed = frechet.output(*shlex.split(command))
        assert number.sub("#", printed) == number.sub("#", shown)
        for ours, theirs in zip(number.findall(printed), number.findall(shown), strict=True):
            assert math.isclose(float(ours), float(theirs), abs_tol=0.01, rel_tol=1e-3)
