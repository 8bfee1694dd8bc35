"""Tracks with times: trips, efforts on a segment, and deviations from routes."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from frechet import _arguments, _core
from frechet._functions.comparison import as_utf8
from frechet._functions.progress import work
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.frames import as_frame, is_frame
from frechet._inputs.many_curves import as_read, as_tracks
from frechet._inputs.one_curve import as_curve, shared_crs
from frechet._model.curves import Curves, decoded
from frechet._model.table import Table
from frechet._optional import is_a, is_missing
from frechet._options import Keywords, Options, Trips, checked, with_geo
from frechet._types import CurveLike, CurvesLike
from frechet._warnings import warn

__all__ = ["deviations", "efforts", "trips"]

USUAL = Trips()


def trips(
    curves: CurvesLike | CurveLike,
    *,
    gap: float = USUAL.gap,
    stop: float = USUAL.stop,
    max_speed: float = USUAL.max_speed,
    stop_radius: float = USUAL.stop_radius,
    geo: bool = False,
    planar: bool = False,
    threads: int | None = None,
    progress: bool = False,
) -> Curves:
    """The trips in logs that have times, in linear time.

    Each has its log's id and a number, as in "van/3", and keeps its times and rows. The result's
    `notes` say how much was cut and dropped, and wild fixes give a warning too. The defaults suit
    people and road vehicles, in metres and seconds. `math.inf` turns a rule off.

    Args:
        gap: Cut where two fixes are more seconds apart than this.
        stop: Cut out every stay of at least this many seconds.
        max_speed: Drop the fixes that it would take more than this speed to reach.
        stop_radius: How far fixes may scatter about a stop. A trip has to go further.

    Raises:
        ValueError: If a log has no times.

    >>> log = io.StringIO("time,x,y\\n0,0,0\\n60,500,0\\n900,500,0\\n960,500,700")
    >>> [trip.times.tolist() for trip in frechet.trips(log)]
    [[0.0, 60.0], [900.0, 960.0]]
    """
    given = {"gap": gap, "stop": stop, "max_speed": max_speed, "stop_radius": stop_radius}
    wanted = Trips(**{name: _arguments.number(value, name) for name, value in given.items()})
    options, said = checked({"geo": geo, "planar": planar})
    logs = as_read(as_tracks(curves, "curves", said), said)
    with work(threads, progress, "logs") as how:
        core = logs._to_core(name_of(curves, "curves"))
        arrays, ids, notes = _core.trips(core, wanted, with_geo(options, logs.geo), how)
    # The first note only counts, and the others are about what was lost.
    return Curves._of(
        arrays, decoded(ids), logs._crs, logs.geo, decoded(notes[:1]) + as_warnings(notes[1:])
    )


def efforts(
    segment: CurveLike,
    tracks: CurvesLike | CurveLike,
    r: float,
    *,
    eps: float = 1e-3,
    geo: bool = False,
    planar: bool = False,
    threads: int | None = None,
    progress: bool = False,
) -> Table:
    """Each time that a track follows all of the segment within r: a leaderboard, or travel times.

    An effort runs from the last departure at the start to the first arrival at the end, so a wait
    at either does not count. The rows are in the order of the tracks, and their lines are the
    efforts. The other arguments are those of `pdist`.

    Returns:
        The id `curve`, the positions `start` and `end` on it, that stretch's `distance` from the
        segment, `start_time` and `seconds`. The last two are NaN for a track without times.

    >>> run = io.StringIO("time,x,y\\n0,0,0\\n60,0,0\\n160,400,0")
    >>> found = frechet.efforts([(0, 0), (400, 0)], run, 10)
    >>> found["start_time"].tolist(), found["seconds"].tolist()
    ([60.0], [100.0])
    """
    keywords: Keywords = {"eps": eps, "geo": geo, "planar": planar}
    options, said = checked(keywords)
    one = CurveColumn.of([as_curve(segment, "segment", said)], "segment")
    column = as_tracks(tracks, "tracks", said)
    asked, read = _comparison(
        (one, column), ("segment", name_of(tracks, "tracks")), r, options, said
    )
    with work(threads, progress, "tracks") as how:
        table, notes = _core.efforts(asked, how)
    return replace(Table._of(table, read._crs, read.geo), notes=as_warnings(notes))


def deviations(
    routes: CurvesLike | CurveLike,
    tracks: CurvesLike | CurveLike,
    r: float,
    *,
    pairing: Any = None,
    eps: float = 1e-3,
    geo: bool = False,
    planar: bool = False,
    threads: int | None = None,
    progress: bool = False,
) -> Table:
    """A row for each place where a track parts from its route by more than r.

    Each track gets the route that it follows for the most of its length, with a warning where
    routes tie. The rows' lines are the tracks' stretches, and `save("map.svg")` draws them. The
    other arguments are those of `pdist`.

    Args:
        pairing: Each track's route, by their ids: a mapping, a pandas Series, or a table or a path
            such as GTFS's trips.txt.

    Returns:
        The ids `curve` and `route`, and the `cause`: "detour" if a fix is more than r from the
        route, "gap" if only the line between fixes is or it passes over a part of the route, or
        "backtrack". `start` and `end` are positions on the track, with `length`, `start_time` and
        `seconds` between them. `offset` is the length of the route before the place, and `missed`
        that in it. `away` is the farthest fix's distance from the route. `kind` is "before" the
        track first joins the route, "after" it last leaves, or else "apart". `ties` lists the
        routes that fit the track about as well.

    >>> bus = io.StringIO("time,x,y\\n0,0,0\\n30,400,0\\n60,400,300\\n90,400,0\\n120,900,0")
    >>> found = frechet.deviations([(0, 0), (900, 0)], bus, 50)
    >>> found["cause"].tolist(), found["away"].tolist(), found["seconds"].round().tolist()
    (['detour'], [300.0], [50.0])
    """
    options, said = checked({"eps": eps, "geo": geo, "planar": planar})
    pairs = None if pairing is None else _pairs_in(pairing)
    columns = as_tracks(routes, "routes", said), as_tracks(tracks, "tracks", said)
    names = name_of(routes, "routes"), name_of(tracks, "tracks")
    asked, read = _comparison(columns, names, r, options, said)
    warn_of_raw_logs(read, names[1])
    with work(threads, progress, "tracks") as how:
        table, notes, picture = _core.deviations(asked, pairs, how)
    return replace(
        Table._of(table, read._crs, read.geo), notes=as_warnings(notes), _picture=picture
    )


def warn_of_raw_logs(curves: Curves, name: str) -> None:
    if curves._stamps is not None and len(curves._stamps.times) > 0:
        for note in decoded(_core.note_on_raw_logs(curves._to_core(name))):
            warn(f"{note} (frechet.trips cuts logs)")


def name_of(source: object, otherwise: str) -> str:
    return as_utf8(os.fsdecode(source)) if isinstance(source, str | os.PathLike) else otherwise


def as_warnings(notes: list[bytes]) -> list[str]:
    for note in decoded(notes):
        warn(note)
    return decoded(notes)


def _comparison(
    columns: tuple[CurveColumn, CurveColumn],
    names: tuple[str, str],
    r: float,
    options: Options,
    said: bool | None,
) -> tuple[_core.Comparison, Curves]:
    """With the second column, in the CRS that both are in."""
    columns[0].order_like(columns[1].axes)
    witnesses = [curve for column in columns for curve in column.witnesses]
    a, b = (as_read(replace(column, witnesses=witnesses), said) for column in columns)
    options = with_geo(options, shared_crs(witnesses, said)[1])
    radius = _arguments.number(r, "r")
    return _core.Comparison(a._to_core(names[0]), b._to_core(names[1]), options, radius), b


def _pairs_in(pairing: Any) -> dict[bytes, bytes]:
    if isinstance(pairing, str | os.PathLike):
        return _core.read_pairing(os.fsencode(pairing))
    if is_frame(pairing):
        return _core.pairing_in(as_frame(pairing))
    if not isinstance(pairing, Mapping) and not is_a(pairing, "pandas", "Series"):
        raise TypeError(
            f"pairing must map ids to ids, or be a table or a path, not a {type(pairing).__name__}"
        )
    return {_id(track): _id(route) for track, route in pairing.items() if not is_missing(route)}


def _id(value: object) -> bytes:
    """Beside a missing value, pandas holds whole numbers as floats."""
    whole = int(value) if isinstance(value, float) and value.is_integer() else value
    return str(whole).encode(errors="surrogateescape")
