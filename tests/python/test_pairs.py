import json
import math

import numpy as np
import pytest

import frechet

LINE, TENT = [(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]
METRES_A_DEGREE = 6378137 * math.pi / 180  # on the equator


def test_the_small_cases_of_the_corpus_agree(corpus):
    for case in json.loads((corpus / "small-cases.json").read_text()):
        p, q = case["p"], case["q"]
        slack = 1e-11 * max(np.abs(p).max(), np.abs(q).max())
        assert frechet.distance(p, q, eps=0) == pytest.approx(case["continuous"], abs=slack)
        assert frechet.distance(p, q, discrete=True) == pytest.approx(case["discrete"], abs=slack)


@pytest.mark.parametrize("method", ["adaptive", "layered"])
def test_bounds_hold_half_of_a_retreat(method):
    lower, upper = frechet.bounds([0, 10], [0, 8, 2, 10], eps=0.1, method=method)
    assert lower <= 3 <= upper <= 1.1 * lower + 1e-11


def test_the_discrete_distance_is_that_of_the_plain_table(walks):
    for a, b in zip(walks, walks[1:], strict=False):
        best = np.full((len(a) + 1, len(b) + 1), np.inf)
        best[0, 0] = 0
        for i, j in np.ndindex(len(a), len(b)):
            before = min(best[i, j], best[i + 1, j], best[i, j + 1])
            best[i + 1, j + 1] = max(before, math.dist(a[i], b[j]))
        assert frechet.distance(a, b, discrete=True) == pytest.approx(best[-1, -1], rel=1e-13)


def test_a_tie_is_within():
    assert frechet.within(LINE, TENT, 50) is True
    assert frechet.within(LINE, TENT, np.float32(49.99)) is False
    assert frechet.within(LINE, TENT, 50, discrete=True) is False


def test_geo_gives_metres_across_the_antimeridian():
    metres = frechet.distance([(179.5, 0)], [(-179.5, 0)], geo=True)
    assert metres == pytest.approx(METRES_A_DEGREE, rel=1e-6)


@pytest.mark.parametrize("options", [{}, {"discrete": True}, {"method": "layered", "eps": 0.2}])
def test_a_matching_runs_end_to_end_and_attains_the_distance(walks, options):
    a, b = walks[3], walks[4]
    found = frechet.matching(a, b, **options)
    assert found.positions[[0, -1]].tolist() == [[0, 0], [len(a) - 1, len(b) - 1]]
    assert (np.diff(found.positions, axis=0) >= 0).all()
    for curve, positions, points in zip((a, b), found.positions.T, found.points(), strict=True):
        expected = [np.interp(positions, range(len(curve)), axis) for axis in curve.T]
        np.testing.assert_allclose(points.T, expected, atol=1e-12)
    lengths = np.linalg.norm(np.subtract(*found.points()), axis=1)
    np.testing.assert_allclose(found.leashes, lengths, atol=1e-12)
    assert found.lower <= found.distance <= found.upper
    assert found.distance == pytest.approx(lengths.max())


def test_a_matching_outlives_changes_to_its_curves():
    tent = np.array(TENT, float)
    found = frechet.matching(LINE, tent)
    tent[:] = 0
    assert [50, 50] in found.points()[1].tolist()


def drawn(axes):
    return {line.get_label().split(":")[0]: line.get_xydata() for line in axes.lines}


def test_a_plot_marks_the_longest_leash():
    lines = drawn(frechet.matching(LINE, TENT).plot())
    assert lines["second curve"].tolist() == [list(vertex) for vertex in TENT]
    assert lines["longest leash"][:2].tolist() == [[50, 0], [50, 50]]


def test_a_series_is_plotted_against_its_index():
    lines = drawn(frechet.matching([0, 10], [0, 14, 10]).plot(leashes=0))
    assert lines["longest leash"][:2].tolist() == [[1, 10], [1, 14]]


def test_a_plot_stays_whole_across_the_antimeridian():
    a, b = [(179, 0), (-179, 0)], [(-179.9, 0.1), (-179.5, 1), (-179, 0.1)]
    points = np.vstack(list(drawn(frechet.matching(a, b, geo=True).plot()).values()))
    assert (np.nanmin(points[:, 0]), np.nanmax(points[:, 0])) == pytest.approx((179, 181))


def test_simplify_stays_within_its_tolerance(walks):
    curve = max(walks, key=len)
    vertices, kept = frechet.simplify(curve, 2, return_index=True)
    assert 2 <= len(kept) < len(curve)
    assert np.array_equal(vertices, curve[kept])
    assert frechet.within(curve, vertices, 2)
    assert frechet.simplify([0, 1, 5], 2).tolist() == [0, 5]


def test_ten_passes_over_one_edge_are_twenty_packed():
    found = frechet.packedness([0, 1] * 5 + [0])
    assert found.lower <= 20 <= found.upper <= 2.2 * found.lower


def test_the_fuzzy_decider_shows_its_yes():
    found = frechet.FuzzyDecider(LINE, 51).matching(TENT)
    assert 50 <= found.distance <= found.upper <= 51 * (1 + 0.1 / 60) + 1e-9
    assert frechet.FuzzyDecider(LINE, 49).matching(TENT) is None


def test_the_complete_decider_gives_an_interval_near_its_radius():
    decision = frechet.CompleteDecider(LINE, 50, eps=0.2).decide(TENT)
    assert decision.within is None
    assert decision.lower <= 50 <= decision.upper <= 1.2 * decision.lower
    with pytest.raises(TypeError, match="three outcomes"):
        bool(decision)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"eps": -1}, ValueError, "eps must be zero or more"),
        ({"eps": "0.1"}, TypeError, "eps must be a number"),
        ({"eps": None}, TypeError, "eps must be a number"),
        ({"method": "quick"}, ValueError, "adaptive.*layered.*quick"),
        ({"method": "layered", "discrete": True}, ValueError, "not the discrete"),
        ({"method": "layered", "eps": 0}, ValueError, "default method"),
        ({"geo": True}, ValueError, "the first curve: vertex 1 .*swapped"),
    ],
)
def test_a_bad_option_is_named(options, error, message):
    with pytest.raises(error, match=message):
        frechet.distance([(0, 0), (0, 100)], TENT, **options)
