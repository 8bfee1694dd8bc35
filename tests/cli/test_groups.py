"""centre and cluster, and simplify for few vertices."""

import csv
import io
import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest

OFFSETS = {"far": 50, "=low": 0, "mid": 1, "<top>": 2}


def lanes(frechet, header="x,y", unit=1):
    rows = (f"{id},{x * unit},{y * unit}\n" for id, y in OFFSETS.items() for x in (0, 9))
    return frechet.write("lanes.csv", f"id,{header}\n" + "".join(rows))


def test_the_summary_has_the_largest_group_first(frechet):
    headline, _, _, *groups = frechet.output("cluster", lanes(frechet), "--radius", 5).splitlines()
    assert headline.startswith("4 curves in 2 groups")
    assert [[*row[:2], row[-1]] for row in map(str.split, groups)] == [
        ["0", "3", "mid"],
        ["1", "1", "far"],
    ]


def test_labels_are_csv_and_ids_stay_text(frechet):
    printed = frechet.output("cluster", lanes(frechet), "--count", 2, "--csv", "-o", "labels.csv")
    assert (frechet.folder / "labels.csv").read_text() == printed
    header, *rows = csv.reader(io.StringIO(printed))
    assert header == ["id", "group", "distance"]
    assert [row[:2] for row in rows] == [["far", "1"], ["'=low", "0"], ["mid", "0"], ["<top>", "0"]]
    assert [float(row[2]) for row in rows] == pytest.approx([0, 1, 0, 1], abs=0.02)


@pytest.mark.parametrize("name", ["centres.csv", "centres.geojson", "centres.gpx"])
def test_the_centres_read_back_in_metres(frechet, name):
    file = lanes(frechet, "lon,lat", 1e-4)
    found = frechet.json("cluster", file, "--radius", 15, "--centres", name)
    assert (found["unit"], found["labels"], found["ids"]) == ("m", [1, 0, 0, 0], [*OFFSETS])
    assert frechet.curves(name) == {str(k): found["groups"][k]["centre"] for k in (0, 1)}
    distances = np.array(frechet.json("matrix", file, name)["distances"])
    np.testing.assert_allclose(distances.min(axis=1), found["distances"], rtol=1e-3)


def test_the_picture_has_a_colour_and_a_bold_centre_for_each_group(frechet, root):
    frechet.output("cluster", root / "examples" / "rides.csv", "--radius", 100, "-o", "out.svg")
    drawn = {}
    for group in ElementTree.parse(frechet.folder / "out.svg").iter():
        for line in group:
            drawn.setdefault(line.get("class"), []).append(group.get("stroke"))
    assert len(set(drawn["centre"])) == 3
    # Each member is on the map and on its group's tile.
    assert sorted(map(drawn["member"].count, drawn["centre"])) == [6, 10, 16]
    assert len(drawn["one"]) == 1


def test_centre_prints_a_curve_and_its_distances(frechet):
    result = frechet.run("centre", lanes(frechet), "--objective", "largest", "--vertices", 2)
    centre = np.loadtxt(io.StringIO(result.stdout), delimiter=",", skiprows=1)
    np.testing.assert_allclose(centre, [[0, 25], [9, 25]], atol=0.5)
    assert "the centre of 4 curves" in result.stderr
    found = frechet.json("centre", "lanes.csv", "-o", "usual.geojson")
    # Any lane from 1 to 2 has this mean.
    assert found["mean"] == pytest.approx(51 / 4, rel=1e-3)
    (feature,) = json.loads((frechet.folder / "usual.geojson").read_text())["features"]
    assert feature["geometry"]["coordinates"] == found["vertices"]


