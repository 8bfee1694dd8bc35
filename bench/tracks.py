"""Trips against MovingPandas on real logs, and the growth of the three answers about tracks."""

import logging
import os
import warnings
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import frechet
from bench import corpus
from bench.timing import Bench, duration, figure, ratio, row, table, timed

# A cut counts as found by both if the other has one within this many seconds.
SAME_CUT = 120


def peers_trips(log: frechet.Vertices) -> list[tuple[float, float]]:
    """With our defaults, as far as its rules are ours."""
    import movingpandas

    columns = {"x": log[:, 0], "y": log[:, 1], "t": pd.to_datetime(log.times, unit="s")}
    whole = movingpandas.Trajectory(pd.DataFrame(columns), 1, t="t", x="x", y="y", crs=4326)
    clean = movingpandas.OutlierCleaner(whole).clean(v_max=70)
    found: list[Any] = []
    for part in movingpandas.ObservationGapSplitter(clean).split(gap=timedelta(seconds=1800)):
        stops = {"max_diameter": 120, "min_duration": timedelta(seconds=300), "min_length": 120}
        found += movingpandas.StopSplitter(part).split(**stops).trajectories
    return [(one.df.index[0].timestamp(), one.df.index[-1].timestamp()) for one in found]


def in_trips(times: Any, trips: list[tuple[float, float]]) -> Any:
    return sum((times >= start) & (times <= end) for start, end in [(1, 0), *trips]) > 0


def against_movingpandas(_: Bench) -> None:
    folder = os.environ.get("FRECHET_GEOLIFE")
    if folder is None:
        print("\nSkipped the trips: set FRECHET_GEOLIFE to a folder of GeoLife's .plt files")
        return
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    logs = frechet.read(Path(folder))
    ours = theirs = 0.0
    counts = np.zeros(6)
    for log in logs:
        assert log.times is not None
        seconds, found = timed(partial(frechet.trips, log, threads=1), 0.01)
        peer_seconds, other = timed(partial(peers_trips, log), 0)
        own = [(one.times[0], one.times[-1]) for one in found if one.times is not None]
        ours, theirs = ours + seconds, theirs + peer_seconds
        cuts = np.ravel(other)
        shared = sum(np.abs(cuts - cut).min(initial=np.inf) <= SAME_CUT for cut in np.ravel(own))
        agreed = (in_trips(log.times, own) == in_trips(log.times, other)).sum()
        counts += len(log), len(own), len(other), agreed, shared, 2 * len(own)
    fixes, own_trips, other_trips, agreed, shared, all_cuts = counts
    columns = "Fixes", "Trips", "Its trips", "Fixes alike", "Our ends that it has", "Time", "Lead"
    table("Trips against MovingPandas", "Logs", *columns)
    shares = f"{agreed / fixes:.1%}", f"{shared / all_cuts:.0%}"
    row(
        len(logs),
        int(fixes),
        int(own_trips),
        int(other_trips),
        *shares,
        duration(ours),
        ratio(theirs, ours),
    )


def commutes(days: int) -> frechet.Curves:
    """Each day has a noisy ride of 1,000 fixes with a detour, and a stop of 1,000 after it."""
    random = np.random.default_rng(1)
    step = np.tile(np.arange(2000), days)
    x, y = 5.0 * np.minimum(step, 1000), np.maximum(100 - np.abs(step - 500), 0) * 3.0
    noise = random.normal(0, 3, (2, len(step)))
    time = 86400 * np.repeat(np.arange(days), 2000) + step
    return frechet.read(pd.DataFrame({"time": time, "x": x + noise[0], "y": y + noise[1]}))


def growth(_: Bench) -> None:
    table("Two million fixes", "Call", "Two threads", "Over a tenth of them", "One thread over two")
    logs = [commutes(days) for days in (100, 1000)]
    rides = [frechet.trips(log) for log in logs]
    calls: dict[str, list[Any]] = {
        "`trips` of one log": [partial(frechet.trips, log) for log in logs],
        "`efforts`": [partial(frechet.efforts, [(500, 0), (1500, 0)], one, 20) for one in rides],
        "`deviations`": [
            partial(frechet.deviations, [(0, 0), (5000, 0)], one, 20) for one in rides
        ],
    }
    for name, (few, many) in calls.items():
        small, large, alone = (
            timed(partial(call, threads=count))[0]
            for call, count in ((few, 2), (many, 2), (many, 1))
        )
        row(name, duration(large), ratio(large, small), figure(alone / large))
    feed = corpus.CORPUS / "data" / "buses"
    shapes, buses = frechet.read(feed / "shapes.txt"), frechet.read(feed / "positions.csv")
    warnings.simplefilter("ignore")
    table("The bus feed at 50 m", "Routes", "Time")
    for name, pairing in (("Paired", feed / "trips.txt"), ("Found", None)):
        row(
            name,
            duration(timed(partial(frechet.deviations, shapes, buses, 50, pairing=pairing))[0]),
        )
