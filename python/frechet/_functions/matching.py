"""The result of `matching`."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from frechet import _arguments, _core
from frechet._functions import plots
from frechet._functions.comparison import about, comparison
from frechet._inputs.one_curve import Curve
from frechet._options import Options
from frechet._pickling import Reduced, reduced
from frechet._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["Matching"]


@dataclass(frozen=True, eq=False)
class Matching:
    """A way to walk two curves from start to end, as `frechet.matching` returns it.

    Between one row and the next, each walker moves at a steady pace along one edge, or for the
    discrete distance hops over one. A matching keeps its own copy of the curves, and a
    notebook shows it as the picture of `frechet plot`.

    `partial`, `closed` and `either_direction` change the way on the second curve only. Positions on
    a ring count the vertex that closes it, and at its seam two rows give that vertex and the first.

    Attributes:
        distance: The longest leash.
        lower, upper: An interval that holds the true distance.
        positions: Shape (rows, 2). For each curve, a vertex index plus a fraction of the next edge.
        leashes: Shape (rows,). The distance between the two positions.
        reversed: Whether the second curve is walked backwards.
    """

    distance: float
    lower: float
    upper: float
    positions: Floats = field(repr=False)
    leashes: Floats = field(repr=False)
    _a: Floats = field(repr=False)
    _b: Floats = field(repr=False)
    _geo: bool = field(repr=False)
    reversed: bool = field(default=False, repr=False)
    _about: dict[str, Any] = field(default_factory=dict, repr=False)

    @classmethod
    def _of(
        cls,
        first: Curve,
        second: Curve,
        options: Options,
        interval: tuple[float, float, float],
        rows: Floats,
        backwards: bool = False,
    ) -> "Matching":
        a, b = first.vertices, second.vertices
        if options.closed:
            a, b = (_core.ring(one).reshape(-1, one.shape[1]) for one in (a, b))
        else:
            a, b = a.copy(), b.copy()
        (lower, longest, upper), rows = interval, rows.reshape(-1, 3)
        geo, known = options.geo, about(first, second, options)
        return cls(longest, lower, upper, rows[:, :2], rows[:, 2], a, b, geo, backwards, known)

    def _comparison(self) -> _core.Comparison:
        known = self._about
        if not known:
            # An older pickle does not say whether it is partial.
            partial = bool(np.ptp(self.positions[:, 1]) < len(self._b) - 1)
            known = {"options": Options(partial=partial)}
        return comparison(self._a, self._b, self._geo, known)

    def _repr_svg_(self) -> str:
        return _core.draw_matching(self, self._comparison())

    def __reduce__(self) -> Reduced:
        return reduced("Matching", **vars(self))

    @property
    def start(self) -> float:
        """The position on the second curve where its walker starts.

        >>> found = frechet.matching([(25, 1), (75, 1)], [(0, 0), (100, 0)], partial=True)
        >>> found.start, found.end
        (0.25, 0.75)
        """
        return float(self.positions[0, 1])

    @property
    def end(self) -> float:
        """The position on the second curve where its walker ends."""
        return float(self.positions[-1, 1])

    @property
    def mean_leash(self) -> float:
        """The mean length of the leash, weighted by the length that both walkers cover.

        It describes this matching, whose longest leash comes first. To score or to fit curves by a
        mean, use `frechet.mean_distance`, which is the least over all matchings.

        >>> round(frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]).mean_leash, 9)
        25.0
        """
        return _core.mean_leash(self._a, self._b, self, self._geo)

    def points(self) -> tuple[Floats, Floats]:
        """The coordinates of the positions on each curve, each of shape (rows, dimensions).

        >>> found = frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)])
        >>> [ends[found.leashes.argmax()].tolist() for ends in found.points()]
        [[50.0, 0.0], [50.0, 50.0]]
        """
        a, b = (
            _core.points_at(curve, column.copy(), self._geo).reshape(-1, curve.shape[1])
            for curve, column in zip((self._a, self._b), self.positions.T, strict=True)
        )
        return a, b

    def plot(self, ax: "Axes | None" = None, *, leashes: int = 60) -> "Axes":
        """Draws both curves, a sample of the leashes and the longest one, with Matplotlib.

        A series is drawn against its index. Other curves show their first two coordinates. Without
        `ax` it makes a figure, which has `plot_profile` below.

        >>> ax = frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]).plot()
        >>> ax.get_legend().get_texts()[-1].get_text()
        'longest leash: 50'
        """
        chart = _core.chart_matching(
            self, self._comparison(), _arguments.count(leashes, "leashes", 0)
        )
        if ax is None:
            ax, below = plots.new_axes(3, 1)
            self.plot_profile(below)
        first, second, sample, longest = plots.laid_out(ax, chart, self._geo)
        ax.plot(*sample.T, color="0.7", linewidth=0.6)
        ax.plot(*first.T, color="C0", label="first curve", zorder=2.1)
        ax.plot(*second.T, color="C1", label="second curve")
        length = np.format_float_positional(self.distance, 4, fractional=False, trim="-")
        label = f"longest leash: {length}{' m' if self._geo else ''}"
        ax.plot(*longest.T, "o-", color="C3", markersize=4, label=label, zorder=2.2)
        plots.legend_above(ax)
        return ax

    def plot_profile(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the leash against the length along the first curve.

        It is against the second if the first is a single point, or is matched to a part of it.

        >>> ax = frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]).plot_profile()
        >>> ax.lines[0].get_xydata().tolist()
        [[0.0, 0.0], [50.0, 50.0], [100.0, 0.0]]
        """
        axes = plots.new_axes(1)[0] if ax is None else ax
        along, side = _core.profile(self, self._comparison())
        unit = " (m)" if self._geo else ""
        axes.plot(along, self.leashes, color="0.3", linewidth=1)
        peak = self.leashes.argmax()
        axes.plot(along[peak], self.leashes[peak], "o", color="C3", markersize=4)
        axes.set(xlabel=f"along the {('first', 'second')[side]} curve{unit}", ylabel=f"leash{unit}")
        axes.set_ylim(bottom=0)
        return axes
