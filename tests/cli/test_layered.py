import json
import math

import pytest

LAYERED = ("--method", "layered", "--eps", 0.1)


@pytest.mark.parametrize("oracle", ["chords", "grids"])
def test_distance_keeps_the_contract(frechet, oracle):
    result = frechet.json("distance", "line.csv", "tent.csv", *LAYERED, "--oracle", oracle)
    assert result["lower"] <= 50 <= result["upper"] <= 1.1 * result["lower"] + 1e-10
    assert result["method"] == "layered"


@pytest.mark.parametrize(("radius", "word", "status"), [(55, "yes", 0), (45, "no", 1)])
def test_within_says_yes_or_no_away_from_the_distance(frechet, radius, word, status):
    result = frechet.run("within", "line.csv", "tent.csv", radius, *LAYERED)
    assert (result.stdout, result.returncode) == (f"{word}\n", status)


def test_the_third_outcome_prints_an_interval_and_exits_3(frechet):
    result = frechet.run("within", "line.csv", "tent.csv", 50, *LAYERED)
    _, lower, _, upper = result.stdout.split()
    assert result.returncode == 3
    assert float(lower) <= 50 <= float(upper) <= 1.1 * float(lower)
    answer = json.loads(
        frechet.run("within", "line.csv", "tent.csv", 50, *LAYERED, "--json").stdout
    )
    assert answer == {"within": None, "radius": 50, "lower": float(lower), "upper": float(upper)}


def test_stats_count_the_work_of_each_part(frechet):
    result = frechet.run("distance", "line.csv", "tent.csv", *LAYERED, "--stats")
    counts = dict(line.split(": ") for line in result.stderr.splitlines())
    for name in ("vertices of K", "candidates", "oracle queries", "decisions"):
        assert int(counts[name]) > 0


def test_a_tiny_eps_points_to_the_default_method(frechet):
    message = frechet.error("distance", "line.csv", "tent.csv", "--method", "layered", "--eps", 0)
    assert "use the default method" in message


def test_packedness_gives_an_interval_and_its_ball(frechet):
    result = frechet.json("packedness", "tent.csv")
    # The ball around the apex holds both legs, for 2. That on the base does too, for 2 sqrt 2.
    assert result["lower"] <= 2 * math.sqrt(2) <= result["upper"] <= 2.2 * result["lower"]
    assert result["centre"] == [[0, 0], [50, 50], [100, 0]][result["vertex"]]
    assert frechet.output("packedness", "tent.csv").startswith("c is between 1.99")
