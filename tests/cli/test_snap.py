"""frechet snap, and what the columns of a file say of its roads."""

import csv
import io
import json
import zipfile
from xml.etree import ElementTree

import pytest

# Two streets from (0, 0) to (400, 0): a straight one, and one by way of (200, 60).
STRAIGHT, BENT = '"LINESTRING(0 0,400 0)"', '"LINESTRING(0 0,200 60,400 0)"'


@pytest.fixture
def town(root):
    return root / "examples" / "town.geojson", root / "examples" / "vans.csv"


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def route(frechet, roads, track, *flags):
    frechet.write("track.csv", "x,y\n" + "".join(f"{x},{y}\n" for x, y in track))
    rows = frechet.json("snap", roads, "track.csv", *flags)["roads"]
    return " ".join(row["road"] + "-+"[row["forward"]] for row in rows)


def ways_taken(frechet, roads, *flags):
    """Whether the straight street is taken forwards, and backwards."""
    there = [(0, 0), (400, 0)]
    return tuple(route(frechet, roads, way, *flags)[0] == "a" for way in (there, there[::-1]))


def test_the_vans_take_the_streets_that_they_were_made_on(frechet, town):
    result = frechet.run("snap", *town, "--csv")
    taken = {}
    for row in rows_of(result.stdout):
        taken.setdefault(row["curve"], []).append(row["name"].split()[0])
    assert taken == {
        "baker": ["High", "Market", "Orchard", "Orchard", "Ring"],
        "farmer": ["High", "School", "East"],
        "post": ["Mill", "Church", "Station", "High"],
    }
    assert '1 track leaves the network, so its path breaks: "farmer"' in result.stderr
    assert '1 track has wild fixes, which get no road: "post" has 1' in result.stderr


def test_it_writes_each_table_and_each_format(frechet, town):
    files = [word for name in ("a.csv", "a.geojson", "a.gpx", "a.svg") for word in ("-o", name)]
    tables = [
        word
        for name in ("fixes", "passes", "paths", "breaks")
        for word in (f"--{name}", f"{name}.csv")
    ]
    assert frechet.output("snap", *town, *files, *tables).startswith("3 tracks on 9 roads")
    text = {path.name: path.read_text(encoding="utf-8") for path in frechet.folder.iterdir()}
    paths = rows_of(text["paths.csv"])
    assert [row["curve"] for row in paths] == ["baker", "farmer", "farmer", "post"]
    for name in ("a.geojson", "a.gpx"):
        back = frechet.json("info", name)["curves"]
        assert [one["id"] for one in back] == ["baker", "farmer/1", "farmer/2", "post"]
        assert [one["length"] for one in back] == pytest.approx(
            [float(row["length_m"]) for row in paths], abs=0.1
        )
        assert [one["seconds"] for one in back] == [float(row["seconds"]) for row in paths]
    assert sum(float(row["length_m"]) for row in rows_of(text["a.csv"])) == pytest.approx(
        sum(one["length"] for one in back), abs=0.1
    )
    assert len(rows_of(text["fixes.csv"])) == len(rows_of(town[1].read_text()))
    assert [row["cause"] for row in rows_of(text["breaks.csv"])] == ["off_network"]
    busiest = rows_of(text["passes.csv"])[0]
    assert [busiest[key] for key in ("name", "forward", "backward", "tracks")] == [
        "High Street",
        "2",
        "1",
        "3",
    ]
    styles = [one.get("class") for one in ElementTree.fromstring(text["a.svg"]).iter()]
    assert {"road", "snapped", "trace", "detour gap", "wild"} <= set(styles)
    assert frechet.json("distance", "a.geojson#baker", f"{town[1]}#baker")[
        "distance"
    ] == pytest.approx(float(paths[0]["distance_m"]), rel=2e-3)


def test_a_fleet_has_all_its_breaks_drawn_and_each_place_in_one_tile(frechet):
    frechet.write("roads.csv", 'id,WKT\na,"LINESTRING(0 0,9000 0)"\n')
    way = [(0, 0), (1000, 0), *((2000 + 60 * k, 900 + 200 * (k % 2)) for k in range(80))]
    way += [(8000, 0), (9000, 0)]
    rows = (f"{van},{x},{y}\n" for van in range(70) for x, y in way)
    frechet.write("fleet.csv", "id,x,y\n" + "".join(rows))
    frechet.run("snap", "roads.csv", "fleet.csv", "-o", "map.svg")
    text = (frechet.folder / "map.svg").read_text(encoding="utf-8")
    assert text.count("off the network") == 1
    # The legend and the tile have one each.
    assert text.count('class="detour gap"') == 70 + 2


@pytest.mark.parametrize(
    ("column", "values", "expected"),
    [
        *(
            ("oneway", (word, "no"), (True, False))
            for word in ("yes", "True", "1", "1.0", "FT", "t")
        ),
        *(("One_Way", (word, "0"), (False, True)) for word in ("-1", "TF", "REVERSED")),
        *(("oneway", (word, "no"), (True, True)) for word in ("", "False", "2", "reversible", "f")),
        ("oneway", ("F", "B"), (True, False)),
        ("DIR_TRAVEL", ("T", "B"), (False, True)),
        ("cost,reverse_cost", ("4,-1", "4,4"), (True, False)),
        ("COST,REVERSE_CO", ("0.1,1000000", "4,4"), (True, False)),
        ("lanes", ("1", "1"), (True, True)),
    ],
)
def test_a_one_way_column_is_honoured(frechet, column, values, expected):
    frechet.write("roads.csv", f"id,{column},WKT\na,{values[0]},{STRAIGHT}\nb,{values[1]},{BENT}\n")
    assert ways_taken(frechet, "roads.csv") == expected


