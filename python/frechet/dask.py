"""Matrices and joins in blocks, on a Dask cluster.

Each function returns a lazy Dask collection. `compute` gathers it; `to_zarr` and `to_parquet` have
the workers write their own blocks, so that no process holds the whole result. The curves
themselves must fit in one process. A block is one task on one thread.
"""

import math
from typing import Any

import numpy as np

from frechet import _arguments, _core
from frechet._curves import Curve, as_curves, in_metres, prepared
from frechet._matrices import rectangle
from frechet._types import CurvesLike, Floats, Freedom, Indices, Method, Settings

try:
    import dask.array as da
    import dask.dataframe as dd
    import pandas as pd
    from dask.delayed import delayed
except ImportError as error:
    raise ImportError('frechet.dask needs Dask: pip install "frechet-curves[dask]"') from error

__all__ = ["cdist", "join", "pdist"]


def pdist(
    curves: CurvesLike,
    *,
    eps: float = 1e-3,
    method: Method = "adaptive",
    discrete: bool = False,
    geo: bool = False,
    planar: bool = False,
    partial: bool = False,
    closed: bool = False,
    either_direction: bool = False,
    block: int = 512,
) -> da.Array:
    """`frechet.pdist` as a Dask array, in chunks of block * block distances.

    >>> frechet.dask.pdist([[0, 10], [0, 11], [0, 14]]).compute().tolist()
    [1.0, 4.0, 3.0]
    """
    _arguments.check_symmetric(partial, "cdist(curves, curves)")
    said = _arguments.geo(geo, planar)
    read = as_curves(curves, "curves", said)
    settings = _checked(read, eps, method, discrete, said, (partial, closed, either_direction))
    places = da.arange(math.comb(len(read), 2), chunks=_arguments.count(block, "block") ** 2)
    result: da.Array = places.map_blocks(_condensed, _shipped(read), settings, meta=np.empty(0))
    return result


def cdist(
    left: CurvesLike,
    right: CurvesLike,
    *,
    eps: float = 1e-3,
    method: Method = "adaptive",
    discrete: bool = False,
    geo: bool = False,
    planar: bool = False,
    partial: bool = False,
    closed: bool = False,
    either_direction: bool = False,
    block: int = 512,
) -> da.Array:
    """`frechet.cdist` as a Dask array, in chunks of shape (block, block).

    >>> frechet.dask.cdist([[0, 10]], [[0, 11], [0, 14]]).compute().tolist()
    [[1.0, 4.0]]
    """
    said = _arguments.geo(geo, planar)
    rows, columns = as_curves(left, "left", said), as_curves(right, "right", said)
    settings = _checked(
        rows + columns, eps, method, discrete, said, (partial, closed, either_direction)
    )
    sides = _in_blocks(rows, block), "i", _in_blocks(columns, block), "j"
    result: da.Array = da.blockwise(
        rectangle, "ij", *sides, settings=settings, meta=np.empty((0, 0))
    )
    return result


def join(
    left: CurvesLike,
    right: CurvesLike,
    r: float,
    *,
    eps: float = 1e-3,
    method: Method = "adaptive",
    discrete: bool = False,
    geo: bool = False,
    planar: bool = False,
    partial: bool = False,
    closed: bool = False,
    either_direction: bool = False,
    block: int = 4096,
) -> dd.DataFrame:
    """The pairs within r, as a Dask frame with the columns left, right and distance.

    The first two are indices. If `right` is None, it finds the pairs i < j of `left`. Each
    partition searches an index of one block of curves for those of another. A row's label is its
    place in the flattened matrix.

    >>> frechet.dask.join([[0, 10], [0, 11], [0, 14]], None, 3).compute().values.tolist()
    [[0.0, 1.0, 1.0], [1.0, 2.0, 3.0]]
    """
    _arguments.check_symmetric(partial and right is None, "join(curves, curves, r)")
    said = _arguments.geo(geo, planar)
    rows = as_curves(left, "left", said)
    columns = [] if right is None else as_curves(right, "right", said)
    settings = _checked(
        rows + columns, eps, method, discrete, said, (partial, closed, either_direction)
    )
    block, r = _arguments.count(block, "block"), _arguments.number(r, "r")
    if not r >= 0:
        raise ValueError(f"r must be zero or more, not {r}")
    row_blocks = _in_blocks(rows, block).to_delayed()
    column_blocks = row_blocks if right is None else _in_blocks(columns, block).to_delayed()
    parts = [
        delayed(_near_pairs)(queries, i * block, indexed, j * block, r, settings, right is None)
        for i, queries in enumerate(row_blocks)
        for j, indexed in enumerate(column_blocks)
        if right is not None or i <= j
    ]
    table = dd.from_delayed(parts, meta=_pair_table([], [], []))
    result: dd.DataFrame = table.map_partitions(_labelled, len(columns or rows))
    return result


def _checked(
    curves: list[Curve], eps: float, method: Method, discrete: bool, geo: bool | None, free: Freedom
) -> Settings:
    """An index checks the curves and the options in near-linear time, before any task starts."""
    settings = _arguments.settings(eps, method, discrete, in_metres(curves, geo), free)
    _core.Index(prepared(curves), settings)
    return settings


def _objects(curves: list[Curve]) -> Any:
    """Copies, since the work comes later. Dask does not look inside an array of objects."""
    return np.fromiter((curve.copy() for curve in curves), object, len(curves))


def _shipped(curves: list[Curve]) -> Any:
    return delayed(_objects(curves), traverse=False)


def _in_blocks(curves: list[Curve], block: int) -> Any:
    return da.from_array(_objects(curves), chunks=_arguments.count(block, "block"), name=False)


def _condensed(places: Indices, curves: Any, settings: Settings) -> Floats:
    """A run of the condensed matrix: the end of one row, some whole ones, and the start of one."""
    if len(places) == 0:
        return np.empty(0)
    starts = np.concatenate([[0], np.cumsum(np.arange(len(curves) - 1, 0, -1))])
    first = int(np.searchsorted(starts, places[0], side="right")) - 1
    ready = prepared(curves[first:])
    runs = []
    for row, start in enumerate(starts[first:].tolist()):
        if start > places[-1]:
            break
        columns = row + 1 + max(int(places[0]) - start, 0), row + 2 + int(places[-1]) - start
        runs.append(_core.cdist(ready, (row, row + 1), ready, columns, settings, 1, None))
    return np.concatenate(runs)


def _near_pairs(
    queries: Any,
    first_query: int,
    indexed: Any,
    first_indexed: int,
    r: float,
    settings: Settings,
    ascending_only: bool,
) -> Any:
    index = _core.Index(prepared(indexed), settings)
    left: list[int] = []
    right: list[int] = []
    distances: list[float] = []
    for row, query in enumerate(queries, first_query):
        for column in index.within(query.vertices, query.name, r).tolist():
            if not ascending_only or row < first_indexed + column:
                left.append(row)
                right.append(first_indexed + column)
                found = _core.distance(query.vertices, indexed[column].vertices, settings)[1]
                # It is within r, so any excess is the approximation's.
                distances.append(min(found, r))
    return _pair_table(left, right, distances)


def _labelled(table: Any, width: int) -> Any:
    return table.set_axis(table["left"].to_numpy() * width + table["right"].to_numpy())


def _pair_table(left: list[int], right: list[int], distances: list[float]) -> Any:
    return pd.DataFrame(
        {
            "left": np.array(left, np.int64),
            "right": np.array(right, np.int64),
            "distance": np.array(distances, np.float64),
        }
    )
