"""The result of snapping tracks to a network."""

import os
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from frechet import _core
from frechet._functions.plots import draw_snap, new_axes
from frechet._inputs.many_curves import as_column
from frechet._model.curves import Curves, decoded
from frechet._model.table import Table
from frechet._pickling import Reduced, reduced

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["Snap"]

STORED = (
    *("distance", "notes", "tracks", "lines", "paths", "breaks", "roads", "fixes", "passes"),
    *("_headline", "_picture", "_behind"),
)


class Snap:
    """The paths that `Network.snap` found. Each table is made when it is first asked for.

    In the tables, `curve` is the id of a track, `road` that of a road, and `path` an index into
    `lines`. Roads that have names also give a column `name`.

    Attributes:
        distance: The Fréchet distance of the path from the part of the track that it covers,
            without wild fixes, within the factor 1 + eps. Of several paths it is the largest, and
            without any it is NaN.
        tracks: Those that were given, as `Curves`.
        notes: On breaks and wild fixes. Each also gave a warning.

    >>> roads = io.StringIO('id,WKT\\nA,"LINESTRING(0 0,400 0)"\\nB,"LINESTRING(400 300,400 0)"')
    >>> drive = io.StringIO("time,x,y\\n0,100,4\\n30,400,0\\n50,403,200")
    >>> frechet.Network(roads).snap(drive).roads.to_pandas().drop(columns=["curve", "path"])
      road  forward  offset  length  entry_time  exit_time
    0    A     True   100.0   300.0         0.0       30.0
    1    B    False   300.0   200.0        30.0       50.0
    """

    def __init__(self, found: _core.Snap, tracks: Curves, roads: Curves, notes: list[str]) -> None:
        """For the package's own use."""
        self._found, self._all_roads = found, roads
        self.distance, self.tracks, self.notes = found.distance, tracks, notes

    @classmethod
    def _restored(cls, **fields: Any) -> "Snap":
        snap = cls.__new__(cls)
        vars(snap).update(fields)
        return snap

    def __reduce__(self) -> Reduced:
        return reduced("Snap", **{name: getattr(self, name) for name in STORED})

    def __repr__(self) -> str:
        return f"<frechet.Snap: {self._headline}>"

    def _repr_svg_(self) -> str:
        return self._picture

    @cached_property
    def lines(self) -> Curves:
        """The geometry of each path, with times if its track has them.

        A track has several if it leaves the network, and none if it follows no road.
        """
        arrays, ids = self._found.lines()
        return Curves._of(arrays, decoded(ids), self.tracks._crs, self.tracks.geo, [])

    @cached_property
    def paths(self) -> Table:
        """A row for each of the `lines`.

        `start` and `end` are the first and the last fix that it covers, with `start_time` and
        `seconds`. It has its `length`, its `distance`, and the `noise` of its track.
        """
        return self._table("paths")

    @cached_property
    def breaks(self) -> Table:
        """The parts of tracks that no path covers, with columns as in `paths`.

        The `cause` is "off_network", "wrong_way" along one-way roads, or "no_way" if no likely way
        leads from a fix to the next.
        """
        return self._table("breaks")

    @cached_property
    def roads(self) -> Table:
        """The roads in order, with a row for each pass in one direction.

        It goes `forward` or against the road's vertices, from `offset` along the road, for a
        `length`. `entry_time` and `exit_time` are NaN without times.
        """
        return self._table("roads")

    @cached_property
    def fixes(self) -> Table:
        """A row for each `fix` of each track, with its `time`.

        It lies `offset` along its `road`, at `lon` and `lat` or `x` and `y`, which is `distance`
        from the fix. One that is wild or in a break has the path -1, no road, and its own place.
        """
        return self._table("fixes")

    @cached_property
    def passes(self) -> Table:
        """The roads that were used, in whole or in part, with the most `passes` first.

        Of those, so many are `forward` and `backward`. They belong to so many `tracks`, and have
        a total `length`. A row's line is the whole road.
        """
        return self._table("passes")

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the roads (.csv, .json), the paths (.geojson, .gpx) or a picture (.svg)."""
        is_picture = os.fsdecode(path).lower().endswith(".svg")
        picture = self._picture if is_picture else None
        replace(self.roads, _features=self.paths, _picture=picture).save(path)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the paths, the tracks and their breaks with the roads behind, in Matplotlib."""
        axes = new_axes(1)[0] if ax is None else ax
        draw_snap(axes, self._behind, self.lines, self.tracks, self.breaks.lines)
        axes.set_title(self._headline, fontsize="small", pad=26)
        return axes

    def _table(self, name: str) -> Table:
        return Table._of(self._found.table(name), self.tracks._crs, self.tracks.geo)

    @cached_property
    def _headline(self) -> str:
        return self._found.headline()

    @cached_property
    def _picture(self) -> str:
        return self._found.picture()

    @cached_property
    def _behind(self) -> Curves:
        """A copy of the roads that a plot shows."""
        near = self._all_roads[self._found.roads_behind().tolist()]
        own = as_column(near, "roads", None).owned()
        return Curves(own.coordinates, own.extents, None, near._crs, near.geo, [])
