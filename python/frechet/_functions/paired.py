"""Two columns, row by row."""

import numbers
import sys
from dataclasses import replace
from typing import Any

import numpy as np

from frechet import _core
from frechet._functions.progress import work
from frechet._inputs.arrays import is_structured
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.many_curves import as_column, settled_for
from frechet._inputs.wkb import is_encoded
from frechet._model.curves import Vertices
from frechet._optional import is_a, is_missing, is_shape
from frechet._options import Keywords, Unpack, checked, measure_of, with_options
from frechet._types import CurvesLike, Motion
from frechet._warnings import warn

__all__ = ["paired"]


@with_options
def paired(
    left: CurvesLike,
    right: CurvesLike,
    *,
    mean: bool = False,
    align: Motion | None = None,
    max_turn: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **keywords: Unpack[Keywords],
) -> Any:
    """The distance of the two curves in each row, or NaN where either is missing or empty.

    The arguments are those of `cdist`. Either side may be one curve, which then stands in every
    row. Rows are paired by their position. The result is an array, or a pandas series with the
    index of the first side that has one, or a float for two single curves.

    A two-dimensional array is one curve, unless the other side holds series or is such an array
    too. Then each of its rows is a series.

    >>> roads = [[(0, 0), (100, 0)], [(0, 9), (100, 9)], None]
    >>> frechet.paired(roads, [[(0, 1), (100, 1)], [(0, 5), (100, 5)], roads[0]]).tolist()
    [1.0, 4.0, nan]
    >>> frechet.paired(roads, [(0, 3), (100, 3)]).tolist()
    [3.0, 6.0, nan]
    """
    options, said = checked(keywords)
    measure = measure_of(mean, align, max_turn)
    first, second = _sides(left, right, said)
    options = settled_for(options, (first, second), said)
    with work(threads, progress) as how:
        distances = _core.paired(first.core(), second.core(), options, how, measure)
    if first.first is None and second.first is None:
        return float(distances[0])
    indexes = [
        side.index
        for side, column in ((left, first), (right, second))
        if _has_index(side)
        and column.first is not None
        and len(side) == len(column) == len(distances)
    ]
    if len(indexes) == 2 and _are_reordered(*indexes):
        warn_of_order("labels", "right.reindex(left.index)")
    own, other = (one.ids if isinstance(one.ids, list) else [] for one in (first, second))
    if own != other and set(own) == set(other):
        warn_of_order("ids", "right[left.ids], with both from frechet.read")
    return sys.modules["pandas"].Series(distances, index=indexes[0]) if indexes else distances


def warn_of_order(keys: str, remedy: str) -> None:
    warn(
        f"left and right have the same {keys} in another order, and are paired by position. To "
        f"pair them by their {keys}, pass {remedy}"
    )


def as_side(value: Any, name: str, geo: bool | None, other: CurveColumn | None) -> CurveColumn:
    """A column, or one curve, whose `first` is None. `other` settles a table of numbers."""
    depth = _depth(value)
    if depth == 2 and other is not None:
        dimensions = other.dimensions()
        is_one = len(value[0]) == 1 or len(dimensions) == 0 or dimensions.max() > 1
    else:
        is_one = depth == 1 or _is_one_curve(value)
    if not is_one:
        return as_column(value, name, geo, by_rows=True)
    column = as_column([value], name, geo)
    witnesses = [replace(curve, name=name) for curve in column.witnesses]
    return replace(column, witnesses=witnesses, first=None)


def _sides(left: Any, right: Any, geo: bool | None) -> tuple[CurveColumn, CurveColumn]:
    if _depth(left) != 2:
        first = as_side(left, "left", geo, None)
        return first, as_side(right, "right", geo, first)
    if _depth(right) != 2:
        second = as_side(right, "right", geo, None)
        return as_side(left, "left", geo, second), second
    sides = as_column(left, "left", geo), as_column(right, "right", geo)
    if set(np.concatenate([side.extents[:, 1] for side in sides]).tolist()) in ({2}, {3}):
        warn(
            "each row of left and right is read as a series. If they are the vertices of two "
            "curves, call frechet.distance"
        )
    return sides


def _is_one_curve(value: Any) -> bool:
    return (
        is_missing(value)
        or is_shape(value)
        or is_encoded(value)
        or isinstance(value, bytes | Vertices)
        or is_a(value, "shapely.coords", "CoordinateSequence")
        or is_a(value, "movingpandas", "Trajectory")
    )


def _depth(value: Any) -> int:
    """The levels of a list or an array of bare numbers, as far as its start shows. Else 0."""
    if isinstance(value, Vertices) or is_structured(value):
        return 0
    if isinstance(value, np.ndarray) and value.dtype != object:
        return value.ndim
    if not isinstance(value, list | tuple) or len(value) == 0 or is_missing(value[0]):
        return 0
    if isinstance(value[0], numbers.Number):
        return 1
    return inner + 1 if (inner := _depth(value[0])) > 0 else 0


def _has_index(value: Any) -> bool:
    return is_a(value, "pandas", "Series") or is_a(value, "pandas", "DataFrame")


def _are_reordered(first: Any, second: Any) -> bool:
    if first.equals(second) or first.nlevels != second.nlevels:
        return False
    return bool(first.is_unique and second.is_unique and first.isin(second).all())
