"""The result of `matching`."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from frechet import _arguments, _core, _plots
from frechet._pickling import Reduced, reduced
from frechet._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class Matching:
    """A way to walk two curves from start to end, as `frechet.matching` returns it.

    Between one row and the next, each walker moves at a steady pace along one edge, or for the
    discrete distance hops over one. A matching keeps its own copy of the curves.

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

    @classmethod
    def _of(
        cls,
        a: Floats,
        b: Floats,
        rows: Floats,
        lower: float,
        longest: float,
        upper: float,
        geo: bool,
        backwards: bool = False,
    ) -> "Matching":
        rows = rows.reshape(-1, 3)
        return cls(
            longest, lower, upper, rows[:, :2], rows[:, 2], a.copy(), b.copy(), geo, backwards
        )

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

        >>> round(frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]).mean_leash, 9)
        25.0
        """
        return _core.mean_leash(self._a, self._b, np.ascontiguousarray(self.positions), self._geo)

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
        sample = self._sample(_arguments.count(leashes, "leashes", 0))
        positions = np.vstack([sample, self.positions[self.leashes.argmax()]])
        if ax is None:
            ax, below = _plots.new_axes(3, 1)
            self.plot_profile(below)
        view = _plots.Map(ax, self._a, self._b, self._geo)
        starts, ends = (view.points(k, side) for k, side in enumerate(positions.T))
        lines = np.stack([starts, ends, np.full_like(ends, np.nan)], axis=1)
        ax.plot(*lines[:-1].reshape(-1, 2).T, color="0.7", linewidth=0.6)
        ax.plot(*view.lines[0].T, color="C0", label="first curve", zorder=2.1)
        ax.plot(*view.lines[1].T, color="C1", label="second curve")
        length = np.format_float_positional(self.distance, 4, fractional=False, trim="-")
        label = f"longest leash: {length}{' m' if self._geo else ''}"
        ax.plot(*lines[-1].T, "o-", color="C3", markersize=4, label=label, zorder=2.2)
        view.legend()
        return ax

    def plot_profile(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the leash against the length along the first curve.

        It is against the second if the first is a single point, or is matched to a part of it.

        >>> ax = frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]).plot_profile()
        >>> ax.lines[0].get_xydata().tolist()
        [[0.0, 0.0], [50.0, 50.0], [100.0, 0.0]]
        """
        axes = _plots.new_axes(1)[0] if ax is None else ax
        is_part = np.ptp(self.positions[:, 1]) < len(self._b) - 1
        side = int(is_part or not np.ptp(self._a, axis=0).any())
        along = _core.lengths_at(
            (self._a, self._b)[side], self.positions[:, side].copy(), self._geo
        )
        unit = " (m)" if self._geo else ""
        axes.plot(along, self.leashes, color="0.3", linewidth=1)
        peak = self.leashes.argmax()
        axes.plot(along[peak], self.leashes[peak], "o", color="C3", markersize=4)
        axes.set(xlabel=f"along the {('first', 'second')[side]} curve{unit}", ylabel=f"leash{unit}")
        axes.set_ylim(bottom=0)
        return axes

    def _sample(self, count: int) -> Floats:
        """Pairs of positions, evenly spread along the first curve and the second together."""
        steps = np.abs(np.diff(self.positions, axis=0, prepend=self.positions[:1]))
        is_seam = steps[:, 1] > 1.5
        steps[is_seam] = 0
        progress = (steps / np.maximum(steps.sum(axis=0), 1)).sum(axis=1).cumsum()
        wanted = np.linspace(0, progress[-1], count)
        if len(self.positions) >= count or not (self.positions % 1).any():
            return self.positions[np.searchsorted(progress, wanted)]
        return np.column_stack([np.interp(wanted, progress, side) for side in self.positions.T])
