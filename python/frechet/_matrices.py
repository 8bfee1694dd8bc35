"""Matrices of distances, laid out as SciPy's are."""

from frechet import _arguments, _core
from frechet._column import Column
from frechet._columns import as_column, settings_for
from frechet._progress import work
from frechet._types import CurvesLike, Floats, Method, Settings, Work


def rectangle(rows: Column, columns: Column, settings: Settings, how: Work) -> Floats:
    sides = rows.prepared(), (0, len(rows)), columns.prepared(), (0, len(columns))
    return _core.cdist(*sides, settings, how).reshape(len(rows), len(columns))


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
        curves: A sequence of curves, anything that `read` takes or gives, a MovingPandas
            collection, or a column: of Shapely or GeoPandas geometries, WKB, GeoArrow or Polars
            lists. In an array of shape (curves, vertices), each row is a series.
        eps, method, discrete, geo, planar, closed, either_direction: As for `distance`.
        partial: Refused, because it is not symmetric. `cdist` takes it.
        threads: All cores by default. The result is the same for any number.
        progress: Show a bar on standard error.

    >>> frechet.pdist([[0, 10], [0, 11], [0, 14]]).tolist()
    [1.0, 4.0, 3.0]
    """
    _arguments.check_symmetric(partial, "cdist(curves, curves)")
    said = _arguments.geo(geo, planar)
    read = as_column(curves, "curves", said)
    free = partial, closed, either_direction
    settings = settings_for([read], eps, method, discrete, said, free)
    with work(threads, progress) as how:
        return _core.pdist(read.prepared(), settings, how)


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
    rows, columns = as_column(left, "left", said), as_column(right, "right", said)
    free = partial, closed, either_direction
    settings = settings_for((rows, columns), eps, method, discrete, said, free)
    with work(threads, progress) as how:
        return rectangle(rows, columns, settings, how)
