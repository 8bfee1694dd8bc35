"""A network of roads, to which tracks are snapped."""

import copy
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from frechet import _arguments, _core
from frechet._functions.distance import Bounds
from frechet._functions.progress import work
from frechet._functions.read import Column, column_names, reading_of
from frechet._functions.snap import Snap
from frechet._functions.tracks import as_warnings, name_of
from frechet._inputs.curve_column import NO_VERTICES, CurveColumn
from frechet._inputs.many_curves import as_read, as_tracks
from frechet._inputs.one_curve import Curve, as_curve, shared_crs
from frechet._inputs.roads import read_roads, with_directions
from frechet._model.curves import Curves, counted, decoded
from frechet._model.road_facts import RoadFacts
from frechet._options import Batch, Options, Roads
from frechet._pickling import Reduced, reduced
from frechet._types import CurveLike, CurvesLike
from frechet._warnings import warn

__all__ = ["Network"]


class Network:
    """Roads, joined and indexed for map matching. It pickles, and many threads may query it.

    Roads join by their columns source and target if they have such, and else at each vertex that
    they share. Heights are ignored. A network in many pieces gives a warning.

    Args:
        source: Anything that `read` takes, a list of lines, or a file of OpenStreetMap XML or PBF,
            which needs the extra "osm". Pass a file or a table itself and not what `read` gives,
            since that has lost the columns.
        oneway: Whether all roads are one-way, in the order of their vertices, or none is. Or the
            column that says so, or for each road a truth value, with -1 for backwards. By default
            a column such as "oneway" counts.
        nodes: The two columns of each road's source and target, or "none".
        tolerance: A vertex within this length of another is moved onto that, and so joins it.
        travel: Which ways of OpenStreetMap to take, and which of them are one-way.
        geo, planar: The coordinates are longitude and latitude, so that lengths are metres, or
            plain numbers, whatever the source says. This holds for the tracks too.
        reading: Other keywords of `read`, such as `id`.

    Attributes:
        roads: The lines, as `Curves`. Results call a road by its id there.
        notes: What was guessed or is odd. Each also gave a warning.

    >>> corner = frechet.Network([[(0, 0), (400, 0), (800, 0)], [(400, 0), (400, 300)]])
    >>> corner.snap([(100, 4), (390, -3), (404, 200)]).lines[0].round().tolist()
    [[100.0, 0.0], [400.0, 0.0], [400.0, 200.0]]
    """

    def __init__(
        self,
        source: Any,
        oneway: bool | str | Sequence[int] | None = None,
        *,
        nodes: Sequence[Column] | Literal["none"] | None = None,
        tolerance: float = 0,
        travel: Literal["driving", "cycling", "walking"] = "driving",
        geo: bool = False,
        planar: bool = False,
        **reading: Any,
    ) -> None:
        if travel not in ("driving", "cycling", "walking"):
            raise ValueError(f'travel must be "driving", "cycling" or "walking", not {travel!r}')
        if isinstance(oneway, bool | np.bool_):
            oneway = "yes" if oneway else "no"
        word = oneway if isinstance(oneway, str) else "" if oneway is None else "no"
        asked = reading_of(geo=geo, planar=planar, **reading)
        name = name_of(source, "the network")
        roads, facts = read_roads(
            source, name, asked._replace(roads=Roads(word, column_names(nodes), travel))
        )
        if oneway is not None and not isinstance(oneway, str):
            facts = with_directions(facts, oneway, len(roads))
        self._build(roads, facts, _arguments.number(tolerance, "tolerance"), name, asked.geo)
        as_warnings(self._core.notes())

    def _build(
        self, roads: Curves, facts: RoadFacts, tolerance: float, name: str, said: bool | None
    ) -> None:
        self.roads, self._facts, self._tolerance = roads, facts, tolerance
        self._name, self._said = name, said
        self._core = _core.Network(roads._to_core(name), facts, tolerance)
        self.notes = roads.notes + decoded(self._core.notes())
        self._witness = Curve(NO_VERTICES, name, roads._crs)

    @classmethod
    def _restored(cls, facts: tuple[Any, ...], **fields: Any) -> "Network":
        network = cls.__new__(cls)
        network._build(facts=RoadFacts(*facts), **fields)
        return network

    def __reduce__(self) -> Reduced:
        fields = {"tolerance": self._tolerance, "name": self._name, "said": self._said}
        return reduced("Network", roads=self.roads, facts=tuple(self._facts), **fields)

    def __len__(self) -> int:
        return len(self.roads)

    def __repr__(self) -> str:
        where = "in longitude and latitude" if self.roads.geo else "planar"
        return f"<frechet.Network: {counted(len(self), 'road')}, {where}>"

    def bounds(self, track: CurveLike, *, eps: float = 1e-3) -> Bounds:
        """An interval that holds the least Fréchet distance from the track to any path.

        A path may start and end anywhere, use a road again, and turn anywhere on a two-way road.
        The interval is as narrow as that of `frechet.bounds`. So no path is nearer than `lower`.

        >>> street, back = [[(0, 0), (90, 0)]], [(80, 0), (20, 0)]
        >>> round(frechet.Network(street).bounds(back).upper)
        0
        >>> round(frechet.Network(street, oneway=True).bounds(back).upper)
        30
        """
        curve = as_curve(track, "the track", self._said)
        own = self._for([curve])
        return Bounds(*own._core.bounds(curve.vertices, own._options(eps)))

    def snap(
        self,
        tracks: CurvesLike | CurveLike,
        *,
        noise: float | None = None,
        eps: float = 1e-3,
        threads: int | None = None,
        progress: bool = False,
    ) -> Snap:
        """The paths that one track or many most likely took. Times are used if there are any.

        A break and a wild fix each give a warning. The other arguments are those of `pdist`.

        Args:
            noise: The usual error of a fix along one axis, as a standard deviation. By default it
                is found from each track.
        """
        column = as_tracks(tracks, "tracks", self._said)
        given = 0 if noise is None else _arguments.number(noise, "noise")
        with work(threads, progress, "tracks") as how:
            name = name_of(tracks, "the track" if len(column) == 1 else "the tracks")
            found = self._snap(column, name, given, eps, how)
        for note in found.notes:
            warn(note)
        return found

    def _snap(self, column: CurveColumn, name: str, noise: float, eps: float, how: Batch) -> Snap:
        own = self._for(column.witnesses)
        read = as_read(replace(column, witnesses=[own._witness, *column.witnesses]), self._said)
        found = own._core.snap(read._to_core(name), noise, own._options(eps), how)
        return Snap(found, read, own.roads, decoded(found.notes()))

    def _for(self, curves: Sequence[Curve]) -> "Network":
        """The network that goes with the CRS of these curves. Raises an error if none does."""
        if not self.roads._crs and self._said is None and shared_crs(curves, None)[1]:
            return self._in_degrees
        shared_crs([self._witness, *curves], self._said)
        return self

    @cached_property
    def _in_degrees(self) -> "Network":
        """Roads as WKT or as arrays name no CRS, and are of use only where the tracks are."""
        roads = copy.copy(self.roads)
        roads._crs, roads.geo = _core.assumed_crs, True
        fields = {"tolerance": self._tolerance, "name": self._name, "said": None}
        network = self._restored(tuple(self._facts), roads=roads, **fields)
        if self.roads._crs is not None or self._tolerance > 0:
            warn(f"{self._name} names no CRS, and is taken in degrees and metres, as the track is")
        return network

    def _options(self, eps: float) -> Options:
        return Options(_arguments.number(eps, "eps"), geo=self.roads.geo)
