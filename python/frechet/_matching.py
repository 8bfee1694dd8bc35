"""The result of `matching`."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from frechet import _arguments, _core
from frechet._pickling import Reduced, reduced
from frechet._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class Matching:
    """A way to walk two curves from start to end, as `frechet.matching` returns it.

    Between one row and the next, each walker moves at a steady pace along one edge, or for the
    discrete distance hops over one. A matching keeps its own copy of the curves.

    Attributes:
        distance: The longest leash.
        lower, upper: An interval that holds the true distance.
        positions: Shape (rows, 2). For each curve, a vertex index plus a fraction of the next edge.
        leashes: Shape (rows,). The distance between the two positions.
    """

    distance: float
    lower: float
    upper: float
    positions: Floats = field(repr=False)
    leashes: Floats = field(repr=False)
    _a: Floats = field(repr=False)
    _b: Floats = field(repr=False)
    _geo: bool = field(repr=False)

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
    ) -> "Matching":
        rows = rows.reshape(-1, 3)
        return cls(longest, lower, upper, rows[:, :2], rows[:, 2], a.copy(), b.copy(), geo)

    def __reduce__(self) -> Reduced:
        return reduced("Matching", **vars(self))

    def points(self) -> tuple[Floats, Floats]:
        """The coordinates of the positions on each curve, each of shape (rows, dimensions).

        >>> found = frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)])
        >>> [ends[found.leashes.argmax()].tolist() for ends in found.points()]
        [[50.0, 0.0], [50.0, 50.0]]
        """
        return self._points(self.positions)

    def _points(self, positions: Floats) -> tuple[Floats, Floats]:
        a, b = (
            _core.points_at(curve, column.copy(), self._geo).reshape(-1, curve.shape[1])
            for curve, column in zip((self._a, self._b), positions.T, strict=True)
        )
        return a, b

    def plot(self, ax: "Axes | None" = None, *, leashes: int = 60) -> "Axes":
        """Draws both curves, a sample of the leashes and the longest one, with Matplotlib.

        A series is drawn against its index. Other curves show their first two coordinates.

        >>> ax = frechet.matching([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]).plot()
        >>> ax.get_legend().get_texts()[-1].get_text()
        'longest leash: 50'
        """
        try:
            from matplotlib import pyplot
        except ImportError:
            raise ImportError("to plot a matching, install matplotlib") from None
        positions = np.vstack(
            [
                self._sample(_arguments.count(leashes, "leashes", 0)),
                self.positions[self.leashes.argmax()],
            ]
        )
        axes = pyplot.subplots()[1] if ax is None else ax
        a, b = (self._flat(curve, np.arange(len(curve))) for curve in (self._a, self._b))
        starts, ends = map(self._flat, self._points(positions), positions.T)
        if self._geo:
            # Each part moves by whole turns to lie beside the one it belongs to.
            a[:, 0], b[:, 0] = np.unwrap(a[:, 0], period=360), np.unwrap(b[:, 0], period=360)
            b[:, 0] += _turns(a[0, 0] - b[0, 0])
            starts[:, 0] += _turns(a[positions[:, 0].astype(int), 0] - starts[:, 0])
            ends[:, 0] += _turns(b[positions[:, 1].astype(int), 0] - ends[:, 0])
            axes.set_aspect(1 / max(np.cos(np.radians(a[:, 1].mean())), 0.05), "datalim")
            axes.set(xlabel="longitude", ylabel="latitude")
        elif self._a.shape[1] > 1:
            axes.set_aspect("equal", "datalim")
        lines = np.stack([starts, ends, np.full_like(ends, np.nan)], axis=1)
        axes.plot(*lines[:-1].reshape(-1, 2).T, color="0.7", linewidth=0.6)
        axes.plot(*a.T, color="C0", label="first curve", zorder=2.1)
        axes.plot(*b.T, color="C1", label="second curve")
        length = np.format_float_positional(self.distance, 4, fractional=False, trim="-")
        label = f"longest leash: {length}{' m' if self._geo else ''}"
        axes.plot(*lines[-1].T, "o-", color="C3", markersize=4, label=label, zorder=2.2)
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
        return axes

    def _sample(self, count: int) -> Floats:
        """Pairs of positions, evenly spread along the first curve and the second together."""
        progress = (self.positions / np.maximum(self.positions[-1], 1)).sum(axis=1)
        wanted = np.linspace(0, progress[-1], count)
        if len(self.positions) >= count or not (self.positions % 1).any():
            return self.positions[np.searchsorted(progress, wanted)]
        return np.column_stack([np.interp(wanted, progress, side) for side in self.positions.T])

    @staticmethod
    def _flat(points: Floats, positions: Any) -> Floats:
        return (
            np.column_stack([positions, points]) if points.shape[1] == 1 else points[:, :2].copy()
        )


def _turns(degrees: Any) -> Any:
    return 360 * np.round(degrees / 360)
