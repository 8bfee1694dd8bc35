"""Matrices of distances, laid out as SciPy's are."""

import numpy as np

from frechet import _arguments, _core
from frechet._functions.progress import work
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.many_curves import as_column, settled_for
from frechet._options import (
    Batch,
    Keywords,
    Measure,
    Options,
    Unpack,
    checked,
    measure_of,
    with_options,
)
from frechet._types import CurvesLike, Floats, Motion
from frechet._warnings import warn

__all__ = ["cdist", "pdist"]


def rectangle(
    rows: CurveColumn, columns: CurveColumn, options: Options, how: Batch, measure: Measure
) -> Floats:
    sides = rows.prepared(), (0, len(rows)), columns.prepared(), (0, len(columns))
    return _core.cdist(*sides, options, how, measure).reshape(len(rows), len(columns))


@with_options
def pdist(
    curves: CurvesLike,
    *,
    mean: bool = False,
    align: Motion | None = None,
    max_turn: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **keywords: Unpack[Keywords],
) -> Floats:
    """The distance of each pair i < j, in the condensed order of `scipy.spatial.distance.pdist`.

    It takes the options of `distance`.

    Args:
        curves: A sequence of curves, anything that `read` takes or gives, a MovingPandas
            collection, or a column: of Shapely or GeoPandas geometries, WKB, GeoArrow or Polars
            lists. In an array of shape (curves, vertices), each row is a series.
        partial: Refused, because it is not symmetric. `cdist` takes it.
        mean: Give each pair's `mean_distance` instead.
        align, max_turn: Give the distance after `align` has moved the curve j onto i by this
            motion. With "similarity" it is at the size of i, so make the curves equally large.
        threads: All cores by default. The result is the same for any number.
        progress: Show a bar on standard error.

    >>> frechet.pdist([[0, 10], [0, 11], [0, 14]]).tolist()
    [1.0, 4.0, 3.0]
    """
    options, said = checked(keywords)
    measure = measure_of(mean, align, max_turn)
    _arguments.check_symmetric(options.partial, "cdist(curves, curves)")
    read = as_column(curves, "curves", said)
    options = settled_for(options, [read], said)
    prepared = read.prepared()
    if align == "similarity":
        _warn_of_sizes(read)
    with work(threads, progress) as how:
        return _core.pdist(prepared, options, how, measure)


def _warn_of_sizes(curves: CurveColumn) -> None:
    """One and the same shape varies by less than this, also when it is turned."""
    most_ratio = 4
    sizes = [
        np.ptp(curves.coordinates[start : start + size * width].reshape(size, width), axis=0).max()
        for start, size, width in curves.extents.tolist()
    ]
    if max(sizes, default=0) > most_ratio * min(sizes, default=0):
        warn(
            f"the curves measure from {min(sizes):.3g} to {max(sizes):.3g} across, and each "
            "distance is at the size of the earlier curve, so it depends on their order. Scale "
            "them to one size first"
        )


@with_options
def cdist(
    left: CurvesLike,
    right: CurvesLike,
    *,
    mean: bool = False,
    align: Motion | None = None,
    max_turn: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **keywords: Unpack[Keywords],
) -> Floats:
    """The distances of shape (len(left), len(right)). The arguments are those of `pdist`.

    With `partial`, all of each left curve is matched against a stretch of each right one. With
    `align`, each right curve is moved onto each left one.

    >>> frechet.cdist([[0, 10]], [[0, 11], [0, 14]]).tolist()
    [[1.0, 4.0]]
    """
    options, said = checked(keywords)
    measure = measure_of(mean, align, max_turn)
    rows, columns = as_column(left, "left", said), as_column(right, "right", said)
    options = settled_for(options, (rows, columns), said)
    with work(threads, progress) as how:
        return rectangle(rows, columns, options, how, measure)
