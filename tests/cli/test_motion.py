"""A reading that no single mover can have made gets a note."""

import math

import pytest

START = 1_770_000_000


def notes(frechet, fixes):
    rows = "".join(f"{START + time},{lon},{lat}\n" for time, lon, lat in fixes)
    return frechet.notes(frechet.write("a", "time,lon,lat\n" + rows))


def test_two_movers_without_ids_are_in_two_places_at_once(frechet):
    fixes = [(60 * t, 8 + t / 1000, 47 + k / 100) for t in range(9) for k in range(2)]
    assert "it is in two places at once" in notes(frechet, fixes)


def test_a_jump_is_named_with_its_length(frechet):
    fixes = [(t, 8 + t / 1e4, 47 + (t >= 5)) for t in range(9)]
    assert "it jumps 111 km in 1 s to vertex 5: " in notes(frechet, fixes)


def orbit(t):
    turn, tilt = t / 900, math.radians(51.6)
    lon = math.atan2(math.cos(tilt) * math.sin(turn), math.cos(turn))
    return t, math.degrees(lon), math.degrees(math.asin(math.sin(tilt) * math.sin(turn)))


POSSIBLE = {
    "airliner": [(10 * t, 179.9 + 0.04 * t - 360 * (t > 2), 47 + t % 2 / 100) for t in range(9)],
    "satellite": [orbit(60 * t) for t in range(200)],
    "whole minutes": [(60 * (t // 6), 8 + t / 50, 47) for t in range(30)],
    "ten a second at rest": [(t // 10, 8 + t % 3 / 1e5, 47) for t in range(50)],
    "over the pole": [(0, 0, 89.999), (1, 180, 89.999), (2, 180, 89.998)],
    "a flight with the logger off": [(0, 8, 47), (5, 8, 47), (36000, -74, 41), (36005, -74, 41)],
}


@pytest.mark.parametrize("kind", POSSIBLE)
def test_what_can_happen_gets_no_note(frechet, kind):
    assert notes(frechet, POSSIBLE[kind]) == ""
