import itertools

import numpy as np
import pytest
from scipy.spatial import distance as scipy_distance

import frechet


def test_the_layout_is_that_of_scipy():
    points = np.random.default_rng(0).random((9, 1, 3))
    flat = points[:, 0]
    np.testing.assert_allclose(frechet.pdist(points), scipy_distance.pdist(flat))
    np.testing.assert_allclose(
        frechet.cdist(points[:2], points[2:]), scipy_distance.cdist(flat[:2], flat[2:])
    )


@pytest.mark.parametrize("options", [{}, {"discrete": True}, {"geo": True}, {"eps": 0.5}])
def test_a_matrix_holds_each_distance_whatever_the_threads(walks, options):
    expected = [frechet.distance(a, b, **options) for a, b in itertools.combinations(walks, 2)]
    for threads in (None, 1, 5):
        assert frechet.pdist(iter(walks), threads=threads, **options).tolist() == expected


def test_too_few_curves_give_empty_results(walks):
    assert frechet.pdist([]).shape == frechet.pdist(walks[:1]).shape == (0,)
    assert frechet.cdist(walks, []).shape == (30, 0)
    assert frechet.Index([]).nearest(walks[0], 3).tolist() == []


def test_progress_goes_to_standard_error_on_request(walks, capsys):
    frechet.pdist(walks)
    assert capsys.readouterr() == ("", "")
    frechet.pdist(walks, progress=True)
    out, err = capsys.readouterr()
    assert out == ""
    assert "#] 435 of 435 pairs" in err.split("\r")[-1]


def test_a_bad_member_is_named(walks):
    with pytest.raises(ValueError, match=r"curves\[30\]: coordinate 0 of vertex 0 is inf"):
        frechet.pdist([*walks, [(np.inf, 0)]])
    with pytest.raises(ValueError, match=r"left\[0\] has dimension 2 but right\[0\] has dim"):
        frechet.cdist(walks, [[1, 2, 3]])
    with pytest.raises(TypeError, match="sequence of curves, not a dict"):
        frechet.pdist({"a": walks[0]})
    with pytest.raises(ValueError, match="threads must be 1 or more"):
        frechet.pdist(walks, threads=0)
    with pytest.raises(TypeError, match="k must be a whole number"):
        frechet.Index(walks).nearest(walks[0], 1.5)


@pytest.mark.parametrize("discrete", [False, True])
def test_the_index_finds_what_brute_force_does(walks, discrete):
    curves, queries = walks[:20], walks[20:]
    index = frechet.Index(curves, eps=0.1, discrete=discrete)
    exact = frechet.cdist(queries, curves, eps=0, discrete=discrete)
    for query, row in zip(queries, exact, strict=True):
        radius = np.median(row)
        indices, distances = index.within(query, radius, return_distance=True)
        assert indices.tolist() == np.flatnonzero(row <= radius).tolist()
        assert index.within(query, radius).tolist() == indices.tolist()
        np.testing.assert_allclose(distances, row[indices], rtol=0.1)
        np.testing.assert_allclose(row[index.nearest(query, 4)], np.sort(row)[:4], atol=1e-10)
        assert len(index.nearest(query, 10**30)) == len(index) == 20


def test_the_index_outlives_changes_to_its_curves():
    curves = np.array([[0.0, 1], [5, 6]])
    index = frechet.Index(curves)
    curves[:] = np.nan
    assert index.nearest([5, 6], return_distance=True) == ([1], [0])
