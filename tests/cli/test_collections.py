"""matrix and search."""

import contextlib
import csv
import io
import json
import os
import pty
import signal
import subprocess

import numpy as np
import pytest

LEVELS = "id,x,y\nlow,0,0\nlow,9,0\nmid,0,1\nmid,9,1\ntop,0,5\ntop,9,5\n"
SQUARE = "id,low,mid,top\nlow,0,1,5\nmid,1,0,4\ntop,5,4,0\n"


@pytest.fixture
def levels(frechet):
    return frechet.write("levels.csv", LEVELS)


def test_a_matrix_has_ids_and_does_not_depend_on_threads(frechet, levels):
    assert frechet.output("matrix", levels) == SQUARE
    assert frechet.output("matrix", levels, "--threads", 5) == SQUARE
    assert frechet.output("matrix", f"{levels}#top", levels) == "id,low,mid,top\ntop,5,4,0\n"
    assert frechet.json("matrix", "line.csv", "tent.csv") == {
        "rows": ["line.csv"],
        "columns": ["tent.csv"],
        "distances": [[50]],
    }


def test_npy_holds_the_values_and_the_ids_are_printed(frechet, levels):
    ids = frechet.output("matrix", f"{levels}#mid", levels, "-o", "m.npy")
    assert np.load(frechet.folder / "m.npy").tolist() == [[1, 0, 4]]
    assert ids == "axis,index,id\nrow,0,mid\ncolumn,0,low\ncolumn,1,mid\ncolumn,2,top\n"


def test_an_id_never_becomes_a_formula(frechet):
    ids = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "-7", 'a,"b";=c']
    rows = "".join(f'"{id.replace(chr(34), 2 * chr(34))}",{x},0\n' for id in ids for x in (0, 1))
    frechet.write("odd.csv", "id,x,y\n" + rows)
    safe = ["'=1+1", "'+SUM(A1)", "'-2+3", "'@cmd", "-7", 'a,"b";=c']
    table = list(csv.reader(io.StringIO(frechet.output("matrix", "odd.csv"))))
    assert table[0][1:] == [row[0] for row in table[1:]] == safe
    found = frechet.output("search", "odd.csv", "odd.csv#@cmd", "--radius", 0)
    assert list(csv.reader(io.StringIO(found)))[1:] == [["'@cmd", id, "0"] for id in safe]
    assert frechet.json("matrix", "odd.csv")["rows"] == ids


def test_a_folder_is_a_collection(frechet):
    (frechet.folder / "all" / "deep").mkdir(parents=True)
    frechet.write("all/deep/b.csv", LEVELS)
    frechet.write("all/a.wkt", "LINESTRING (0 2, 9 2)")
    frechet.write("all/.hidden", "\0")
    assert frechet.output("search", "all", "all/a.wkt", "--nearest", 3).splitlines()[1:] == [
        "all/a.wkt,a.wkt,0",
        "all/a.wkt,deep/b.csv#mid,1",
        "all/a.wkt,deep/b.csv#low,2",
    ]
    for output in ("all/deep/b.csv", "all/new.csv"):
        assert "in the folder of curves" in frechet.error("matrix", "./all/", "-o", output)
    frechet.write("all/notes.csv", "Tracks of May")
    assert "all/notes.csv:1:" in frechet.error("matrix", "all/")
    result = frechet.run("matrix", "all/", "--skip-invalid")
    assert result.stdout.startswith("id,a.wkt,deep/b.csv#low,")
    assert "skipped all/notes.csv" in result.stderr


@pytest.mark.parametrize("ids", ["AABB", "ABAB", "7788"])
def test_an_id_of_an_unknown_name_is_never_joined_in_silence(frechet, ids):
    rows = "".join(f"{id},{100 * (k in (0, 3))},{ord(id)}\n" for k, id in enumerate(ids))
    frechet.write("fleet.csv", "boat,x,y\n" + rows)
    assert 'column "boat" could tell 2 apart' in frechet.run("matrix", "fleet.csv").stderr
    assert frechet.run("matrix", "fleet.csv", "--id", "none").stderr == ""
    result = frechet.run("search", "fleet.csv", "line.csv", "--nearest", 5, "--id", "boat")
    assert {line.split(",")[1] for line in result.stdout.splitlines()[1:]} == set(ids)
    assert 'line.csv: it has no column "boat"' in result.stderr


def test_a_property_groups_geojson_points(frechet):
    features = [
        {"type": "Feature", "properties": {"k": y}, "geometry": {"type": "Point", "coordinates": p}}
        for x in (0, 9)
        for y in (1, 4)
        for p in [[x, y]]
    ]
    frechet.write("p.json", json.dumps({"type": "FeatureCollection", "features": features}))
    assert frechet.output("matrix", "p.json", "--id", "k", "--planar") == "id,1,4\n1,0,3\n4,3,0\n"
    assert "4 of its features have no" in frechet.run("matrix", "p.json", "--id", "n").stderr


