"""The parts of two curves that follow each other."""

import functools
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, overload

import numpy as np

from frechet import _arguments, _core
from frechet._functions import plots
from frechet._functions.comparison import comparison, table_of, timed
from frechet._functions.distance import read_pair
from frechet._functions.progress import QUIET_THREAD
from frechet._model.table import Table
from frechet._options import Keywords
from frechet._pickling import Reduced, reduced
from frechet._types import CurveLike, Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes


__all__ = ["Diff", "Pass", "diff", "passes"]


class Pass(NamedTuple):
    """Two positions on the track, and the distance of the stretch between them."""

    start: float
    end: float
    distance: float

    def __reduce__(self) -> Reduced:
        return reduced("Pass", **self._asdict())


@overload
def passes(
    a: CurveLike,
    b: CurveLike,
    r: float,
    *,
    eps: float = ...,
    geo: bool = ...,
    planar: bool = ...,
    as_table: Literal[False] = ...,
) -> list[Pass]: ...
@overload
def passes(
    a: CurveLike,
    b: CurveLike,
    r: float,
    *,
    eps: float = ...,
    geo: bool = ...,
    planar: bool = ...,
    as_table: Literal[True],
) -> Table: ...
def passes(
    a: CurveLike,
    b: CurveLike,
    r: float,
    *,
    eps: float = 1e-3,
    geo: bool = False,
    planar: bool = False,
    as_table: bool = False,
) -> list[Pass] | Table:
    """Each time that b follows all of a within r: laps, or efforts on a segment.

    There are as many as possible without overlap, in order. Each is the best fit that leaves room
    for the others. For as long as b stays within r of every point of a, it makes only one pass.
    `as_table` gives a `Table`, whose lines are those stretches of b.
    The other arguments are those of `distance`.

    >>> frechet.passes([2, 6], [0, 8, 0, 8], 1)
    [Pass(start=0.25, end=0.75, distance=0.0), Pass(start=2.25, end=2.75, distance=0.0)]
    """
    keywords: Keywords = {"eps": eps, "geo": geo, "planar": planar}
    if as_table:
        return computed("passes", a, b, r, keywords)
    first, second, options = read_pair(a, b, keywords)
    rows = _core.passes(first.vertices, second.vertices, _arguments.number(r, "r"), options)
    return [Pass(*row) for row in rows]


def computed(name: str, a: CurveLike, b: CurveLike, r: float, keywords: Keywords) -> Table:
    """A result of two curves that cli/table_commands.hpp lists."""
    first, second, options = read_pair(a, b, keywords)
    known = timed(first, second, options, _arguments.number(r, "r"))
    asked = comparison(first.vertices, second.vertices, options.geo, known)
    return table_of(_core.table(name, asked, QUIET_THREAD), options.geo, known)


@dataclass(frozen=True, eq=False)
class Diff:
    """Where two curves agree, as `frechet.diff` returns it. It keeps its own copy of the curves.

    A notebook shows it as the picture of `frechet diff`.

    Attributes:
        same: Shape (stretches, 4). The positions a_start, a_end, b_start and b_end, in order on
            both curves. `subcurve` cuts them out.
        share: How much of the first curve's length and of the second's they cover, from 0 to 1.
    """

    same: Floats = field(repr=False)
    share: tuple[float, float]
    _a: Floats = field(repr=False)
    _b: Floats = field(repr=False)
    _geo: bool = field(repr=False)
    _about: dict[str, Any] = field(default_factory=dict, repr=False)

    def __reduce__(self) -> Reduced:
        return reduced("Diff", **{one.name: getattr(self, one.name) for one in fields(self)})

    def _repr_svg_(self) -> str:
        return _core.draw_diff(self._stretches(), self.share, self._comparison())

    def _stretches(self) -> Floats:
        """Each position as its vertex and its fraction, since their sum in `same` loses digits."""
        fractions = np.reshape(self._about.get("fractions", self.same % 1), (-1, 4))
        return np.stack([np.round(self.same - fractions), fractions], axis=-1)

    def _comparison(self) -> _core.Comparison:
        return comparison(self._a, self._b, self._geo, self._about)

    @functools.cached_property
    def sections(self) -> Table:
        """The shared stretches and what lies between them, in order.

        `kind` is "same", "apart", or "before" or "after" all that is shared. `a_start` to `b_end`
        are positions. `a_offset` is the length of a before the section, and `a_length` its length
        in it. `distance` is that of the two parts. `cause`, `away`, `start_time` and `seconds` are
        as in `deviations`, with b as the track. A row's line is b's part, or a's where b's is under
        1% of that. GeoJSON and GPX get a feature for each part of either curve.

        >>> found = frechet.diff([(0, 0), (100, 0)], [(0, 0), (50, 0), (50, 30)], 0)
        >>> found.sections["kind"].tolist(), found.sections["b_length"].round(6).tolist()
        (['same', 'after'], [50.0, 30.0])
        """
        found = _core.sections(self._stretches(), self._comparison())
        return table_of(found, self._geo, self._about)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws what is shared in grey and the rest of each curve in colour, with Matplotlib.

        >>> ax = frechet.diff([(0, 0), (100, 0)], [(0, 0), (50, 0), (50, 50)], 0).plot()
        >>> ax.get_legend().get_texts()[-1].get_text()
        'second curve only: 50%'
        """
        axes = plots.new_axes(1)[0] if ax is None else ax
        chart = _core.chart_diff(self._stretches(), self._comparison())
        _, _, shared, *own, gaps, fixes = plots.laid_out(axes, chart, self._geo)
        axes.plot(*shared.T, color="0.6", linewidth=1, label="shared")
        for side, name in enumerate(("first", "second")):
            label = f"{name} curve only: {float(f'{100 - 100 * self.share[side]:.2g}'):g}%"
            axes.plot(*own[side].T, color=f"C{side}", linewidth=2, label=label)
        if len(gaps) > 0:
            axes.plot(*gaps.T, "--", color="C1", linewidth=1.2, label="gap in the second")
        axes.scatter(fixes[:, 0], fixes[:, 1], 4, "0.2", zorder=3)
        plots.legend_above(axes)
        return axes


def diff(
    a: CurveLike,
    b: CurveLike,
    r: float,
    *,
    eps: float = 1e-3,
    geo: bool = False,
    planar: bool = False,
    closed: bool = False,
    min_length: float = 0,
) -> Diff:
    """The stretches where two curves agree within r. What lies between has a cause in `sections`.

    Each pair of stretches is certainly within r, and their total length is near the most that is
    possible. Curves that are within r give one pair. The other arguments are those of `distance`.

    Args:
        closed: Take both as rings. The positions on b go round from its best start, and a stretch
            that would pass its end is cut there.
        min_length: Leave out the pairs with a shorter stretch, as where the curves only cross.

    >>> found = frechet.diff([(0, 0), (100, 0)], [(0, 0), (50, 0), (50, 25), (50, 0), (100, 0)], 0)
    >>> found.same.round(6).tolist(), round(found.share[1], 3)
    ([[0.0, 0.5, 0.0, 1.0], [0.5, 1.0, 3.0, 4.0]], 0.667)
    """
    keywords: Keywords = {"eps": eps, "geo": geo, "planar": planar, "closed": closed}
    first, second, options = read_pair(a, b, keywords)
    r, least = _arguments.number(r, "r"), _arguments.number(min_length, "min_length")
    known = timed(first, second, options, r)
    a, b = first.vertices.copy(), second.vertices.copy()
    rows, known["fractions"], share = _core.diff(a, b, r, options, least)
    return Diff(rows.reshape(-1, 4), share, a, b, options.geo, known)
