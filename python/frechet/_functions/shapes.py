"""The functions that compare two curves by their shapes."""

from dataclasses import dataclass, field
from typing import Literal, overload

import numpy as np

from frechet import _core
from frechet._functions.distance import read_pair
from frechet._functions.single_curve import like
from frechet._options import Keywords, measure_of
from frechet._pickling import Reduced, reduced
from frechet._types import CurveLike, Floats, Motion

__all__ = ["Aligned", "align", "mean_distance"]


@dataclass(frozen=True, eq=False)
class Aligned:
    """One curve as it lies on another, as `frechet.align` returns it.

    Attributes:
        curve: The moved curve, with the vertices of the given one in their order. Columns that are
            named as axes come as x, y, z.
        matrix: The motion, of shape (dimensions + 1, dimensions + 1). The moved curve is
            `b @ matrix[:-1, :-1].T + matrix[:-1, -1]`.
        distance: The Fréchet distance of the moved curve. It is at most `upper`.
        lower: No allowed motion gives less. After a search it is only what is proved, and often 0.
        certain: Whether `upper` is within the factor 1 + eps of `lower`. False for a search.
        turn: In degrees: counterclockwise in the plane, and about its own axis in space.
        scale: The factor by which the curve has grown.
        reversed: With `either_direction`, whether the moved curve is best walked backwards.

    >>> found = frechet.align([(0, 0), (4, 0)], [(1, 1), (1, 3)], by="similarity")
    >>> round(found.turn), round(found.scale), found.curve.round(9).tolist()
    (-90, 2, [[0.0, 0.0], [4.0, 0.0]])
    """

    curve: Floats = field(repr=False)
    matrix: Floats = field(repr=False)
    distance: float
    lower: float
    upper: float
    certain: bool
    turn: float
    scale: float
    reversed: bool

    def __reduce__(self) -> Reduced:
        return reduced("Aligned", **vars(self))


def align(
    a: CurveLike,
    b: CurveLike,
    by: Motion = "translation",
    *,
    max_turn: float | None = None,
    eps: float = 1e-3,
    discrete: bool = False,
    closed: bool = False,
    either_direction: bool = False,
    geo: bool = False,
    planar: bool = False,
) -> Aligned:
    """Moves b onto a, so that their Fréchet distance is small.

    The other arguments are those of `distance`. Longitude and latitude must be projected first.

    Args:
        by: "translation" shifts b. In up to three dimensions that is certain: no shift is better by
            more than the factor 1 + eps. "rigid" also turns it, and "similarity" also scales it,
            in the plane or in space. Those two are searches. They are never worse than a Procrustes
            fit, but a better motion may exist. None mirrors it.
        max_turn: The largest turn in degrees, either way, so that a 6 does not match a 9.

    >>> found = frechet.align([(0, 0), (100, 0)], [(7, 0), (57, 50), (107, 0)])
    >>> round(found.distance), found.matrix[:2, 2].round().tolist()
    (25, [-7.0, -25.0])
    """
    keywords: Keywords = {"eps": eps, "discrete": discrete, "closed": closed}
    keywords |= {"either_direction": either_direction, "geo": geo, "planar": planar}
    wanted = measure_of(False, str(by), max_turn, "by")
    first, second, options = read_pair(a, b, keywords, as_second=True)
    curve, matrix, numbers = _core.align(first.vertices, second.vertices, wanted, options)
    dimension = second.vertices.shape[1]
    moved = like(first.crs, curve.reshape(-1, dimension), second.times, second.rows, second.axes)
    return Aligned(moved, matrix.reshape(dimension + 1, -1), *numbers)


@overload
def mean_distance(
    a: CurveLike,
    b: CurveLike,
    *,
    gradient: Literal[False] = ...,
    either_direction: bool = ...,
    geo: bool = ...,
    planar: bool = ...,
) -> float: ...
@overload
def mean_distance(
    a: CurveLike,
    b: CurveLike,
    *,
    gradient: Literal[True],
    either_direction: bool = ...,
    geo: bool = ...,
    planar: bool = ...,
) -> tuple[float, Floats]: ...
def mean_distance(
    a: CurveLike,
    b: CurveLike,
    *,
    gradient: bool = False,
    either_direction: bool = False,
    geo: bool = False,
    planar: bool = False,
) -> float | tuple[float, Floats]:
    """The least mean leash of any matching, weighted by the length that both walkers cover.

    This is continuous time warping. It does not depend on how the curves are sampled, and a small
    change of a vertex changes it little, so it suits an optimiser. The result is not below the true
    value, and within about 1% of it: that is measured, and not proved. The other arguments are
    those of `distance`.

    Args:
        gradient: Also give the derivative by each coordinate of b, in the shape of its vertices.
            Columns that are named as axes come as x, y, z or as longitude, latitude, whatever
            their order in b. For those last two it is in metres a degree.

    >>> round(frechet.mean_distance([(0, 0), (100, 0)], [(0, 3), (40, 3), (100, 3)]), 3)
    3.0
    >>> mean, slopes = frechet.mean_distance([(0, 0), (100, 0)], [(0, 3), (100, 3)], gradient=True)
    >>> slopes.round(6).tolist()
    [[0.0, 0.5], [0.0, 0.5]]
    """
    keywords: Keywords = {"either_direction": either_direction, "geo": geo, "planar": planar}
    first, second, options = read_pair(a, b, keywords, as_second=True)
    if not gradient:
        return _core.mean_distance(first.vertices, second.vertices, options)
    mean, slopes = _core.mean_gradient(first.vertices, second.vertices, options)
    if not isinstance(b, np.ndarray) or b.dtype.kind != "f":
        return mean, like(None, slopes.reshape(second.vertices.shape))
    # An array keeps its own shape, with zeros for any padding.
    return mean, np.pad(slopes, (0, b.size - slopes.size)).reshape(b.shape)
