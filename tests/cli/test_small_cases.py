"""Short inputs of the kinds that Fréchet code tends to get wrong, with their known distances."""

import json

import pytest


@pytest.fixture
def cases(corpus):
    return json.loads((corpus / "small-cases.json").read_text())


def measure(frechet, case, *flags):
    for name in "pq":
        frechet.write(name, "\n".join(",".join(map(repr, vertex)) for vertex in case[name]))
    columns = ",".join(str(k + 1) for k in range(len(case["p"][0])))
    return frechet.json("distance", "p", "q", "--columns", columns, *flags)


def test_each_interval_holds_the_known_distance(frechet, cases):
    for case in cases:
        result = measure(frechet, case, "--eps", 0)
        # The known values have 12 digits.
        known = case["continuous"]
        assert result["lower"] * (1 - 1e-11) <= known <= result["upper"] * (1 + 1e-11), case["name"]


def test_each_discrete_distance_is_the_known_one(frechet, cases):
    for case in cases:
        found = measure(frechet, case, "--discrete")["distance"]
        assert found == pytest.approx(case["discrete"], rel=1e-11, abs=0), case["name"]