def test_duplicates_give_fewer_groups_and_a_note(frechet):
    frechet.write("same.csv", "id,x,y\na,0,0\nb,0,0\nc,5,5\n")
    result = frechet.run("cluster", "same.csv", "--id", "id", "--count", 3, "--json")
    assert json.loads(result.stdout)["labels"] == [0, 0, 1]
    assert "too few of the curves differ" in result.stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("", "give --radius or --count"),
        ("--radius 1 --count 2", "--count"),
        ("--count 5", "5 groups of 4 curves"),
        ("--count 2 --vertices 1", "--vertices"),
        ("--count 2 -o out.gpx", "the curves are planar"),
        ("--count 2 -o out.kml", "must end in"),
        ("--count 2 --centres kept.csv", "twice"),
        ("--count 2 -o lanes.csv", "lanes.csv"),
    ],
)
def test_a_wrong_call_says_why_and_writes_nothing(frechet, flags, message):
    lanes(frechet)
    frechet.write("kept.csv", "precious")
    before = {path: path.read_bytes() for path in frechet.folder.iterdir()}
    assert message in frechet.error("cluster", "lanes.csv", "-o", "kept.csv", *flags.split())
    assert {path: path.read_bytes() for path in frechet.folder.iterdir()} == before


def test_the_largest_groups_of_buses_are_the_routes_in_each_direction(frechet, corpus):
    file = corpus / "data" / "buses" / "positions.csv"
    with file.open() as fixes:
        ways = {
            fix["trip_id_performed"]: (fix["route_id"], fix["direction_id"])
            for fix in csv.DictReader(fixes)
        }
    found = frechet.json("cluster", file, "--radius", 500)
    pairs = zip(found["labels"], found["ids"], strict=True)
    largest = {(label, ways[id]) for label, id in pairs if label < 4}
    assert len(largest) == len({way for _, way in largest}) == 4
    assert max(found["distances"]) <= 500


def test_simplify_finds_few_vertices_and_reports_the_error(frechet):
    frechet.write("bump.csv", "x,y\n" + "".join(f"{x},{3 * (x == 50)}\n" for x in range(101)))
    assert (
        frechet.output("simplify", "bump.csv", "--tolerance", 4, "--fewest") == "x,y\n0,0\n100,0\n"
    )
    found = frechet.json("simplify", "bump.csv", "--vertices", 2)
    assert (found["indices"], found["error"]) == ([0, 100], pytest.approx(3, rel=1e-3))
    assert "within 3" in frechet.run("simplify", "bump.csv", "--vertices", 2).stderr


def test_the_map_frames_the_many_and_gives_a_far_one_a_tile(frechet):
    rides = [f"{k},0,{k}\n{k},500,{k + 200}\n{k},1000,{k}\n" for k in range(9)]
    frechet.write("a", "id,x,y\n" + "".join(rides) + "far,1e6,0\nfar,1e6,3000\n")
    frechet.output("cluster", "a", "--radius", 50, "-o", "out.svg")
    picture = (frechet.folder / "out.svg").read_text()
    across = [
        float(point.split(",")[0])
        for point in re.search('class="member" points="(.*?)"', picture)[1].split()
    ]
    assert max(across) - min(across) > 700
    assert "1 curve goes beyond the map." in picture
    # The scales of the map and of the two tiles.
    assert picture.count('class="plain"') == 3


def test_runs_round_a_track_are_shown_by_one_of_them(frechet):
    runs = "id,x,y\n"
    for laps in range(2, 9):
        angles = np.linspace(0, 2 * np.pi * laps, 40 * laps)
        runs += "".join(f"r{laps},{80 * np.cos(a) + laps / 5},{40 * np.sin(a)}\n" for a in angles)
    (group,) = frechet.json("cluster", frechet.write("a", runs), "--count", 1, "-o", "out.svg")[
        "groups"
    ]
    picture = (frechet.folder / "out.svg").read_text()
    assert group["typical"] in ("r4", "r5", "r6")
    assert "so the most typical of them is bold" in picture
    assert "most typical of them is" in frechet.run("centre", "a").stderr
    lanes = "".join(f"{k},0,{k}\n{k},900,{k}\n" for k in range(0, 90, 10))
    assert "typical" not in frechet.run("centre", frechet.write("b", "id,x,y\n" + lanes)).stderr
