"""The functions of two curves."""

from typing import NamedTuple

from frechet import _arguments, _core
from frechet._functions.matching import Matching
from frechet._inputs.one_curve import Curve, as_curve, settled
from frechet._options import Keywords, Options, Unpack, checked, with_options
from frechet._pickling import Reduced, reduced
from frechet._types import CurveLike

__all__ = ["Bounds", "bounds", "distance", "matching", "within"]


class Bounds(NamedTuple):
    """An interval that holds the true distance."""

    lower: float
    upper: float

    def __reduce__(self) -> Reduced:
        return reduced("Bounds", **self._asdict())


def read_pair(
    a: CurveLike, b: CurveLike, keywords: Keywords, as_second: bool = False
) -> tuple[Curve, Curve, Options]:
    """Named columns come in the order of the first curve's, or `as_second` has them."""
    options, said = checked(keywords)
    first, second = as_curve(a, "the first curve", said), as_curve(b, "the second curve", said)
    if first.crs is not None or second.crs is not None:
        options = settled(options, (first, second), said)
    if first.axes:
        first, second = (
            one.like(second.axes if as_second else first.axes) for one in (first, second)
        )
    return first, second, options


@with_options
def distance(a: CurveLike, b: CurveLike, **keywords: Unpack[Keywords]) -> float:
    """The Fréchet distance of two curves, within the factor 1 + eps.

    Args:
        a, b: Arrays or lists of shape (vertices, dimensions), series of shape (vertices,),
            Shapely geometries, GeoPandas series of points, MovingPandas trajectories, or anything
            that `read` takes or gives, if it holds one curve. Rows of NaN at the end are padding.
        eps: The relative error allowed. Zero leaves only rounding.
        method: "adaptive" is the fast one. "layered" is that of Gudmundsson, Mai and Wong.
        discrete: Compare the vertices only, as Shapely and PostGIS do. This is always exact.
        geo: The columns are longitude and latitude, and the result is metres on WGS84.
            A geographic CRS on either curve has the same effect, whatever this is. Every
            guarantee is then looser by 0.02 mm and 2.2e-5 * (d / 1000 km)^2 of the distance d,
            and by up to a tenth near the antipodes.
        planar: Compare the bare numbers, whatever the CRSs and the columns' names say.
        partial: Match all of a against the stretch of b that suits it best. `matching` says which.
        closed: Take both as rings, from the start on b that suits a best. An open one is closed.
        either_direction: Walk b backwards if that is better. `matching` says whether it is.

    Raises:
        ValueError: For a wrong shape, no vertices, a value that is not finite, or differing
            dimensions or CRSs. Also for `partial` with `closed`, and either with "layered".

    >>> frechet.distance([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)])
    50.0
    >>> round(frechet.distance([(0, 0), (1, 0)], [(0, 0), (1, 0.001)], geo=True))
    111
    >>> frechet.distance([(30, 1), (70, 1)], [(0, 0), (100, 0)], partial=True)
    1.0
    """
    first, second, options = read_pair(a, b, keywords)
    return _core.distance(first.vertices, second.vertices, options)[1]


@with_options
def bounds(a: CurveLike, b: CurveLike, **keywords: Unpack[Keywords]) -> Bounds:
    """An interval that holds the distance, rounding included. The arguments are `distance`'s.

    It has upper <= (1 + eps) * lower + floor, where the floor is at most 1e-12 times the largest
    absolute coordinate, up to 10,000 dimensions.

    >>> lower, upper = frechet.bounds([0, 10], [0, 8, 2, 10], eps=0.01)
    >>> lower <= 3 <= upper <= 1.0101 * lower
    True
    """
    first, second, options = read_pair(a, b, keywords)
    lower, _, upper = _core.distance(first.vertices, second.vertices, options)
    return Bounds(lower, upper)


@with_options
def within(a: CurveLike, b: CurveLike, r: float, **keywords: Unpack[Keywords]) -> bool:
    """Whether the distance is at most r. It is exact whatever eps is, and a tie is within.

    >>> frechet.within([0, 10], [0, 8, 2, 10], 3), frechet.within([0, 10], [0, 8, 2, 10], 2.999)
    (True, False)
    """
    first, second, options = read_pair(a, b, keywords)
    return _core.within(first.vertices, second.vertices, _arguments.number(r, "r"), options)


@with_options
def matching(
    a: CurveLike, b: CurveLike, *, tight: bool = True, **keywords: Unpack[Keywords]
) -> Matching:
    """A way to walk both curves, whose longest leash lies within `bounds`.

    It takes the arguments of `distance`. The leash is short all along, so `leashes` shows where the
    curves part, and the longest may be a little shorter than `distance` finds. `tight=False` is
    quicker, has just that longest leash, and may be slack elsewhere.

    >>> found = frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)])
    >>> found.positions[found.leashes.argmax()].tolist(), found.distance
    ([0.5, 1.0], 50.0)
    """
    first, second, options = read_pair(a, b, keywords)
    found = _core.matching(first.vertices, second.vertices, options, bool(tight))
    return Matching._of(first, second, options, *found)
