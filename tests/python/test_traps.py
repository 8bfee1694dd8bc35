"""Inputs that look like one thing and are another."""

import io
import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest

import frechet

COLUMNS = {"force": [0.0, 1, 3], "travel": [400.0, 401, 399]}
TURNED = dict(reversed(COLUMNS.items()))
LINE = [(0, 0), (1, 0), (3, 0)]


def as_records(columns):
    return np.rec.fromarrays(list(columns.values()), names=list(columns))


def as_file(columns):
    return frechet.read(io.StringIO(pd.DataFrame(columns).to_csv(index=False)))[0]


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, as_records, as_file])
def test_the_same_columns_in_another_order_are_paired_by_name(make):
    a, b = make(COLUMNS), make(TURNED)
    assert frechet.distance(a, b) == frechet.mean_distance(a, b) == 0
    assert frechet.matching(a, b).points()[1][0].tolist() == [0, 400]
    assert frechet.align(a, b).curve[0].tolist() == [400, 0]
    assert frechet.pdist([a, b]).tolist() == frechet.paired([a], [b]).tolist() == [0]
    assert frechet.cdist([a], [b, a]).tolist() == [[0, 0]]
    assert frechet.join([a], [b], r=0).right.tolist() == [0]
    index = pickle.loads(pickle.dumps(frechet.Index([a])))
    assert index.within(b, 0).tolist() == index.join([b], r=0).right.tolist() == [0]
    assert pickle.loads(pickle.dumps(frechet.FuzzyDecider(a, 1))).within(b)


def test_only_the_named_curves_of_a_list_are_reordered():
    a, b = pd.DataFrame(COLUMNS), pd.DataFrame(TURNED)
    assert frechet.cdist([a], [a.to_numpy(), b]).tolist() == [[0, 0]]
    assert frechet.paired([a, [1, 2], None], [b, [1, 3], b])[:2].tolist() == [0, 1]


def test_a_result_keeps_the_names_of_its_columns():
    a, b = pd.DataFrame(COLUMNS), pd.DataFrame(TURNED)
    made = frechet.align(a, b).curve, frechet.simplify(b, 0), frechet.subcurve(b, 0, 2)
    assert [frechet.distance(a, curve) for curve in made] == [0, 0, 0]
    assert frechet.distance(a, frechet.centre([b, a])) < 2
    assert frechet.distance(a, frechet.cluster([b, a], count=1).centres[0]) < 2


def test_axes_with_their_own_names_are_paired_by_them_too():
    a = pd.DataFrame({"east": [0.0, 1], "north": [400.0, 401], "up": [7.0, 7]})
    assert frechet.distance(a, a[["up", "north", "east"]]) == 0


def test_other_names_and_bare_numbers_go_by_place():
    a, b = pd.DataFrame(COLUMNS), pd.DataFrame(TURNED)
    for other in (b.to_numpy(), b.set_axis(["p", "q"], axis=1)):
        assert frechet.distance(a, other) == pytest.approx(400 * 2**0.5, rel=1e-3)


def test_series_with_one_channel_get_a_warning():
    series = np.arange(24.0).reshape(3, 1, 8)
    for given in (series, list(series)):
        with pytest.warns(UserWarning, match=r"one point in 8 dimensions.*X\[:, 0\]"):
            frechet.pdist(given)


def test_a_structured_array_is_a_table():
    rows = [("a", 1, 52.0, 5.0), ("b", 0, 52.001, 5.0), ("a", 0, 52.0, 5.001)]
    table = np.array(rows, [("id", "U1"), ("time", int), ("lat", float), ("lon", float)])
    with pytest.warns(UserWarning, match="sorted"):
        assert frechet.read(table)["a"].tolist() == [[5.001, 52], [5, 52]]
    assert frechet.distance(table[:1], table[1:2]) == pytest.approx(111.3, abs=0.1)
    points = np.array([[(4, x) for x, _ in LINE]] * 2, [("y", "f4"), ("x", "i8")])
    assert frechet.distance(points[0], LINE) == 4
    assert frechet.paired(points, LINE).tolist() == [4, 4]
    assert frechet.distance(np.array([(p,) for p in LINE], [("place", float, 2)]), LINE) == 0


def test_a_masked_field_is_never_read_as_its_filling():
    for header in ("x,y", "force,travel"):
        text = io.StringIO(f"{header}\n0,0\n1,\n3,0")
        table = np.genfromtxt(text, delimiter=",", names=True, usemask=True, filling_values=0)
        with pytest.raises(ValueError, match="masked|nan|NaN|empty|missing"):
            frechet.distance(table, LINE)


def test_nan_at_the_end_is_padding():
    series = np.array([[0, 5, np.nan, np.nan], [0, 5, 7, np.nan], [0, 5, 7, 1]])
    expected = frechet.pdist([[0, 5], [0, 5, 7], [0, 5, 7, 1]]).tolist()
    flat = np.stack([series, 0 * series], axis=2)
    for given in (series, series[:, :, None], series.tolist(), flat, list(flat)):
        assert frechet.pdist(given).tolist() == expected
    assert frechet.distance(series[0], series[1]) == 2
    assert [len(curve) for curve in frechet.read(flat)] == [2, 3, 4]


@pytest.mark.parametrize(
    "curve", [[(0, 0), (np.nan, np.nan), (1, 1)], [(0, 0), (1, np.nan)], [(np.nan, np.nan)]]
)
def test_any_other_nan_is_refused(curve):
    for call in (lambda: frechet.distance(curve, LINE), lambda: frechet.pdist(np.array([curve]))):
        with pytest.raises(ValueError, match="not a finite number"):
            call()
