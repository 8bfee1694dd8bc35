import itertools

import geopandas as gpd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet
import pyproj
import pytest
import shapely
from numpy.testing import assert_allclose, assert_array_equal

import frechet

OPTIONS = [
    {},
    {"discrete": True},
    {"geo": True},
    {"partial": True},
    {"closed": True},
    {"either_direction": True},
    {"method": "layered", "eps": 0.5},
]


def level(*heights):
    """Lines whose distances are the differences of their heights."""
    return np.array([None if y is None else shapely.LineString([(0, y), (9, y)]) for y in heights])


@pytest.mark.parametrize("options", OPTIONS)
def test_paired_takes_every_option(walks, options):
    expected = [frechet.distance(a, b, **options) for a, b in itertools.pairwise(walks)]
    for threads in (None, 1, 3):
        assert (
            frechet.paired(walks[:-1], walks[1:], threads=threads, **options).tolist() == expected
        )


def test_a_missing_or_empty_geometry_gives_nan():
    left = [*level(0, None, 0), shapely.LineString(), np.nan]
    assert_array_equal(frechet.paired(left, level(3, 3, None, 3, 3)), [3, *[np.nan] * 4])
    assert_array_equal(frechet.paired(level(0, 1), None), [np.nan] * 2)
    assert_array_equal(frechet.paired([None, None], level(0, 1)), [np.nan] * 2)
    assert frechet.paired([], level(0)).shape == (0,)


@pytest.mark.parametrize(
    "one",
    [
        level(1)[0],
        level(1),
        level(1)[0].wkb,
        level(1)[0].wkt,
        level(1)[0].coords,
        shapely.MultiLineString(list(level(1))),
        [(0, 1), (9, 1)],
        np.array([(0, 1), (9, 1)]),
        pd.DataFrame({"x": [0, 9], "y": 1}),
        frechet.read(level(1))[0],
    ],
)
def test_one_curve_stands_in_every_row(one):
    assert frechet.paired(one, level(3, 5)).tolist() == [2, 4]
    assert frechet.paired(level(3, 5), one).tolist() == [2, 4]


def test_two_single_curves_give_a_float_and_two_tables_are_series():
    assert frechet.paired(*level(3, 5)) == 2.0
    assert isinstance(frechet.paired(*level(3, 5)), float)
    series = np.arange(8.0).reshape(2, 4)
    assert frechet.paired(series, series + [[1], [2]]).tolist() == [1, 2]
    assert frechet.paired(series, [0, 3]).tolist() == [0, 4]
    with pytest.warns(UserWarning, match="each row of left and right is read as a series"):
        frechet.paired(series.T, series.T)
    with pytest.raises(ValueError, match="2 curves on the left and 3 on the right"):
        frechet.paired(level(0, 1), level(0, 1, 2))
    with pytest.raises(ValueError, match=r"left\[0\] has dimension 2 but right has dimension 3"):
        frechet.paired(level(0, 1), shapely.Point(0, 0, 0))


def test_a_series_keeps_its_index():
    left = gpd.GeoSeries(level(0, None, 2), index=["a", "b", "c"])
    expected = pd.Series([5, np.nan, 3], index=left.index)
    for sides in (
        (left, level(5)),
        (level(5, 5, 5), left.to_frame("geometry")),
        (left.to_wkb(), left[:1].translate(0, 5)),
    ):
        pd.testing.assert_series_equal(frechet.paired(*sides), expected)
    with pytest.warns(UserWarning, match="same labels in another order"):
        assert frechet.paired(left, left[::-1])["a"] == 2
    assert isinstance(frechet.paired(level(0, 1), pd.DataFrame({"x": [0, 9], "y": 1})), np.ndarray)


def test_tracks_are_paired_in_their_order_with_a_warning_if_their_ids_are_not():
    table = pd.DataFrame({"id": list("bbaa"), "x": [0, 1, 0, 1], "y": [0, 0, 5, 5]})
    left, right = frechet.read(table), frechet.read(table.iloc[[2, 3, 0, 1]])
    with pytest.warns(UserWarning, match="same ids in another order"):
        assert frechet.paired(left, right).tolist() == [5, 5]
    assert frechet.paired(left, right[left.ids]).tolist() == [0, 0]


