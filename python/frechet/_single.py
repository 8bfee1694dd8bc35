"""The functions of one curve."""

from typing import Literal, NamedTuple, overload

from frechet import _arguments, _core
from frechet._collection import Vertices
from frechet._curves import Curve, as_curve, in_metres
from frechet._pickling import Reduced, reduced
from frechet._types import CurveLike, Floats, Indices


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
    tolerance: float,
    *,
    geo: bool = ...,
    planar: bool = ...,
    return_index: Literal[False] = ...,
) -> Floats: ...
@overload
def simplify(
    curve: CurveLike,
    tolerance: float,
    *,
    geo: bool = ...,
    planar: bool = ...,
    return_index: Literal[True],
) -> tuple[Floats, Indices]: ...
def simplify(
    curve: CurveLike,
    tolerance: float,
    *,
    geo: bool = False,
    planar: bool = False,
    return_index: bool = False,
) -> Floats | tuple[Floats, Indices]:
    """Some of the curve's vertices, within Fréchet distance `tolerance` of it.

    It keeps the first, each that is at least `tolerance` from the one kept before, and the last.
    The result is an array: `Vertices` if the curve has a CRS, and a series in one dimension.
    `return_index` adds the indices, which pick the same rows of a frame.

    >>> frechet.simplify([(0, 0), (1, 0), (5, 0), (6, 0), (10, 0)], 2).tolist()
    [[0.0, 0.0], [5.0, 0.0], [10.0, 0.0]]
    """
    said = _arguments.geo(geo, planar)
    read = as_curve(curve, "the curve", said)
    tolerance = _arguments.number(tolerance, "tolerance")
    kept = _core.simplify(read.vertices, tolerance, in_metres([read], said))
    vertices = _like(read, read.vertices[kept])
    return (vertices, kept) if return_index else vertices


def _like(curve: Curve, vertices: Floats) -> Floats:
    if vertices.shape[1] == 1:
        return vertices[:, 0]
    return Vertices._restored(vertices, curve.crs) if curve.crs else vertices


def subcurve(
    curve: CurveLike, start: float, end: float, *, geo: bool = False, planar: bool = False
) -> Floats:
    """The stretch between two positions, as `matching`, `passes` and `diff` give them.

    It runs backwards if `end` comes first. The result is an array, as for `simplify`.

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
    values = _core.subcurve(read.vertices, start, end, in_metres([read], said))
    return _like(read, values.reshape(-1, dimension))


def packedness(curve: CurveLike, *, geo: bool = False, planar: bool = False) -> Packedness:
    """Bounds on c, the most length that any ball holds over its radius, within a factor 2.2.

    >>> found = frechet.packedness([(0, 0), (1, 0), (2, 0)])
    >>> found.lower <= 2 <= found.upper
    True
    """
    said = _arguments.geo(geo, planar)
    read = as_curve(curve, "the curve", said)
    return Packedness(*_core.packedness(read.vertices, in_metres([read], said)))