def test_differing_projections_are_an_error(frechet):
    for name, crs in (
        ("a", "EPSG:27700"),
        ("b", "urn:ogc:def:crs:EPSG::27700"),
        ("c", "EPSG:3857"),
    ):
        point = {"type": "Point", "coordinates": [0, 0], "crs": {"properties": {"name": crs}}}
        frechet.write(name, json.dumps(point))
    for command in ("distance", "matrix"):
        assert frechet.run(command, "a", "b").returncode == 0
        assert "a has the CRS EPSG:27700 but c has EPSG:3857" in frechet.error(command, "a", "c")
        assert frechet.run(command, "a", "c", "--planar").returncode == 0


@pytest.mark.parametrize("flags", [[], ["--id", 1], ["--id", "none"]])
def test_a_column_of_wkt_gives_a_curve_for_each_row(frechet, flags):
    frechet.write("w.csv", 'id,WKT\nA,"LINESTRING(0 0,100 0)"\nB,"LINESTRING(0 0,900 0)"\n')
    assert frechet.json("matrix", "w.csv", *flags)["distances"] == [[0, 800], [800, 0]]


def test_a_format_that_is_not_written_is_refused(frechet):
    assert "not .parquet" in frechet.error("matrix", "line.csv", "-o", "out.parquet")


def test_search_by_radius_counts_a_tie(frechet, levels):
    found = frechet.output("search", levels, f"{levels}#top", "--radius", 4)
    assert found == "query,curve,distance\ntop,top,0\ntop,mid,4\n"


def test_both_take_metres_and_the_discrete_distance(frechet):
    frechet.write("g.csv", "id,lon,lat\na,0,0\na,2,0\nb,0,0\nb,1,0\nb,2,0\n")
    degree = 6378137 * np.pi / 180
    assert frechet.json("matrix", "g.csv")["distances"][0][1] < 1e-4
    matrix = frechet.json("matrix", "g.csv", "--discrete")
    assert (matrix["unit"], matrix["distances"][0][1]) == ("m", pytest.approx(degree))
    found = frechet.json("search", "g.csv", "g.csv#a", "--nearest", 2, "--discrete")
    assert found["matches"][1] == {"query": "a", "curve": "b", "distance": pytest.approx(degree)}
    assert "--geo" in frechet.error("matrix", "g.csv", "line.csv")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["search", "line.csv", "line.csv"], "--radius"),
        (["search", "line.csv", "line.csv", "--radius", 1, "--nearest", 1], "--radius"),
        (["search", "line.csv", "line.csv", "--nearest", 0], "one or more"),
        (["matrix", "line.csv", "--threads", "-1"], "one or more"),
        (["matrix", "line.csv", "solid.csv"], "solid.csv has dimension 3"),
        (["matrix", "line.csv", "far.csv", "--geo"], "far.csv: vertex 0"),
    ],
)
def test_an_error_leaves_the_output_as_it_was(frechet, arguments, message):
    frechet.write("solid.csv", "x,y,z\n0,0,0\n")
    frechet.write("far.csv", "x,y\n0,95\n")
    frechet.write("out.csv", "precious")
    before = sorted(frechet.folder.iterdir())
    assert message in frechet.error(*arguments, "-o", "out.csv")
    assert sorted(frechet.folder.iterdir()) == before
    assert (frechet.folder / "out.csv").read_text() == "precious"


@pytest.mark.parametrize("verb", ["matrix", "paired"])
def test_a_terminal_shows_a_bar_and_ctrl_c_stops_a_long_pair(frechet, endless_pair, verb):
    for name, curve in zip("ab", endless_pair, strict=True):
        np.save(frechet.folder / name, curve)
    before = sorted(frechet.folder.iterdir())
    screen, terminal = pty.openpty()
    command = [*frechet.program, verb, "a.npy", "b.npy", "--discrete", "-o", "out.csv"]
    with contextlib.ExitStack() as stack:
        process = stack.enter_context(
            subprocess.Popen(
                command,
                cwd=frechet.folder,
                stderr=terminal,
                # A shell's background job ignores Ctrl-C, and the command would inherit that.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )
        )
        stack.callback(process.kill)
        stack.callback(os.close, screen)
        os.close(terminal)
        assert b"] 0% of 1 pairs" in os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        # Wine keeps the last byte of STATUS_CONTROL_C_EXIT.
        assert process.wait(timeout=60) == (0x3A if frechet.is_for_windows else -signal.SIGINT)
    assert sorted(frechet.folder.iterdir()) == before
