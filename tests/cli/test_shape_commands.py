import csv
import io

import numpy as np
import pytest

UPRIGHT = "t,x,y\n0,1,1\n5,1,51\n"


def test_align_gives_the_motion_and_the_moved_curve(frechet):
    words = "align", "line.csv", frechet.write("upright.csv", UPRIGHT), "--by", "similarity"
    found = frechet.json(*words)
    assert (found["turn"], found["scale"], found["certain"]) == (
        pytest.approx(-90),
        pytest.approx(2),
        False,
    )
    assert np.array(found["matrix"]) == pytest.approx(np.array([[0, 2, -2], [-2, 0, 2], [0, 0, 1]]))
    report = frechet.output(*words, "-o", "moved.csv", "-o", "both.svg").splitlines()
    assert float(report[0]) < 1e-9
    assert (
        report[1] == "B is turned by -90° and scaled by 2 about the origin, then shifted by (-2, 2)"
    )
    assert "search" in report[2]
    assert float(frechet.output("distance", "line.csv", "moved.csv")) < 1e-9
    assert [
        row["time"] for row in csv.DictReader(io.StringIO(frechet.output(*words, "--csv")))
    ] == ["0", "5"]
    assert "upright.csv, moved" in (frechet.folder / "both.svg").read_text(encoding="utf-8")
    assert frechet.json(*words, "--max-turn", 30)["distance"] > 10


def test_a_translation_says_what_none_can_beat(frechet):
    distance, motion, bound = frechet.output("align", "line.csv", "tent.csv").splitlines()
    assert (
        float(bound.removeprefix("No translation gives less than "))
        <= 25
        <= float(distance)
        < 25.03
    )
    assert motion.startswith("B is shifted by (")
    rings = frechet.json("align", "line.csv", "tent.csv", "--closed", "--either-direction")
    assert len(rings["vertices"]) == 3


def test_the_mean_is_in_pairs_and_collections(frechet):
    frechet.write("lanes.csv", "id,x,y\na,0,3\na,100,3\nb,10,0\nb,110,0\n")
    assert float(frechet.output("distance", "line.csv", "lanes.csv#b", "--mean")) == pytest.approx(
        0.5
    )
    assert frechet.json("matrix", "line.csv", "lanes.csv", "--mean")["distances"] == [
        pytest.approx([3, 0.5])
    ]
    pairs = frechet.json(
        "paired", "lanes.csv", "line.csv", "--align", "rigid", "--either-direction"
    )["pairs"]
    assert [(sorted(pair), pair["distance"] < 1e-9) for pair in pairs] == [
        (["distance", "left", "right"], True)
    ] * 2
    frechet.write("north.csv", "lon,lat\n0,0.001\n0.1,0.001\n")
    found = frechet.json(
        "distance", "north.csv", frechet.write("equator.csv", "lon,lat\n0,0\n0.1,0\n"), "--mean"
    )
    assert found == {"distance": pytest.approx(110.574, abs=0.1), "method": "mean", "unit": "m"}
    assert "projected first (--planar" in frechet.error("align", "north.csv", "equator.csv")


def test_a_matrix_of_similarities_is_at_the_size_of_each_row(frechet):
    # A tent is half its height from a line, and a line is scaled to fit it.
    frechet.write("both.csv", "id,x,y\ntent,0,0\ntent,50,5\ntent,100,0\nline,0,0\nline,1,0\n")
    found = frechet.json("matrix", "both.csv", "--align", "similarity")["distances"]
    assert np.array(found) == pytest.approx(np.array([[0, 2.5], [0.025, 0]]), rel=0.02)


def test_flags_that_do_not_go_together_are_named(frechet):
    assert "not both" in frechet.error("matrix", "line.csv", "--mean", "--align", "rigid")
    assert "goes with --align" in frechet.error("matrix", "line.csv", "--max-turn", 5)
    assert "does not go with closed" in frechet.error(
        "distance", "line.csv", "tent.csv", "--mean", "--closed"
    )


def test_the_same_columns_in_another_order_are_refused(frechet):
    (frechet.folder / "tests").mkdir()
    files = (
        frechet.write("tests/a.csv", "force,travel\n0,400\n1,401\n"),
        frechet.write("tests/b.csv", "travel,force\n400,0\n401,1\n"),
    )
    for words in (("distance", *files), ("matrix", *files), ("matrix", "tests")):
        assert "in another order (--columns force,travel " in frechet.error(*words)
    assert frechet.output("distance", *files, "--columns", "force,travel") == "0\n"
    assert frechet.output("align", files[1], files[1], "--csv").startswith("travel,force\n")
