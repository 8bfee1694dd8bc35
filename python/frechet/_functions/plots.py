"""Pictures in Matplotlib, which is imported only for a new figure. The library gives the lines."""

from typing import TYPE_CHECKING, Any

import numpy as np

from frechet import _core
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.one_curve import Curve
from frechet._model.curves import Curves, counted
from frechet._optional import imported
from frechet._types import Floats, Indices

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def new_axes(*heights: float) -> list["Axes"]:
    """A new figure's axes, one below the other."""
    figure = imported("matplotlib.pyplot", "to plot").figure(layout="constrained")
    grid = figure.add_gridspec(len(heights), height_ratios=heights)
    return [figure.add_subplot(grid[k]) for k in range(len(heights))]


def laid_out(axes: "Axes", chart: tuple[float, list[Floats]], geo: bool) -> list[Floats]:
    """The lines of a chart from the library. The axes get its scale."""
    aspect, lines = chart
    if aspect > 0:
        axes.set_aspect(aspect, "datalim")
    if geo:
        axes.set(xlabel="longitude", ylabel="latitude")
    return [line.reshape(-1, 2) for line in lines]


def legend_above(axes: "Axes") -> None:
    axes.legend(
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=3 if len(axes.get_legend_handles_labels()[0]) < 4 else 2,
        frameon=False,
    )


def draw_groups(axes: "Axes", curves: Curves, labels: Indices, centres: list[Floats]) -> None:
    """`centres` are the curves that stand for the groups."""
    from matplotlib import colormaps
    from matplotlib.collections import LineCollection
    from matplotlib.colors import to_rgba

    rows = np.flatnonzero(labels >= 0)
    if len(rows) == 0:
        return
    shown = CurveColumn.of(
        [Curve(np.asarray(one), "") for one in (*centres, *curves[rows.tolist()])], ""
    )
    lines = laid_out(axes, _core.chart_curves(shown.core(), curves.geo), curves.geo)
    labels, sizes = labels[rows], np.bincount(labels[rows])
    shades = [colormaps["tab20"](k) for k in (*range(0, 20, 2), *range(1, 20, 2)) if k // 2 != 7]
    coloured = int(np.count_nonzero(sizes > 1)) or len(sizes)
    colours = [shades[k % len(shades)] if k < coloured else "0.6" for k in range(len(sizes))]
    members = lines[len(sizes) :]
    thin = [colours[label] for label in labels]
    axes.add_collection(LineCollection(members, colors=thin, linewidths=0.6, alpha=0.4))
    if dots := [k for k, line in enumerate(members) if (line == line[0]).all()]:
        spots = np.array([members[k][0] for k in dots])
        axes.scatter(spots[:, 0], spots[:, 1], 6, [to_rgba(thin[k]) for k in dots])
    for k in range(coloured):
        axes.plot(
            *lines[k].T,
            color=colours[k],
            linewidth=2.2,
            marker="o",
            markevery=[0],
            zorder=3 - k / coloured,
            label=f"{k}: {counted(sizes[k], 'curve')}" if k < len(shades) else None,
        )
    if coloured < len(sizes):
        others = counted(len(sizes) - coloured, "other curve")
        axes.plot([], [], color="0.6", linewidth=0.6, label=others)
    if not all(is_framed := _core.framed(shown.core(), curves.geo)):
        axes.ignore_existing_data_limits = True
        axes.update_datalim(
            np.concatenate([line for line, kept in zip(lines, is_framed, strict=True) if kept])
        )
        axes.set_title(
            f"{counted(is_framed[len(sizes) :].count(False), 'curve')} beyond the map",
            fontsize="small",
        )
    axes.autoscale_view()
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small")


def draw_snap(axes: "Axes", roads: Curves, paths: Curves, tracks: Curves, breaks: Curves) -> None:
    from matplotlib.collections import LineCollection

    layers: list[tuple[str, Curves, dict[str, Any]]] = [
        ("path", paths, {"colors": "#56b4e9", "linewidths": 3.5, "zorder": 2}),
        ("track", tracks, {"colors": "#222222", "linewidths": 0.6, "zorder": 3}),
        ("break", breaks, {"colors": "#e68a00", "linewidths": 2, "linestyles": "--", "zorder": 4}),
        ("road", roads, {"colors": "#c4c4c4", "linewidths": 1, "zorder": 1}),
    ]
    each = [[np.asarray(one)[:, :2] for one in curves if len(one)] for _, curves, _ in layers]
    shown = CurveColumn.of([Curve(one, "") for own in each for one in own], "")
    if len(shown) == 0:
        return
    lines = iter(laid_out(axes, _core.chart_curves(shown.core(), tracks.geo), tracks.geo))
    for (label, _, style), own in zip(layers, each, strict=True):
        if own:
            drawn = LineCollection([next(lines) for _ in own], label=label, **style)
            # The view is that of the paths, since a track may lead far off the map.
            axes.add_collection(drawn, autolim=label == ("path" if each[0] else "track"))
    axes.margins(0.1)
    axes.autoscale_view()
    legend_above(axes)
