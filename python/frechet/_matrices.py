"""Matrices of distances, laid out as SciPy's are."""

from collections.abc import Callable, Sequence

from frechet import _arguments, _core
from frechet._curves import Curve, as_curves, in_metres, prepared
from frechet._progress import progress_bar
from frechet._types import CurvesLike, Floats, Method, Settings


def _threads(threads: int | None) -> int:
    return 0 if threads is None else _arguments.count(threads, "threads")


def rectangle(
    rows: Sequence[Curve],
    columns: Sequence[Curve],
    settings: Settings,
    threads: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Floats:
    sides = prepared(rows), (0, len(rows)), prepared(columns), (0, len(columns))
    return _core.cdist(*sides, settings, threads, progress).reshape(len(rows), len(columns))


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
    threads: int | None = None,
    progress: bool = False,
) -> Floats:
    """The distance of each pair i < j, in the condensed order of `scipy.spatial.distance.pdist`.

    Args:
        curves: A sequence of curves, anything that `read` takes or gives, a GeoPandas series or
            frame of lines, or a MovingPandas collection. Each row of a two-dimensional array is a
            series.
        eps, method, discrete, geo, planar, closed, either_direction: As for `distance`.
        partial: Refused, because it is not symmetric. `cdist` takes it.
        threads: All cores by default. The result is the same for any number.
        progress: Show a bar on standard error.

    >>> frechet.pdist([[0, 10], [0, 11], [0, 14]]).tolist()
    [1.0, 4.0, 3.0]
    """
    _arguments.check_symmetric(partial, "cdist(curves, curves)")
    said = _arguments.geo(geo, planar)
    read = as_curves(curves, "curves", said)
    free = partial, closed, either_direction
    settings = _arguments.settings(eps, method, discrete, in_metres(read, said), free)
    with progress_bar(progress) as bar:
        return _core.pdist(prepared(read), settings, _threads(threads), bar)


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
    threads: int | None = None,
    progress: bool = False,
) -> Floats:
    """The distances of shape (len(left), len(right)). The arguments are those of `pdist`.

    With `partial`, all of each left curve is matched against a stretch of each right one.

    >>> frechet.cdist([[0, 10]], [[0, 11], [0, 14]]).tolist()
    [[1.0, 4.0]]
    """
    said = _arguments.geo(geo, planar)
    rows, columns = as_curves(left, "left", said), as_curves(right, "right", said)
    free = partial, closed, either_direction
    settings = _arguments.settings(eps, method, discrete, in_metres(rows + columns, said), free)
    with progress_bar(progress) as bar:
        return rectangle(rows, columns, settings, _threads(threads), bar)
