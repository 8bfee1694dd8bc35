"""The pairs of curves that are near each other."""

from typing import NamedTuple

from frechet import _arguments, _core
from frechet._columns import as_searched, settings_for
from frechet._pickling import Reduced, reduced
from frechet._progress import work
from frechet._types import CurvesLike, Floats, Indices, Method


class Pairs(NamedTuple):
    """Three arrays with an item for each pair: the positions of its curves, and their distance."""

    left: Indices
    right: Indices
    distance: Floats

    def __reduce__(self) -> Reduced:
        return reduced("Pairs", **self._asdict())


def join(
    left: CurvesLike,
    right: CurvesLike | None = None,
    r: float | None = None,
    nearest: int | None = None,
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
    progress: bool = False,
) -> Pairs:
    """For each left curve in turn, the right ones that are near it.

    Which pairs it finds is as exact as `within` is: eps only limits the error of their distances. A
    missing or empty geometry is in none. The other arguments are those of `cdist`.

    Args:
        right: With None, the pairs are within `left`, and no curve is its own neighbour. Without
            `nearest`, each then comes once, with left < right.
        r: Find those within this distance, in ascending order.
        nearest: Find this many, nearest first. With `r` too, only as many of them as are within it.

    >>> roads = [[(0, y), (100, y)] for y in (0, 10, 11)]
    >>> [part.tolist() for part in frechet.join([[(0, 8), (100, 8)]], roads, nearest=2)]
    [[0, 0], [1, 2], [2.0, 3.0]]
    >>> [part.tolist() for part in frechet.join(roads, r=5)]
    [[1], [2], [1.0]]
    """
    if isinstance(right, int | float):
        raise TypeError(f"right must be curves or None. For a radius, pass r={right}")
    wanted, said = _arguments.wanted(r, nearest), _arguments.geo(geo, planar)
    _arguments.check_symmetric(
        partial and right is None and nearest is None, "join(curves, curves, r)"
    )
    sides = [as_searched(left, "left", said)]
    if right is not None:
        sides.append(as_searched(right, "right", said))
    free = partial, closed, either_direction
    settings = settings_for(sides, eps, method, discrete, said, free)
    with work(threads, progress, "curves") as how:
        columns = [side.core() for side in sides]
        index = _core.Index(columns[-1], settings, how[0])
        if right is None:
            return Pairs(*index.join_itself(wanted, how))
        return Pairs(*index.join(columns[0], wanted, how))
