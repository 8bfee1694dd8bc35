"""KML that gives one track as several lines."""

from itertools import pairwise

import pytest
from test_device_formats import element

TRACK = [[8 + k / 1000, 47 + k % 2 / 1000] for k in range(7)]
TIMES = [f"2026-03-01T10:0{k}:00Z" for k in range(7)]


def line(vertices, name=""):
    text = " ".join(f"{x},{y}" for x, y in vertices)
    return element("Placemark", element("name", name) + element("LineString/coordinates", text))


TIMED = element(
    "Placemark",
    element("name", "timed")
    + element(
        "gx:Track",
        "".join(element("when", time) for time in TIMES)
        + "".join(element("gx:coord", f"{x} {y} 0") for x, y in TRACK),
    ),
)
POINTS = "".join(
    element("Placemark", element("TimeStamp/when", t) + element("Point/coordinates", f"{x},{y}"))
    for t, (x, y) in zip(TIMES, TRACK, strict=True)
)
STEPS = "".join(line(step, f"P{k}") for k, step in enumerate(pairwise(TRACK)))
THIRDS = [TRACK[:3], TRACK[2:5], TRACK[4:]]


@pytest.mark.parametrize(
    ("body", "has_times"),
    [
        (STEPS, False),
        ("".join(line(part, "ride") for part in THIRDS), False),
        (POINTS + STEPS, True),
        (line(TRACK, "plain") + TIMED, True),
        (TIMED + STEPS, True),
    ],
    ids=range(5),
)
def test_pieces_and_copies_are_one_track(frechet, body, has_times):
    found = frechet.json("simplify", frechet.write("a", element("kml", body)), "--tolerance", 0)
    assert (found["vertices"], "times" in found) == (TRACK, has_times)


@pytest.mark.parametrize(
    "body",
    [
        "".join(line(part, f"stage {k}") for k, part in enumerate(THIRDS)),
        line([*TRACK, TRACK[0]], "lap") * 3,
        line(TRACK[::-1]) + line(TRACK[1:]) + TIMED,
    ],
    ids=range(3),
)
def test_other_lines_stay_apart(frechet, body):
    assert len(frechet.sizes(frechet.write("a", element("kml", body)))) == 3


def test_each_can_still_be_had(frechet):
    frechet.write("a", element("kml", line(TRACK, "plain") + TIMED))
    assert frechet.vertices("a#timed") == frechet.vertices("a#plain") == TRACK
    assert "--id name keeps both" in frechet.notes("a")
    assert frechet.sizes("a", "--id", "name") == {"plain": 7, "timed": 7}
    assert len(frechet.sizes(frechet.write("a", element("kml", STEPS)), "--id", "name")) == 6
