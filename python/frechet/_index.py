"""Search in a collection of curves."""

import math
from typing import Any, Literal, overload

from frechet import _arguments, _core
from frechet._column import Column
from frechet._columns import as_searched, settings_for
from frechet._curves import Curve, as_curve, in_metres, shared_crs
from frechet._join import Pairs
from frechet._pickling import Reduced, reduced
from frechet._progress import work
from frechet._types import CurveLike, CurvesLike, Floats, Indices, Method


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

    def __init__(
        self,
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
        threads: int | None = None,
    ) -> None:
        self._said = said = _arguments.geo(geo, planar)
        self._curves = as_searched(curves, "curves", said).owned()
        self._with_crs = None if planar else shared_crs(self._curves.witnesses)
        free = partial, closed, either_direction
        self._settings = settings_for([self._curves], eps, method, discrete, said, free)
        count = _arguments.threads(threads)
        self._core = _core.Index(self._curves.core(), self._settings, count)

    def __len__(self) -> int:
        return len(self._curves)

    def __repr__(self) -> str:
        return f"<frechet.Index of {len(self)} curves>"

    def __reduce__(self) -> Reduced:
        eps, layered, discrete, _, partial, closed, either_direction = self._settings
        return reduced(
            "Index",
            coordinates=self._curves.coordinates,
            extents=self._curves.extents,
            crs=self._with_crs and self._with_crs.crs,
            eps=eps,
            method="layered" if layered else "adaptive",
            discrete=discrete,
            geo=self._said is True,
            planar=self._said is False,
            partial=partial,
            closed=closed,
            either_direction=either_direction,
        )

    @classmethod
    def _restored(cls, crs: str | None, **fields: Any) -> "Index":
        if "curves" in fields:
            column = Column.of([Curve(one, "") for one in fields.pop("curves")], "curves")
        else:
            column = Column(fields.pop("coordinates"), fields.pop("extents"), "curves", is_own=True)
        column.add_crs(crs)
        return cls(column, **fields)

    def _check_crs(self, queries: list[Curve]) -> None:
        known = [self._with_crs] if self._with_crs else []
        if in_metres(known + queries, self._said) != self._settings[3]:
            raise ValueError("the query has a geographic CRS: build the index with geo=True")

    def _read(self, query: CurveLike) -> tuple[Floats, str]:
        curve = as_curve(query, "the query", self._said)
        self._check_crs([curve])
        return curve.vertices, curve.name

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
        wanted = _arguments.wanted(r, nearest)
        column = as_searched(queries, "queries", self._said)
        self._check_crs(column.witnesses)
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
        indices, distances = self._core.nearest(*self._read(query), (None, r))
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
        found = self._core.nearest(*self._read(query), (_arguments.count(k, "k", 0), math.inf))
        return found if return_distance else found[0]
