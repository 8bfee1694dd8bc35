"""The parts of two curves that follow each other."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from frechet import _arguments, _core, _plots
from frechet._pairs import read_pair
from frechet._pickling import Reduced, reduced
from frechet._types import CurveLike, Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_END_TO_END = False, False, False


class Pass(NamedTuple):
    """Two positions on the track, and the distance of the stretch between them."""

    start: float
    end: float
    distance: float

    def __reduce__(self) -> Reduced:
        return reduced("Pass", **self._asdict())


def passes(
    a: CurveLike,
    b: CurveLike,
    r: float,
    *,
    eps: float = 1e-3,
    geo: bool = False,
    planar: bool = False,
) -> list[Pass]:
    """Each time that b follows all of a within r: laps, or efforts on a segment.

    There are as many as possible without overlap, in order. Each is the best fit that leaves room
    for the others. For as long as b stays within r of every point of a, it makes only one pass.
    The other arguments are those of `distance`.

    >>> frechet.passes([2, 6], [0, 8, 0, 8], 1)
    [Pass(start=0.25, end=0.75, distance=0.0), Pass(start=2.25, end=2.75, distance=0.0)]
    """
    first, second, settings = read_pair(a, b, eps, "adaptive", False, geo, planar, _END_TO_END)
    rows = _core.passes(first, second, _arguments.number(r, "r"), settings)
    return [Pass(*row) for row in rows.reshape(-1, 3).tolist()]


@dataclass(frozen=True, eq=False)
class Diff:
    """Where two curves agree, as `frechet.diff` returns it. It keeps its own copy of the curves.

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

    def __reduce__(self) -> Reduced:
        return reduced("Diff", **vars(self))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws what is shared in grey and the rest of each curve in colour, with Matplotlib.

        >>> ax = frechet.diff([(0, 0), (100, 0)], [(0, 0), (50, 0), (50, 50)], 0).plot()
        >>> ax.get_legend().get_texts()[-1].get_text()
        'second curve only: 50%'
        """
        axes = _plots.new_axes(1)[0] if ax is None else ax
        view = _plots.Map(axes, self._a, self._b, self._geo)
        shared = [view.stretches(side, self.same[:, 2 * side : 2 * side + 2]) for side in (0, 1)]
        axes.plot(*np.vstack(shared).T, color="0.6", linewidth=1, label="shared")
        for side, name in enumerate(("first", "second")):
            ends = self.same[:, 2 * side : 2 * side + 2].ravel()
            gaps = np.concatenate([[0], ends, [len(view.lines[side]) - 1]]).reshape(-1, 2)
            line = view.stretches(side, gaps[gaps[:, 0] < gaps[:, 1]])
            label = f"{name} curve only: {float(f'{100 - 100 * self.share[side]:.2g}'):g}%"
            axes.plot(*line.T, color=f"C{side}", linewidth=2, label=label)
        view.legend()
        return axes


def diff(
    a: CurveLike,
    b: CurveLike,
    r: float,
    *,
    eps: float = 1e-3,
    geo: bool = False,
    planar: bool = False,
) -> Diff:
    """The stretches where two curves agree within r. What lies between is a detour, gap or spike.

    Each pair of stretches is certainly within r, and their total length is near the most that is
    possible. Curves that are within r give one pair. The other arguments are those of `distance`.

    >>> found = frechet.diff([(0, 0), (100, 0)], [(0, 0), (50, 0), (50, 25), (50, 0), (100, 0)], 0)
    >>> found.same.round(6).tolist(), round(found.share[1], 3)
    ([[0.0, 0.5, 0.0, 1.0], [0.5, 1.0, 3.0, 4.0]], 0.667)
    """
    first, second, settings = read_pair(a, b, eps, "adaptive", False, geo, planar, _END_TO_END)
    rows, a_share, b_share = _core.diff(first, second, _arguments.number(r, "r"), settings)
    return Diff(rows.reshape(-1, 4), (a_share, b_share), first.copy(), second.copy(), settings[3])
