"""The functions of one curve."""

from typing import Any, Literal, NamedTuple, overload

from frechet import _arguments, _core
from frechet._functions.distance import bounds
from frechet._inputs.one_curve import as_curve, shared_crs
from frechet._model.curves import Vertices
from frechet._pickling import Reduced, reduced
from frechet._types import Axes, CurveLike, Floats, Indices, SourceRows

__all__ = ["Packedness", "packedness", "simplify", "subcurve"]


class Packedness(NamedTuple):
    """An interval that holds c, and the ball that attains its lower end.

    The ball of this `radius` around this `vertex` holds `lower * radius` of the curve.
    """

    lower: float
    upper: float
    vertex: int
    radius: float

    def __reduce__(self) -> Reduced:
        return reduced("Packedness", **self._asdict())


@overload
def simplify(
    curve: CurveLike,
    tolerance: float | None = ...,
    *,
    fewest: bool = ...,
    vertices: int | None = ...,
    geo: bool = ...,
    planar: bool = ...,
    return_index: Literal[False] = ...,
    return_error: Literal[False] = ...,
) -> Floats: ...
@overload
def simplify(
    curve: CurveLike,
    tolerance: float | None = ...,
    *,
    fewest: bool = ...,
    vertices: int | None = ...,
    geo: bool = ...,
    planar: bool = ...,
    return_index: Literal[True],
    return_error: Literal[False] = ...,
) -> tuple[Floats, Indices]: ...
@overload
def simplify(
    curve: CurveLike,
    tolerance: float | None = ...,
    *,
    fewest: bool = ...,
    vertices: int | None = ...,
    geo: bool = ...,
    planar: bool = ...,
    return_index: Literal[False] = ...,
    return_error: Literal[True],
) -> tuple[Floats, float]: ...
@overload
def simplify(
    curve: CurveLike,
    tolerance: float | None = ...,
    *,
    fewest: bool = ...,
    vertices: int | None = ...,
    geo: bool = ...,
    planar: bool = ...,
    return_index: Literal[True],
    return_error: Literal[True],
) -> tuple[Floats, Indices, float]: ...
def simplify(
    curve: CurveLike,
    tolerance: float | None = None,
    *,
    fewest: bool = False,
    vertices: int | None = None,
    geo: bool = False,
    planar: bool = False,
    return_index: bool = False,
    return_error: bool = False,
) -> Floats | tuple[Any, ...]:
    """Some of the curve's vertices, within Fréchet distance `tolerance` of it.

    It keeps the first, each that is at least `tolerance` from the one kept before, and the last.
    The result is an array: `Vertices` if the curve has a CRS, times or rows, and a series in one
    dimension.

    Args:
        fewest: Keep as few as a near-linear search finds, still certainly within the tolerance.
        vertices: In place of a tolerance, keep at most this many, as near the curve as it finds.
        return_index: Add the indices, which pick the same rows of a frame.
        return_error: Add the distance of the result from the curve, rounded up by 0.1% at most.

    >>> frechet.simplify([(0, 0), (1, 0), (5, 0), (6, 0), (10, 0)], 2).tolist()
    [[0.0, 0.0], [5.0, 0.0], [10.0, 0.0]]
    >>> bent = [(0, 0), (5, 1), (10, 0), (10, 10)]
    >>> frechet.simplify(bent, 2, fewest=True).tolist()
    [[0.0, 0.0], [10.0, 0.0], [10.0, 10.0]]
    >>> simple, error = frechet.simplify(bent, vertices=3, return_error=True)
    >>> len(simple), round(error, 2)
    (3, 1.0)
    """
    _arguments.check_one_of(tolerance=tolerance, vertices=vertices)
    said = _arguments.geo(geo, planar)
    read = as_curve(curve, "the curve", said)
    is_geographic = shared_crs([read], said)[1]
    if tolerance is None:
        most = _arguments.vertices(vertices)
        kept, error = _core.simplify_to(read.vertices, most, is_geographic)
    else:
        error = _arguments.number(tolerance, "tolerance")
        kept = _core.simplify(read.vertices, error, bool(fewest), is_geographic)
        if return_error:
            error = bounds(read.vertices, read.vertices[kept], geo=is_geographic).upper
    times = None if read.times is None else read.times[kept]
    simple = like(
        read.crs,
        read.vertices[kept],
        times,
        None if read.rows is None else read.rows[kept],
        read.axes,
    )
    extras = (kept,) * bool(return_index) + (error,) * bool(return_error)
    return (simple, *extras) if extras else simple


def like(
    crs: str | None,
    vertices: Floats,
    times: Floats | None = None,
    rows: SourceRows | None = None,
    axes: Axes = (),
) -> Floats:
    """The form in which a new curve is returned."""
    if vertices.shape[1] == 1:
        return vertices[:, 0]
    if not crs and not axes and times is None and rows is None:
        return vertices
    return Vertices._restored(vertices, crs or None, times, rows, axes)


def subcurve(
    curve: CurveLike, start: float, end: float, *, geo: bool = False, planar: bool = False
) -> Floats:
    """The stretch between two positions, as `matching`, `passes` and `diff` give them.

    It runs backwards if `end` comes first. The result is an array, as for `simplify`. An end
    between two vertices has a time between theirs, and the row of the nearer.

    >>> frechet.subcurve([(0, 0), (10, 0), (10, 10)], 0.5, 1.25).tolist()
    [[5.0, 0.0], [10.0, 0.0], [10.0, 2.5]]
    """
    said = _arguments.geo(geo, planar)
    read = as_curve(curve, "the curve", said)
    size, dimension = read.vertices.shape
    start, end = _arguments.number(start, "start"), _arguments.number(end, "end")
    for name, position in (("start", start), ("end", end)):
        if not 0 <= position <= size - 1:
            raise ValueError(f"{name} is {position}, and the positions run from 0 to {size - 1}")
    values = _core.subcurve(read.vertices, start, end, shared_crs([read], said)[1])
    times, rows = _core.stamps_between(read.times, read.rows, start, end)
    return like(
        read.crs,
        values.reshape(-1, dimension),
        times if len(times) else None,
        rows if len(rows) else None,
        read.axes,
    )


def packedness(curve: CurveLike, *, geo: bool = False, planar: bool = False) -> Packedness:
    """Bounds on c, the most length that any ball holds over its radius, within a factor 2.2.

    >>> found = frechet.packedness([(0, 0), (1, 0), (2, 0)])
    >>> found.lower <= 2 <= found.upper
    True
    """
    said = _arguments.geo(geo, planar)
    read = as_curve(curve, "the curve", said)
    return Packedness(*_core.packedness(read.vertices, shared_crs([read], said)[1]))
