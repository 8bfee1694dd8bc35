"""What older versions of other packages do, played by the installed ones."""

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import shapely

import frechet

LINES = [[[0, 0], [1, 0]], [[0, 3], [1, 3]], [[0, 7], [1, 7]]]


def test_a_pandas_series_on_arrow_needs_no_stream_of_its_own(monkeypatch):
    monkeypatch.delattr(pd.Series, "__arrow_c_stream__", raising=False)
    column = pd.Series(shapely.to_wkb(shapely.linestrings(LINES)), dtype=pd.ArrowDtype(pa.binary()))
    assert frechet.pdist(column).tolist() == [3, 7, 4]


def test_a_stream_may_insist_on_its_argument():
    class Column:
        def __arrow_c_stream__(self, requested_schema):
            return pa.chunked_array([LINES]).__arrow_c_stream__(requested_schema)

    assert frechet.pdist(Column()).tolist() == [3, 7, 4]


def test_a_polars_without_streams_is_named(monkeypatch):
    monkeypatch.delattr(pl.Series, "__arrow_c_stream__")
    with pytest.raises(ImportError, match="curves: this polars is too old"):
        frechet.pdist(pl.Series(LINES))


def test_shapely_may_lock_and_unlock_the_objects_of_a_polars_column(monkeypatch):
    type_id = shapely.get_type_id

    def locking(shapes):
        was_writeable, shapes.flags.writeable = shapes.flags.writeable, False
        shapes.flags.writeable = was_writeable
        return type_id(shapes)

    monkeypatch.setattr(shapely, "get_type_id", locking)
    lines = pl.Series(list(shapely.linestrings(LINES)), dtype=pl.Object)
    assert frechet.pdist(lines).tolist() == [3, 7, 4]
    assert frechet.distance(lines[:1], LINES[1]) == 3