def test_points_without_tracks_are_rows_in_arrow_as_in_geopandas():
    table = gpd.GeoDataFrame({"lanes": 2}, index=range(3), geometry=shapely.points([0, 1, 2], 0))
    assert frechet.paired(table.to_arrow(), table).tolist() == [0, 0, 0]


def test_a_table_keeps_its_rows_and_its_crs(tmp_path):
    table = gpd.GeoDataFrame({"road": list("abc")}, geometry=level(0, None, 2), crs=4326)
    table.to_parquet(tmp_path / "roads.parquet")
    table.to_file(tmp_path / "roads.geojson")
    expected = frechet.paired(table, level(2, 2, 2)).to_numpy()
    assert expected[0] == pytest.approx(pyproj.Geod(ellps="WGS84").inv(0, 0, 0, 2)[2], rel=5e-3)
    arrow = pyarrow.parquet.read_table(tmp_path / "roads.parquet")
    for source in (arrow, tmp_path / "roads.parquet", tmp_path / "roads.geojson"):
        assert_array_equal(frechet.paired(source, level(2, 2, 2)), expected)
    for source in (pa.table(table.to_wkb()), pl.from_pandas(table.to_wkb()), table.to_wkt()):
        assert_array_equal(frechet.paired(source, level(2, 2, 2)), [2, np.nan, 0])
        assert frechet.join(source, level(2), 1).left.tolist() == [2]


@pytest.mark.parametrize("options", OPTIONS[:-1])
def test_a_join_finds_what_the_matrix_holds(walks, options):
    exact = frechet.cdist(walks[:12], walks, **options, eps=1e-7)
    r = np.quantile(exact, 0.3)
    left, right, distances = frechet.join(walks[:12], walks, r, **options)
    assert_array_equal((left, right), np.nonzero(exact <= r))
    assert_allclose(distances, exact[left, right], rtol=1e-3)
    nearest = frechet.join(walks[:12], walks, nearest=3, threads=3, **options)
    assert nearest.left.tolist() == np.arange(12).repeat(3).tolist()
    assert_allclose(exact[nearest.left, nearest.right], np.sort(exact)[:, :3].ravel(), rtol=1e-6)
    index = frechet.Index(walks, **options)
    assert_array_equal(index.join(walks[:12], nearest=3), nearest)
    assert_array_equal(index.join(walks[:12], r), (left, right, distances))


def test_a_join_within_one_column_finds_its_duplicates():
    lines = level(0, 7, None, 0, 8, 0)
    assert np.transpose(frechet.join(lines, None, 0)).tolist() == [[0, 3, 0], [0, 5, 0], [3, 5, 0]]
    assert frechet.join(lines, nearest=1).right.tolist() == [3, 4, 0, 1, 0]
    assert frechet.join(lines, r=0.5, nearest=1).left.tolist() == [0, 3, 5]
    assert frechet.Index(lines).nearest(lines[1], 9).tolist() == [1, 4, 0, 3, 5]
    assert [len(part) for part in frechet.join([], lines, 1)] == [0, 0, 0]
    assert len(frechet.join(lines, [None], nearest=1).left) == 0


def test_a_join_refuses_what_it_cannot_answer():
    with pytest.raises(ValueError, match="say which pairs"):
        frechet.join(level(0), level(1))
    with pytest.raises(ValueError, match="r must be zero or more, not nan"):
        frechet.join(level(0), level(1), np.nan)
    with pytest.raises(ValueError, match="not symmetric"):
        frechet.join(level(0), r=1, partial=True)
    with pytest.raises(ValueError, match=r"left\[0\] has the CRS EPSG:4326 but right\[0\]"):
        frechet.join(gpd.GeoSeries(level(0), crs=4326), gpd.GeoSeries(level(0), crs=3857), 1)
    with pytest.raises(ValueError, match="build the index with geo=True"):
        frechet.Index(level(0)).join(gpd.GeoSeries(level(0), crs=4326), 1)


def test_both_show_their_progress(walks, capsys):
    frechet.paired(walks, walks, progress=True)
    assert "#] 30 of 30 pairs" in capsys.readouterr().err
    frechet.join(walks, r=1, progress=True)
    assert "#] 30 of 30 curves" in capsys.readouterr().err
