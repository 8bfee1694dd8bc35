"""What the pictures share. Matplotlib is imported only to make a new figure."""

from typing import TYPE_CHECKING, Any

import numpy as np

from frechet import _core
from frechet._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def new_axes(*heights: float) -> list["Axes"]:
    """A new figure's axes, one below the other."""
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("to plot, install matplotlib") from None
    figure = pyplot.figure(layout="constrained")
    grid = figure.add_gridspec(len(heights), height_ratios=heights)
    return [figure.add_subplot(grid[k]) for k in range(len(heights))]


class Map:
    """Two curves on axes, to scale. A series is drawn against its index."""

    def __init__(self, axes: "Axes", a: Floats, b: Floats, geo: bool) -> None:
        self._axes, self._curves, self._geo = axes, (a, b), geo
        self.lines = [_flat(curve, np.arange(len(curve))) for curve in (a, b)]
        if geo:
            # Each part moves by whole turns to lie beside the one it belongs to.
            for line in self.lines:
                line[:, 0] = np.unwrap(line[:, 0], period=360)
                line[:, 0] += _turns(self.lines[0][0, 0] - line[0, 0])
            axes.set_aspect(1 / max(np.cos(np.radians(a[:, 1].mean())), 0.05), "datalim")
            axes.set(xlabel="longitude", ylabel="latitude")
        elif a.shape[1] > 1:
            axes.set_aspect("equal", "datalim")

    def points(self, side: int, positions: Floats) -> Floats:
        """Where positions on the first curve or the second are drawn."""
        curve = self._curves[side]
        found = _core.points_at(curve, positions.copy(), self._geo).reshape(-1, curve.shape[1])
        points = _flat(found, positions)
        if self._geo:
            points[:, 0] += _turns(self.lines[side][positions.astype(int), 0] - points[:, 0])
        return points

    def stretches(self, side: int, spans: Floats) -> Floats:
        """One line through rows of start and end, with NaN between them."""
        parts = [np.empty((0, 2))]
        ends = self.points(side, spans.ravel()).reshape(-1, 2, 2)
        for (start, end), (first, last) in zip(spans, ends, strict=True):
            inner = self.lines[side][int(start) + 1 : int(np.ceil(end))]
            parts.append(np.vstack([first, inner, last, (np.nan, np.nan)]))
        return np.vstack(parts)

    def legend(self) -> None:
        self._axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)


def _flat(points: Floats, positions: Any) -> Floats:
    return np.column_stack([positions, points]) if points.shape[1] == 1 else points[:, :2].copy()


def _turns(degrees: Any) -> Any:
    return 360 * np.round(degrees / 360)
