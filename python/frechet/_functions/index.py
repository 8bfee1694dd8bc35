"""Search in a collection of curves."""

import math
from typing import Any, Literal, overload

from frechet import _arguments, _core
from frechet._functions.join import Pairs, nearest_of
from frechet._functions.progress import work
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.many_curves import as_searched, settled_for
from frechet._inputs.one_curve import Curve, as_curve, shared_crs
from frechet._options import Keywords, Nearest, Unpack, checked, with_options
from frechet._pickling import Reduced, reduced
from frechet._types import Axes, CurveLike, CurvesLike, Floats, Indices

__all__ = ["Index"]


class Index:
    """Finds the curves near a query, without a comparison with each.

    The arguments are those of `pdist`. Which curves it finds, and their order, are exact: eps only
    limits the error of the distances that it returns. It keeps its own copy of the curves, and
    may be queried from many threads at once. With `partial`, all of the query is matched against a
    stretch of each curve. It never finds a missing or empty geometry.

    >>> index = frechet.Index([[(0, y), (100, y)] for y in (0, 10, 20, 30)])
    >>> index.within([(0, 18), (100, 18)], 10).tolist()
    [1, 2]
    >>> indices, distances = index.nearest([(0, 18), (100, 18)], 2, return_distance=True)
    >>> indices.tolist(), distances.tolist()
    ([2, 1], [2.0, 8.0])
    """

    @with_options
    def __init__(
        self, curves: CurvesLike, *, threads: int | None = None, **keywords: Unpack[Keywords]
    ) -> None:
        self._given, self._said = checked(keywords)
        self._curves = as_searched(curves, "curves", self._said).owned()
        self._with_crs = shared_crs(self._curves.witnesses, self._said)[0]
        self._options = settled_for(self._given, [self._curves], self._said)
        count = _arguments.threads(threads)
        self._core = _core.Index(self._curves.core(), self._options, count)

    def __len__(self) -> int:
        return len(self._curves)

    def __repr__(self) -> str:
        return f"<frechet.Index of {len(self)} curves>"

    def __reduce__(self) -> Reduced:
        fields = {
            "coordinates": self._curves.coordinates,
            "extents": self._curves.extents,
            "axes": self._curves.axes,
        }
        crs = self._with_crs and self._with_crs.crs
        return reduced("Index", crs=crs, **fields, **self._given._asdict())

    @classmethod
    def _restored(cls, crs: str | None, axes: Axes = (), **fields: Any) -> "Index":
        if "curves" in fields:
            column = CurveColumn.of([Curve(one, "") for one in fields.pop("curves")], "curves")
        else:
            column = CurveColumn(
                fields.pop("coordinates"), fields.pop("extents"), "curves", is_own=True
            )
        column.add_crs(crs)
        column.axes = axes
        return cls(column, **fields)

    def _check_crs(self, queries: list[Curve]) -> None:
        known = [self._with_crs] if self._with_crs else []
        if shared_crs(known + queries, self._said)[1] != self._options.geo:
            raise ValueError("the query has a geographic CRS: build the index with geo=True")

    def _read(self, query: CurveLike) -> tuple[Floats, str]:
        curve = as_curve(query, "the query", self._said)
        self._check_crs([curve])
        return curve.like(self._curves.axes).vertices, curve.name

    def join(
        self,
        queries: CurvesLike,
        r: float | None = None,
        nearest: int | None = None,
        *,
        threads: int | None = None,
        progress: bool = False,
    ) -> Pairs:
        """Answers a batch of queries, as `frechet.join` does with these curves on the right.

        >>> index = frechet.Index([[(0, y), (100, y)] for y in (0, 10, 20, 30)])
        >>> index.join([[(0, 18), (100, 18)], [(0, 1), (100, 1)]], nearest=1).right.tolist()
        [2, 0]
        """
        wanted = nearest_of(r, nearest)
        column = as_searched(queries, "queries", self._said)
        self._check_crs(column.witnesses)
        column.order_like(self._curves.axes)
        with work(threads, progress, "curves") as how:
            return Pairs(*self._core.join(column.core(), wanted, how))

    @overload
    def within(
        self, query: CurveLike, r: float, *, return_distance: Literal[False] = ...
    ) -> Indices: ...
    @overload
    def within(
        self, query: CurveLike, r: float, *, return_distance: Literal[True]
    ) -> tuple[Indices, Floats]: ...
    def within(
        self, query: CurveLike, r: float, *, return_distance: bool = False
    ) -> Indices | tuple[Indices, Floats]:
        """The indices, ascending, of the curves within r. `return_distance` adds the distances."""
        r = _arguments.number(r, "r")
        if not return_distance:
            return self._core.within(*self._read(query), r)
        indices, distances = self._core.nearest(*self._read(query), Nearest(None, r))
        order = indices.argsort()
        return indices[order], distances[order]

    @overload
    def nearest(
        self, query: CurveLike, k: int = ..., *, return_distance: Literal[False] = ...
    ) -> Indices: ...
    @overload
    def nearest(
        self, query: CurveLike, k: int = ..., *, return_distance: Literal[True]
    ) -> tuple[Indices, Floats]: ...
    def nearest(
        self, query: CurveLike, k: int = 1, *, return_distance: bool = False
    ) -> Indices | tuple[Indices, Floats]:
        """The indices of the k nearest curves, nearest first, or of all if there are fewer."""
        found = self._core.nearest(
            *self._read(query), Nearest(_arguments.count(k, "k", 0), math.inf)
        )
        return found if return_distance else found[0]
