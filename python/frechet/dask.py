"""Matrices, joins, distances row by row and map matching, on a Dask cluster.

Each function returns a lazy Dask collection. `compute` gathers it; `to_zarr` and `to_parquet` have
the workers write their own blocks, so that no process holds the whole result. `join`, `paired`
and `snap` take partitioned frames, so that none holds all curves either. A task runs on one thread.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from frechet import _arguments, _core
from frechet._functions.join import nearest_of
from frechet._functions.matrices import rectangle
from frechet._functions.network import Network
from frechet._functions.paired import as_side, warn_of_order
from frechet._functions.progress import QUIET_THREAD
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.many_curves import as_column, as_searched, settled_for
from frechet._options import FRECHET, Keywords, Options, Unpack, checked, with_options
from frechet._types import CurvesLike, Floats, Indices

try:
    import dask.array as da
    import dask.dataframe as dd
    import pandas as pd
    from dask.delayed import delayed

    from frechet._dask.join import Join
    from frechet._dask.paired import paired_series
    from frechet._dask.partitions import (
        Part,
        Side,
        check_dimensions,
        is_partitioned,
        survey,
        surveyed,
    )
    from frechet._dask.snap import SnapTask, snap_frame
except ImportError as error:
    raise ImportError('frechet.dask needs Dask: pip install "frechet-curves[dask]"') from error

__all__ = ["cdist", "join", "paired", "pdist", "snap"]


@with_options
def pdist(curves: CurvesLike, *, block: int = 512, **keywords: Unpack[Keywords]) -> da.Array:
    """`frechet.pdist` as a Dask array, in chunks of block * block distances.

    >>> frechet.dask.pdist([[0, 10], [0, 11], [0, 14]]).compute().tolist()
    [1.0, 4.0, 3.0]
    """
    options, said = checked(keywords)
    _arguments.check_symmetric(options.partial, "cdist(curves, curves)")
    read = as_column(curves, "curves", said)
    options = settled_for(options, [read], said)
    _check_matrix([read], options)
    places = da.arange(math.comb(len(read), 2), chunks=_arguments.count(block, "block") ** 2)
    shipped = delayed(Part(read.owned(), None), traverse=False)
    result: da.Array = places.map_blocks(_condensed, shipped, options, meta=np.empty(0))
    return result


@with_options
def cdist(
    left: CurvesLike, right: CurvesLike, *, block: int = 512, **keywords: Unpack[Keywords]
) -> da.Array:
    """`frechet.cdist` as a Dask array, in chunks of shape (block, block).

    >>> frechet.dask.cdist([[0, 10]], [[0, 11], [0, 14]]).compute().tolist()
    [[1.0, 4.0]]
    """
    options, said = checked(keywords)
    rows, columns = as_column(left, "left", said), as_column(right, "right", said)
    options = settled_for(options, [rows, columns], said)
    _check_matrix([rows, columns], options)
    (row_blocks, heights), (column_blocks, widths) = _blocks(rows, block), _blocks(columns, block)
    result: da.Array = da.blockwise(
        _rectangle,
        "ij",
        *(row_blocks, "i", column_blocks, "j"),
        adjust_chunks={"i": heights, "j": widths},
        options=options,
        meta=np.empty((0, 0)),
    )
    return result


@with_options
def join(
    left: CurvesLike,
    right: CurvesLike | None = None,
    r: float | None = None,
    nearest: int | None = None,
    *,
    block: int = 4096,
    labels: bool = False,
    **keywords: Unpack[Keywords],
) -> dd.DataFrame:
    """`frechet.join` as a Dask frame with the columns left, right and distance.

    Either side may be a dask-geopandas frame or series, or a Dask series of WKB, in which each
    row is a curve. The call reads each partition once, for its length and its bounds. The work that
    it returns then skips the pairs of partitions that are too far apart. Curves in memory go in
    partitions of `block` rows.

    `left` and `right` are positions among all rows, and `labels` adds the index labels of the two
    as left_label and right_label. A row's own label is its place in the flattened matrix. With
    `nearest`, distances are taken with eps = 0, so that those of different partitions compare.

    >>> frechet.dask.join([[0, 10], [0, 11], [0, 14]], None, 3).compute().values.tolist()
    [[0.0, 1.0, 1.0], [1.0, 2.0, 3.0]]
    """
    wanted, (options, said) = nearest_of(r, nearest), checked(keywords)
    _arguments.check_symmetric(
        options.partial and right is None and nearest is None, "join(curves, curves, r)"
    )
    block = _arguments.count(block, "block")
    sides = [
        Side.of_frame(values, name, said)
        if is_partitioned(values)
        else Side.of_column(as_searched(values, name, said), block, values)
        for name, values in [("left", left), ("right", right)][: 1 if right is None else 2]
    ]
    _check_options(options)
    if nearest is not None:
        options = options._replace(eps=0.0, method="adaptive")
    options = survey(sides, options, said, for_join=True)
    check_dimensions([one for side in sides for one in side.surveys], options)
    return Join(sides[0], sides[-1], wanted, options, bool(labels)).frame()


@with_options
def paired(left: CurvesLike, right: CurvesLike, **keywords: Unpack[Keywords]) -> dd.Series:
    """`frechet.paired` as a Dask series, with the index of the first side that is partitioned.

    One side at least is a frame or a series as for `join`. The other may also be one curve, or a
    column in memory. Rows are paired by position, so the call reads each partition once to count
    them, and the partitions of the two sides need not line up.

    >>> import dask_geopandas, geopandas
    >>> lines = geopandas.GeoSeries.from_wkt(["LINESTRING (0 0, 9 0)", "LINESTRING (0 5, 9 5)"])
    >>> frame = dask_geopandas.from_geopandas(lines, npartitions=2)
    >>> frechet.dask.paired(frame, [(0, 1), (9, 1)]).compute().tolist()
    [1.0, 4.0]
    """
    (options, said), swapped = checked(keywords), not is_partitioned(left)
    (frame, name), (other, other_name) = [(left, "left"), (right, "right")][:: -1 if swapped else 1]
    if not is_partitioned(frame):
        raise TypeError("neither side is a Dask frame or series: call frechet.paired")
    leader = Side.of_frame(frame, name, said)
    if is_partitioned(other):
        follower = Side.of_frame(other, other_name, said)
    else:
        column = as_side(other, other_name, said, CurveColumn.of([], name))
        block = max(math.ceil(len(column) / frame.npartitions), 1)
        follower = Side.of_column(column, block, other)
    _check_options(options)
    options = survey([leader, follower], options, said, for_join=False)
    own, others = leader.label_hashes(), follower.label_hashes()
    has_labels = is_partitioned(other) or isinstance(other, pd.Series | pd.DataFrame)
    if has_labels and own[0] == others[0] and own != others:
        warn_of_order("labels", "both with sorted indexes")
    divisions = frame.divisions if frame.known_divisions else None
    return paired_series(leader, follower, swapped, options, divisions)


def snap(
    network: Network,
    tracks: dd.DataFrame | dd.Series,
    table: str = "roads",
    *,
    id: str | Sequence[str] | None = None,
    geometry: bool = False,
    noise: float | None = None,
    eps: float = 1e-3,
) -> dd.DataFrame:
    """One table of `Network.snap` as a Dask frame. Each worker builds the network once.

    Here `path` counts the paths of its own track, from 0. Breaks and wild fixes give no warning.

    Args:
        tracks: A frame with a row for each fix, which is shuffled so that each track is whole. Or
            a frame or a series of lines as for `join`, whose labels are then the ids.
        table: "roads", "fixes", "paths", "breaks" or "passes".
        id: The columns that tell the tracks apart, if the first rows do not show which.
        geometry: Add each row's line, as `Table.to_geopandas` does.

    >>> import dask.dataframe, pandas
    >>> fixes = pandas.DataFrame({"trip": list("abab"), "x": [10, 90, 80, 30], "y": 2})
    >>> street = frechet.Network([[(0, 0), (100, 0)]])
    >>> frechet.dask.snap(street, dask.dataframe.from_pandas(fixes, 2), "passes").compute()
      road  passes  forward  backward  tracks  length
    0    1       2        1         1       2   130.0
    """
    if not isinstance(network, Network):
        raise TypeError(f"network must be a frechet.Network, not a {type(network).__name__}")
    if not is_partitioned(tracks):
        raise TypeError("the tracks are no Dask frame or series: call network.snap")
    ids = [id] if isinstance(id, str) else list(id or ())
    given = 0 if noise is None else _arguments.number(noise, "noise")
    return snap_frame(network, tracks, SnapTask(table, ids, given, eps, bool(geometry)))


def _check_options(options: Options) -> None:
    """An index of no curves does that before any task starts."""
    _core.Index(CurveColumn.of([], "").core(), options, 1)


def _check_matrix(columns: Sequence[CurveColumn], options: Options) -> None:
    _check_options(options)
    for column in columns:
        column.prepared()
    check_dimensions([surveyed(column, options) for column in columns], options)


def _blocks(column: CurveColumn, block: int) -> tuple[da.Array, tuple[int, ...]]:
    """An array with a chunk for each block, and their sizes. Dask does not look inside objects."""
    block = _arguments.count(block, "block")
    parts = [column.part(start, start + block) for start in range(0, max(len(column), 1), block)]
    array = da.from_array(np.fromiter(parts, object, len(parts)), chunks=1, name=False)
    return array, tuple(map(len, parts))


def _rectangle(rows: Any, columns: Any, options: Options) -> Floats:
    return rectangle(rows[0], columns[0], options, QUIET_THREAD, FRECHET)


def _condensed(places: Indices, part: Part, options: Options) -> Floats:
    """A run of the condensed matrix: the end of one row, some whole ones, and the start of one."""
    if len(places) == 0:
        return np.empty(0)
    starts = np.concatenate([[0], np.cumsum(np.arange(len(part.column) - 1, 0, -1))])
    first = int(np.searchsorted(starts, places[0], side="right")) - 1
    ready = part.column.part(first, len(part.column)).prepared()
    runs = []
    for row, start in enumerate(starts[first:].tolist()):
        if start > places[-1]:
            break
        columns = row + 1 + max(int(places[0]) - start, 0), row + 2 + int(places[-1]) - start
        runs.append(
            _core.cdist(ready, (row, row + 1), ready, columns, options, QUIET_THREAD, FRECHET)
        )
    return np.concatenate(runs)
