"""The pairs of curves that are near each other."""

import math
from typing import NamedTuple

from frechet import _arguments, _core
from frechet._functions.progress import work
from frechet._inputs.many_curves import as_searched, settled_for
from frechet._options import Keywords, Nearest, Unpack, checked, with_options
from frechet._pickling import Reduced, reduced
from frechet._types import CurvesLike, Floats, Indices

__all__ = ["Pairs", "join"]


class Pairs(NamedTuple):
    """Three arrays with an item for each pair: the positions of its curves, and their distance."""

    left: Indices
    right: Indices
    distance: Floats

    def __reduce__(self) -> Reduced:
        return reduced("Pairs", **self._asdict())


def nearest_of(r: float | None, nearest: int | None) -> Nearest:
    if r is None and nearest is None:
        raise ValueError("say which pairs to find: those within r, or the nearest=k, or both")
    radius = math.inf if r is None else _arguments.number(r, "r")
    if not radius >= 0:
        raise ValueError(f"r must be zero or more, not {r}")
    return Nearest(None if nearest is None else _arguments.count(nearest, "nearest", 0), radius)


@with_options
def join(
    left: CurvesLike,
    right: CurvesLike | None = None,
    r: float | None = None,
    nearest: int | None = None,
    *,
    threads: int | None = None,
    progress: bool = False,
    **keywords: Unpack[Keywords],
) -> Pairs:
    """For each left curve in turn, the right ones that are near it.

    Which pairs it finds is as exact as `within` is: eps only limits the error of their distances. A
    missing or empty geometry is in none. The other arguments are those of `cdist`.

    Args:
        right: With None, the pairs are within `left`, and no curve is its own neighbour. Without
            `nearest`, each then comes once, with left < right. So they are no graph for
            scikit-learn, which needs both ways: `frechet.sklearn.NeighborsTransformer` gives that.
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
    wanted, (options, said) = nearest_of(r, nearest), checked(keywords)
    _arguments.check_symmetric(
        options.partial and right is None and nearest is None, "join(curves, curves, r)"
    )
    sides = [as_searched(left, "left", said)]
    if right is not None:
        sides.append(as_searched(right, "right", said))
    options = settled_for(options, sides, said)
    with work(threads, progress, "curves") as how:
        columns = [side.core() for side in sides]
        index = _core.Index(columns[-1], options, how.threads)
        if right is None:
            return Pairs(*index.join_itself(wanted, how))
        return Pairs(*index.join(columns[0], wanted, how))
