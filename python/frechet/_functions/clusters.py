"""Which curves are the same route, and what that route looks like."""

import functools
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING

import numpy as np

from frechet import _arguments, _core
from frechet._functions import plots
from frechet._functions.progress import work
from frechet._functions.single_curve import like
from frechet._functions.tracks import warn_of_raw_logs
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.many_curves import as_read, as_searched, settled_for
from frechet._model.curves import Curves, counted
from frechet._model.table import Table
from frechet._options import Grouping, Keywords, Options, checked
from frechet._pickling import Reduced, reduced
from frechet._types import CurvesLike, Floats, Indices, Objective

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["Clusters", "centre", "cluster"]


@dataclass(frozen=True, eq=False)
class Clusters:
    """Groups of curves, as `frechet.cluster` returns them. It keeps its own copy of the curves.

    The groups are numbered from 0, the largest first. A notebook shows them as the picture of
    `frechet cluster`.

    Attributes:
        labels: For each curve, the group with the nearest centre. A missing curve has -1.
        centres: `Curves`, whose ids are the numbers of the groups.
        distances: For each curve, from its centre. A missing curve has NaN.
    """

    labels: Indices
    centres: Curves
    distances: Floats
    _curves: Curves

    def __repr__(self) -> str:
        groups = counted(len(self.centres), "group")
        return f"<frechet.Clusters: {groups} of {counted(len(self.labels), 'curve')}>"

    def __reduce__(self) -> Reduced:
        return reduced("Clusters", **{one.name: getattr(self, one.name) for one in fields(self)})

    def _repr_svg_(self) -> str | None:
        if len(self.centres) == 0:
            return None
        return _core.draw_groups(self, self.centres._to_core(), self._curves._to_core())

    @functools.cached_property
    def groups(self) -> Table:
        """For each `group`: its `curves`, their `mean` and `largest` distance, and a `typical` id.

        The lines are the centres, so `save` writes the GeoJSON and GPX of `frechet cluster`.

        >>> groups = frechet.cluster([[(0, y), (9, y)] for y in (50, 0, 1, 2)], radius=5).groups
        >>> groups["curves"].tolist(), groups["largest"].round(1).tolist()
        ([3, 1], [1.0, 0.0])
        """
        labels = _core.labels(self, self.centres._to_core(), self._curves._to_core())
        assert labels.features is not None
        return Table._of(labels.features, self.centres._crs, self.centres.geo)

    @functools.cached_property
    def _typical(self) -> list[tuple[int, bool]]:
        return _core.typical(self, self.centres._to_core(), self._curves._to_core())

    @property
    def typical(self) -> Indices:
        """For each group, the index of the member that keeps closest to the others.

        It shows the group better than the centre where that strays, as it does over the infield
        for runs of different numbers of laps.

        >>> frechet.cluster([[(0, y), (9, y)] for y in (0, 2, 1)], radius=5).typical.tolist()
        [2]
        """
        return np.array([curve for curve, _ in self._typical], np.int64)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws each group in its colour and its centre in bold, with Matplotlib.

        Where a centre strays from the curves, the most typical of them is bold instead. A dot marks
        its start, and a few curves far from the rest are not in the frame. Groups of one beside
        larger ones are grey. The colours repeat after 18 groups.

        >>> ax = frechet.cluster([[(0, y), (9, y)] for y in (0, 1, 7)], radius=1).plot()
        >>> [text.get_text() for text in ax.get_legend().get_texts()]
        ['0: 2 curves', '1 other curve']
        """
        axes = plots.new_axes(1)[0] if ax is None else ax
        bold: list[Floats] = [
            self._curves[curve] if strays else self.centres[k]
            for k, (curve, strays) in enumerate(self._typical)
        ]
        plots.draw_groups(axes, self._curves, self.labels, bold)
        return axes


def _grouping(vertices: int | None, objective: Objective, seed: int) -> Grouping:
    if objective not in ("mean", "largest"):
        raise ValueError(f'objective must be "mean" or "largest", not {objective!r}')
    _arguments.count(seed, "seed", 0)
    return Grouping(_arguments.vertices(vertices), objective, int(seed) % 2**64)


def _prepare(curves: CurvesLike, keywords: Keywords) -> tuple[CurveColumn, Curves, Options]:
    options, said = checked(keywords)
    column = as_searched(curves, "curves", said)
    read = as_read(column, said)
    warn_of_raw_logs(read, "curves")
    return column, read, settled_for(options, [column], said)


def centre(
    curves: CurvesLike,
    *,
    vertices: int | None = None,
    objective: Objective = "mean",
    seed: int = 0,
    geo: bool = False,
    planar: bool = False,
    either_direction: bool = False,
    threads: int | None = None,
    progress: bool = False,
) -> Floats:
    """A smooth curve with few vertices that is near all of these: an array, as from `simplify`.

    It is never worse, by over 0.1%, than the best of them simplified to its size. For the mean of
    400 curves or more, samples make sure of that, and fail with a chance below 1e-12. Missing
    curves do not count. The other arguments are those of `pdist`.

    Args:
        vertices: The most that it may have. By default, the curves' spread sets their number.
        objective: Whether the "mean" or the "largest" of their distances is to be small.
        seed: It fixes the result, whatever the number of threads.

    >>> frechet.centre([[(0, y), (9, y)] for y in (0, 1, 8)], objective="largest").round().tolist()
    [[0.0, 4.0], [9.0, 4.0]]
    """
    wanted = _grouping(vertices, objective, seed)
    column, read, options = _prepare(
        curves, {"geo": geo, "planar": planar, "either_direction": either_direction}
    )
    with work(threads, progress, "steps") as how:
        coordinates, dimension = _core.centre(column.core(), wanted, options, how)
    return like(read._crs, coordinates.reshape(-1, dimension), axes=read._axes)


def cluster(
    curves: CurvesLike,
    radius: float | None = None,
    count: int | None = None,
    *,
    vertices: int | None = None,
    objective: Objective = "mean",
    seed: int = 0,
    eps: float = 1e-3,
    geo: bool = False,
    planar: bool = False,
    either_direction: bool = False,
    threads: int | None = None,
    progress: bool = False,
) -> Clusters:
    """Groups of curves that take the same route, each with a centre curve.

    Each curve is in the group with the nearest centre. eps only limits the error of the distances.
    The other arguments are those of `centre`.

    Args:
        radius: Make few groups, with every curve certainly within this of its centre. A one-off is
            a group of one. A centre exceeds `vertices` where the radius takes more.
        count: Or else make this many. There are fewer if too few of the curves differ.

    >>> found = frechet.cluster([[(0, y), (9, y)] for y in (50, 0, 1, 2)], radius=5)
    >>> found.labels.tolist(), found.centres[0].round(1).tolist()
    ([1, 0, 0, 0], [[0.0, 1.0], [9.0, 1.0]])
    """
    _arguments.check_one_of(radius=radius, count=count)
    radius = None if radius is None else _arguments.number(radius, "radius")
    count = None if count is None else _arguments.count(count, "count")
    wanted = _grouping(vertices, objective, seed)._replace(radius=radius, groups=count)
    column, read, options = _prepare(
        curves, {"eps": eps, "geo": geo, "planar": planar, "either_direction": either_direction}
    )
    with work(threads, progress, "steps") as how:
        labels, distances, coordinates, extents = _core.cluster(column.core(), wanted, options, how)
    numbers, own = np.arange(len(extents) // 3), column.owned()
    return Clusters(
        labels,
        Curves(
            coordinates, extents.reshape(-1, 3), numbers, read._crs, read.geo, [], None, read._axes
        ),
        distances,
        Curves(own.coordinates, own.extents, column.ids, read._crs, read.geo, []),
    )
