import math
import os
import pty
import re

import pytest

# A degree of the equator, which is a geodesic.
DEGREE = 6378137 * math.pi / 180


@pytest.fixture(autouse=True)
def files(frechet):
    frechet.write("route", "lon,lat\n179,0\n-179,0\n")
    frechet.write("trace", "lat,lon\n0,179\n0,-179.5\n0,179.5\n0,-179\n")
    frechet.write("bare", "179,0\n-179,0\n")


def test_longitude_and_latitude_give_metres_and_the_place(frechet):
    result = frechet.json("distance", "route", "trace")
    assert result["unit"] == "m"
    assert result["lower"] <= DEGREE / 2 <= result["upper"] <= 1.001 * result["lower"]
    assert result["longest"]["a"]["position"] == pytest.approx(0.5, abs=1e-3)
    assert abs(result["longest"]["a"]["point"][0]) == pytest.approx(180, abs=1e-3)


def test_a_terminal_is_told_the_unit_and_a_pipe_gets_a_number(frechet):
    assert float(frechet.output("distance", "route", "trace")) == pytest.approx(DEGREE / 2, 1e-3)
    reader, terminal = pty.openpty()
    frechet.output("distance", "route", "trace", stdout=terminal)
    # Wine's console hides the cursor while it writes, and adds a return of its own.
    shown = re.sub(rb"\x1b\[\?25[lh]|\r(?=\r)", b"", os.read(reader, 1000))
    assert shown.endswith(b" m\r\n")
    os.close(reader)
    os.close(terminal)


def test_the_flags_overrule_the_files(frechet):
    assert frechet.output("within", "bare", "trace", DEGREE * 0.51, "--geo") == "yes\n"
    assert float(frechet.output("distance", "bare", "route", "--planar")) == 0
    assert "unit" not in frechet.json("distance", "route", "trace", "--planar")


def test_likely_mistakes_are_named(frechet):
    assert "route holds longitudes and latitudes, but bare" in frechet.error(
        "distance", "bare", "route"
    )
    frechet.write("swapped", "37.7,-122.4\n")
    message = frechet.error("distance", "route", "swapped", "--geo")
    assert (
        "swapped: vertex 0 has a latitude beyond 90: latitude and longitude are likely" in message
    )


def test_the_discrete_distance_uses_the_vertices(frechet):
    result = frechet.json("distance", "line.csv", "tent.csv", "--discrete")
    assert result["distance"] == math.sqrt(5000)
    assert result["longest"]["b"] == {"position": 1, "point": [50, 50]}
    result = frechet.json("distance", "route", "trace", "--discrete")
    assert result["lower"] <= 1.5 * DEGREE <= result["upper"]