def test_the_flag_overrules_the_column_or_names_it(frechet):
    frechet.write("roads.csv", f"id,oneway,sens,WKT\na,maybe,-1,{STRAIGHT}\nb,no,0,{BENT}\n")
    error = frechet.error("snap", "roads.csv", "line.csv")
    assert 'roads.csv:2: the one-way column holds "maybe"' in error
    assert "--oneway no" in error
    assert ways_taken(frechet, "roads.csv", "--oneway", "no") == (True, True)
    assert ways_taken(frechet, "roads.csv", "--oneway", "sens") == (False, True)
    assert route(frechet, "roads.csv", [(400, 0), (0, 0)], "--oneway", "yes") == ""
    assert 'no column "way"' in frechet.error("snap", "roads.csv", "line.csv", "--oneway", "way")


def test_features_points_and_archives_have_one_way_roads_too(frechet):
    lines = {"a": [[0, 0], [400, 0]], "b": [[0, 0], [200, 60], [400, 0]]}
    features = [{"type": "Feature", "properties": {"oneway": "yes"}, "geometry": None}] + [
        {
            "type": "Feature",
            "id": name,
            "properties": {"oneway": name == "a"},
            "geometry": {"type": "LineString", "coordinates": line},
        }
        for name, line in reversed(lines.items())
    ]
    frechet.write("roads.json", json.dumps({"type": "FeatureCollection", "features": features}))
    assert ways_taken(frechet, "roads.json", "--planar") == (True, False)
    rows = [f"{name},{x},{y},{int(name == 'a')}\n" for name in "ba" for x, y in lines[name]]
    frechet.write("points.csv", "id,x,y,oneway\nb,,,1\n" + "".join(rows))
    assert ways_taken(frechet, "points.csv", "--skip-invalid") == (True, False)
    with zipfile.ZipFile(frechet.folder / "roads.zip", "w") as archive:
        archive.writestr("0.wkt", BENT.strip('"'))
        archive.writestr("a.csv", f"oneway,WKT\n-1,{STRAIGHT}\n")
    assert ways_taken(frechet, "roads.zip") == (False, True)


def test_source_and_target_keep_a_bridge_apart(frechet):
    lines = "(-300 0,0 0)", "(0 0,300 0)", "(0 -300,0 0)", "(0 0,0 300)"
    rows = zip("abcd", ("1,2", "2,3", "4,5", "5,6"), lines, strict=True)
    frechet.write(
        "roads.csv",
        "id,source,target,WKT\n" + "".join(f'{a},{b},"LINESTRING{c}"\n' for a, b, c in rows),
    )
    frechet.write("turn.csv", "x,y\n-250,0\n-120,0\n0,120\n0,190\n0,260\n")
    found = frechet.json("snap", "roads.csv", "turn.csv")
    assert [(one["cause"], one["start"], one["end"]) for one in found["breaks"]] == [
        ("no_way", 1, 2)
    ]
    assert "2 pieces" in frechet.run("snap", "roads.csv", "turn.csv").stderr
    assert frechet.json("snap", "roads.csv", "turn.csv", "--nodes", "none")["breaks"] == []


def test_the_lines_of_one_row_run_from_its_source_to_its_target(frechet):
    parts = '"MULTILINESTRING((0 0,200 0),(200 0,400 0))"'
    frechet.write(
        "roads.csv", f'id,u,v,WKT\na,1,2,{parts}\nb,2.0E+00,3,"LINESTRING(400 0,400 300)"\n'
    )
    assert route(frechet, "roads.csv", [(50, 0), (400, 200)]) == "a+ a.2+ b+"


def test_roads_without_a_crs_are_in_degrees_if_the_tracks_are(frechet):
    frechet.write("roads.csv", 'id,WKT\na,"LINESTRING(8.5 47.25,8.51 47.25)"\n')
    frechet.write("drive.csv", "lon,lat\n8.501,47.25002\n8.509,47.25002\n")
    assert "read in degrees" in frechet.run("snap", "roads.csv", "drive.csv").stderr
    assert frechet.json("snap", "roads.csv", "drive.csv")["distance"] == pytest.approx(
        2.22, abs=0.02
    )
    assert "--geo" in frechet.error("snap", "line.csv", "drive.csv")


def test_names_stay_text(frechet):
    frechet.write("roads.csv", f"id,name,WKT\na,=1+1<b>\x1b[2J,{STRAIGHT}\n")
    assert "\x1b" not in frechet.output("snap", "roads.csv", "line.csv")
    assert rows_of(frechet.output("snap", "roads.csv", "line.csv", "--csv"))[0]["name"][:2] == "'="


def test_openstreetmap_names_the_extra_and_is_no_track(frechet):
    frechet.write("map.osm", '<?xml version="1.0"?>\n<!-- a > b -->\n<osm version="0.6"></osm>')
    assert "frechet-curves[osm]" in frechet.error("snap", "map.osm", "line.csv")
    assert "only as a network" in frechet.error("info", "map.osm")


def test_the_flags_for_columns_are_apart_for_roads_and_tracks(frechet):
    frechet.write("roads.csv", f"id,code,WKT\n1,M4,{STRAIGHT}\n")
    frechet.write("two.csv", "cab,x,y\np,0,0\np,90,0\nq,300,0\nq,100,0\n")
    rows = frechet.json("snap", "roads.csv", "two.csv", "--id", "cab", "--road-id", "code")["roads"]
    assert [(row["curve"], row["road"]) for row in rows] == [("p", "M4"), ("q", "M4")]
