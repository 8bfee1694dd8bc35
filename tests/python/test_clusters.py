"""centre and cluster, and simplify for few vertices."""

import numpy as np
import pytest
import shapely

import frechet
from bench import agreement, simplify
from bench.timing import Bench

LANES = [[(0, y), (9, y)] for y in (50, 0, 1, 2)]


def test_the_result_is_arrays_and_curves():
    found = frechet.cluster([None, *LANES], count=2)
    assert found.labels.tolist() == [-1, 1, 0, 0, 0]
    np.testing.assert_allclose(found.distances, [np.nan, 0, 1, 0, 1], atol=0.02)
    assert (found.centres.ids, found.centres[1].tolist()) == (["0", "1"], [[0, 50], [9, 50]])
    assert repr(found) == "<frechet.Clusters: 2 groups of 5 curves>"
    assert len(frechet.cluster([], radius=1).centres) == 0


def test_a_crs_means_metres_and_stays_with_the_centres():
    lines = shapely.set_srid(shapely.linestrings(np.array(LANES) / 1e4), 4326)
    found = frechet.cluster(lines, radius=15)
    # A degree of latitude at the equator is 110,574 m.
    np.testing.assert_allclose(found.distances, [0, 11.0574, 0, 11.0574], atol=0.2)
    assert found.centres.crs == frechet.centre(lines).crs == "EPSG:4326"
    assert len(frechet.cluster(lines, radius=15, planar=True).centres) == 1


@pytest.mark.parametrize("count", [3, 30, 200])
def test_a_centre_follows_the_route_and_not_the_noise(count):
    t = np.linspace(0, 1, 300)
    route = np.column_stack([3000 * t, 300 * np.sin(6 * t)])
    traces = np.random.default_rng(count).normal(route, 8, (count, *route.shape))
    for centre in (frechet.centre(traces), frechet.cluster(traces, radius=100).centres[0]):
        assert len(centre) < len(route) / 5
        assert frechet.distance(centre, route) < frechet.cdist([route], traces).min()


@pytest.mark.parametrize(
    ("wanted", "error", "message"),
    [
        ({}, TypeError, "radius or count"),
        ({"radius": 1, "count": 1}, TypeError, "not both"),
        ({"count": 5}, ValueError, "5 groups of 4 curves"),
        ({"count": 1.5}, TypeError, "count"),
        ({"radius": -1}, ValueError, "radius"),
        ({"count": 1, "vertices": 1}, ValueError, "vertices"),
        ({"count": 1, "objective": "median"}, ValueError, "largest"),
        ({"count": 1, "seed": -1}, ValueError, "seed"),
    ],
)
def test_a_wrong_call_says_why(wanted, error, message):
    with pytest.raises(error, match=message):
        frechet.cluster(LANES, **wanted)


def test_the_plot_has_each_curve_in_the_colour_of_its_centre():
    curves = np.array([*LANES, [(0, 20), (9, 20)], [(0, 21), (9, 21)]], float)
    found = frechet.cluster(curves, radius=5)
    curves[:] = 0
    axes = found.plot()
    (members,) = axes.collections
    assert [line[0, 1] for line in members.get_segments()] == [50, 0, 1, 2, 20, 21]
    first, second, grey = (line.get_color() for line in axes.lines)
    assert first != second
    colours = [(float(grey),) * 3, *[first[:3]] * 3, *[second[:3]] * 2]
    np.testing.assert_allclose(members.get_colors()[:, :3], colours)
    assert axes.lines[0].get_linewidth() > 3 * members.get_linewidths()[0]


@pytest.mark.parametrize("curves", [[[(0, 0)], [(0, 1)], [(9, 9)]], [[0, 1], [0, 2], [7, 8, 9]]])
def test_points_and_series_are_drawn_too(curves):
    axes = frechet.cluster(curves, count=2).plot()
    assert axes.get_ylim()[0] <= 0 < 9 <= axes.get_ylim()[1]


def test_simplify_takes_a_tolerance_or_a_size():
    line = np.column_stack([np.arange(1000), np.zeros(1000)])
    assert (len(frechet.simplify(line, 1)), len(frechet.simplify(line, 1, fewest=True))) == (
        1000,
        2,
    )
    line[500, 1] = 3
    _, kept, error = frechet.simplify(line, vertices=2, return_index=True, return_error=True)
    assert (kept.tolist(), error) == ([0, 999], pytest.approx(3, rel=1e-3))
    assert frechet.simplify(line, 4, fewest=True, return_error=True)[1] == error
    with pytest.raises(TypeError, match="not both"):
        frechet.simplify(line, 1, vertices=2)


@pytest.mark.parametrize("name", simplify.TOLERANCES)
def test_fewest_keeps_no_more_than_douglas_peucker(corpus, tmp_path, name):
    curves = [curve for curve in Bench(tmp_path).curves(name) if len(curve) > 1]
    for tolerance in simplify.TOLERANCES[name]:
        ours = [frechet.simplify(curve, tolerance, fewest=True) for curve in curves]
        theirs = [simplify.douglas_peucker(curve, tolerance) for curve in curves]
        assert simplify.strays(curves, ours, tolerance) == 0
        assert sum(map(len, ours)) <= sum(map(len, theirs))


def test_the_letters_get_better_centres_than_any_of_their_strokes(corpus):
    strokes = frechet.read(corpus / "data" / "characters.csv")
    # These are what the best medoids and farthest-first reach.
    assert frechet.cluster(strokes, count=20).distances.mean() <= 0.93 * 11.79
    assert frechet.cluster(strokes, count=20, objective="largest").distances.max() <= 0.8 * 31.5
    matrix = frechet.cdist(strokes, strokes)
    for half in (slice(0, None, 2), slice(1, None, 2)):
        found = frechet.cluster(strokes[half], count=20, objective="largest")
        assert found.distances.max() <= 0.8 * agreement.farthest_first(matrix[half, half], 20)
    assert len(frechet.cluster(strokes, radius=20).centres) < agreement.greedy_cover(matrix, 20)
