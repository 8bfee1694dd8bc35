"""Python written for 0.1.0, with every public name and argument of that release.

It must go on passing as it is. tests/python/test_pickles.py opens that release's pickles.
"""

import math

import numpy as np
import pytest
from matplotlib.figure import Figure

import frechet
import frechet.dask

LINE, TENT, HIGH = [(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)], [(0, 80), (100, 80)]
ALL = [LINE, TENT, HIGH]
MATRIX = np.array([[0, 50, 80], [50, 0, 80], [80, 80, 0]])
OPTIONS = {"eps": 1e-6, "method": "adaptive", "discrete": False, "geo": False}


def test_pairs():
    assert frechet.distance(a=LINE, b=TENT, **OPTIONS) == pytest.approx(50)
    assert frechet.distance(LINE, TENT, discrete=True) == pytest.approx(math.hypot(50, 50))
    assert frechet.distance(LINE, TENT, method="layered", eps=0.1) == pytest.approx(50, rel=0.1)
    assert frechet.distance([(0, 0)], [(1, 0)], geo=True) == pytest.approx(111319.49)
    assert frechet.distance([0, 10], np.array([0, 8, 2, 10])) == pytest.approx(3, rel=1e-3)
    lower, upper = found = frechet.bounds(a=LINE, b=TENT, **OPTIONS)
    assert lower <= 50 <= upper
    assert found == frechet.Bounds(lower=found.lower, upper=found.upper)
    assert frechet.within(a=LINE, b=TENT, r=50, **OPTIONS) is True
    assert frechet.__version__
    with pytest.raises(ValueError, match="dimension"):
        frechet.distance(LINE, [(0, 0, 0)])


def test_matchings():
    found = frechet.matching(a=LINE, b=TENT, **OPTIONS)
    assert isinstance(found, frechet.Matching)
    assert found.lower <= found.distance == found.leashes.max() <= found.upper
    assert found.positions[[0, -1]].tolist() == [[0, 0], [1, 2]]
    on_a, on_b = found.points()
    assert np.linalg.norm(on_a - on_b, axis=1) == pytest.approx(found.leashes)
    axes = Figure().subplots()
    assert found.plot(ax=axes, leashes=5) is axes


def test_single_curves():
    assert frechet.simplify(curve=TENT, tolerance=80, geo=False).tolist() == [[0, 0], [100, 0]]
    _, kept = frechet.simplify(TENT, 80, return_index=True)
    assert kept.tolist() == [0, 2]
    lower, upper, vertex, radius = found = frechet.packedness(curve=LINE, geo=False)
    assert lower <= 2 <= upper
    assert found == frechet.Packedness(lower=lower, upper=upper, vertex=vertex, radius=radius)


def test_collections():
    batch = OPTIONS | {"threads": 2, "progress": False}
    assert frechet.pdist(curves=ALL, **batch) == pytest.approx([50, 80, 80])
    assert frechet.cdist(left=ALL, right=iter(ALL), **batch) == pytest.approx(MATRIX)
    index = frechet.Index(curves=ALL, **OPTIONS)
    assert (len(index), index.nearest(TENT).tolist()) == (3, [1])
    assert index.within(query=LINE, r=60).tolist() == [0, 1]
    for found, distances in (
        index.within(LINE, 60, return_distance=True),
        index.nearest(query=LINE, k=2, return_distance=True),
    ):
        assert (found.tolist(), distances.tolist()) == ([0, 1], pytest.approx([0, 50]))


def test_deciders():
    fuzzy = frechet.FuzzyDecider(p=LINE, r=60, eps=0.1)
    assert fuzzy.within(q=TENT)
    assert fuzzy.matching(q=TENT).distance <= 61
    assert fuzzy.matching(HIGH) is None
    complete = frechet.CompleteDecider(p=LINE, r=50, eps=0.1)
    within, lower, upper = found = complete.decide(q=TENT)
    assert within is None
    assert lower <= 50 <= upper
    assert found == frechet.Decision(within=within, lower=lower, upper=upper)
    assert [complete.decide(q).within for q in (LINE, HIGH)] == [True, False]


def test_dask():
    options = OPTIONS | {"block": 2}
    assert frechet.dask.pdist(curves=ALL, **options).compute() == pytest.approx([50, 80, 80])
    assert frechet.dask.cdist(left=ALL, right=ALL, **options).compute() == pytest.approx(MATRIX)
    pairs = frechet.dask.join(left=ALL, right=None, r=60, **options).compute()
    assert pairs.to_dict("index") == {1: {"left": 0, "right": 1, "distance": pytest.approx(50)}}
