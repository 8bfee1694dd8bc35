"""Map matching on the corpus's drives: its mismatch, its speed beside two peers, and its growth."""

import json
import os
import subprocess
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

import frechet
from bench import corpus
from bench.timing import Bench, afresh, duration, figure, metered, ratio, row, table, timed

INTERVALS = 1, 10, 30, 60
MOST_RACED_ROADS = 5000


def track_of(fixes: Any) -> frechet.Curves:
    return frechet.read(pd.DataFrame(fixes, columns=["time", "lon", "lat"]), id="none")


def percent(scores: Any) -> str:
    """From the lengths that were added, missed and driven."""
    added, missed, driven = np.reshape(scores, (-1, 3)).sum(0)
    return f"{100 * (added + missed) / driven:.2f}%"


def mismatch(_: Bench) -> None:
    warnings.simplefilter("ignore")
    drives = corpus.drives()
    scores = np.zeros((2, len(drives), len(INTERVALS), 3))
    for k, folder in enumerate(drives):
        case = corpus.drive(folder)
        network = frechet.Network(case.roads, geo=True)
        for column, interval in enumerate(INTERVALS):
            track = track_of(case.sampled(interval))
            for kind, given in enumerate((track, np.asarray(track[0]))):
                scores[kind, k, column] = case.score(list(network.snap(given).lines))
    fitted = np.array([int(folder.name) % 4 == 0 for folder in drives])
    table("Route mismatch, with a fix every", "Drives", *(f"{one} s" for one in INTERVALS))
    for name, own in (
        ("Those that the constants were fitted on", scores[0, fitted]),
        ("The others", scores[0, ~fitted]),
        ("All", scores[0]),
        ("All, without their times", scores[1]),
    ):
        row(name, *(percent(own[:, column]) for column in range(len(INTERVALS))))


def with_lines(network: frechet.Network, track: frechet.Curves) -> frechet.Curves:
    return network.snap(track, threads=1).lines


def with_tables(network: frechet.Network, track: frechet.Curves) -> object:
    found = network.snap(track, threads=1)
    return found.lines, found.roads, found.fixes


def _roads_in(folder: Path) -> int:
    return len(pd.read_csv(folder / "roads.csv.gz"))


def race(_: Bench) -> None:
    """On the drives with few roads. For the others, the table of fastmm takes minutes each."""
    python = os.environ.get("FRECHET_MATCHERS")
    if python is None:
        print("\nSkipped the matchers: set FRECHET_MATCHERS to a Python for bench/network_peers.py")
        return
    warnings.simplefilter("ignore")
    intervals = 1, 60
    seconds: dict[str, Any] = {}
    scores: dict[tuple[str, int], list[Any]] = {}
    fixes = np.zeros(len(intervals))
    drives = [one for one in corpus.drives() if _roads_in(one) < MOST_RACED_ROADS]
    for folder in drives:
        command = [python, "-m", "bench.network_peers", str(folder), *map(str, intervals)]
        found = json.loads(max(subprocess.check_output(command).splitlines(), key=len))
        case = corpus.drive(folder)
        network = frechet.Network(case.roads, geo=True)
        for interval in intervals:
            track = track_of(case.sampled(interval))
            fixes[intervals.index(interval)] += len(track[0])
            lines = timed(partial(with_lines, network, track), 0.1)
            found.setdefault("frechet", []).append(lines)
            tables = timed(partial(with_tables, network, track), 0.1)[0]
            found.setdefault("frechet, with `roads` and `fixes`", []).append((tables, lines[1]))
        for name, runs in found.items():
            seconds[name] = seconds.get(name, 0) + np.array([time for time, _ in runs])
            for interval, (_, own) in zip(intervals, runs, strict=True):
                scores.setdefault((name, interval), []).append(case.score(list(own)))
    for column, interval in enumerate(intervals):
        table(
            f"{len(drives)} drives with a fix every {interval} s",
            "Matcher",
            "Fixes a second",
            "Time over ours",
            "Mismatch",
        )
        for name, own in seconds.items():
            lead = ratio(own[column], seconds["frechet"][column])
            row(name, figure(fixes[column] / own[column]), lead, percent(scores[name, interval]))


def grid_town(roads: int) -> Any:
    """Blocks of about 100 m round the origin, with a bend in each road, in no order."""
    random = np.random.default_rng(1)
    side = round((roads / 2) ** 0.5)
    steps = 100.0 * (np.arange(side + 1) - side // 2)
    corners = np.stack(np.meshgrid(steps, steps), -1)
    corners += 10 * np.sin(corners[..., ::-1] / 70)
    starts = np.concatenate([corners[:-1, :-1].reshape(-1, 2)] * 2)
    ends = np.concatenate([corners[1:, :-1].reshape(-1, 2), corners[:-1, 1:].reshape(-1, 2)])
    lines = np.stack([starts, (starts + ends) / 2 + 3, ends], 1)
    return lines[random.permutation(len(lines))]


def with_columns(lines: Any) -> Any:
    ends = shapely.get_coordinates(lines).reshape(-1, 3, 2)[:, ::2] @ (1, 1j)
    source, target = np.unique(ends, return_inverse=True)[1].reshape(-1, 2).T
    ids = np.arange(len(lines))
    columns = {"id": ids, "source": source, "target": target, "oneway": ids % 5 == 0}
    return gpd.GeoDataFrame(columns, geometry=lines)


def building(roads: int, form: str) -> tuple[float, float, int]:
    """Our time, STRtree's, and our peak of memory."""
    geo = form == ", in degrees"
    lines = shapely.linestrings(grid_town(roads) / (111_000 if geo else 1))
    source = with_columns(lines) if form == ", with four columns" else lines
    calls = partial(frechet.Network, source, geo=geo), partial(shapely.STRtree, lines)
    added = metered(calls[0])[1]
    ours, theirs = np.min([[timed(call, 0)[0] for call in calls] for _ in range(5)], 0)
    return ours, theirs, added


def growth(_: Bench) -> None:
    table("Building a network", "Roads", "Time", "Over STRtree's", "Bytes a road")
    forms = "", ", in degrees", ", with four columns"
    for roads, form in [(100_000, ""), *((1_000_000, form) for form in forms)]:
        ours, theirs, added = afresh(partial(building, roads, form))
        row(
            f"{roads:,}{form}",
            duration(ours),
            ratio(ours, theirs),
            figure(added / roads),
        )
    networks = [frechet.Network(grid_town(roads)) for roads in (100_000, 1_000_000)]
    stairs = 100.0 * np.array([(k // 2 * 3, (k + 1) // 2 * 2) for k in range(-40, 40)])
    along = np.linspace(0, len(stairs) - 1, 2000)
    drive = np.column_stack([np.interp(along, range(len(stairs)), axis) for axis in stairs.T])
    drive += 10 * np.sin(drive[:, ::-1] / 70) + np.random.default_rng(2).normal(0, 4, drive.shape)
    table("One track of 20 km", "Call", "On 100,000 roads", "On a million, over that")
    for name, call in {
        "`snap`, 2,000 fixes": lambda network: network.snap(drive),
        "`snap`, 34 fixes": lambda network: network.snap(drive[::60]),
        "`bounds`, 2,000 fixes": lambda network: network.bounds(drive),
    }.items():
        small, large = (timed(partial(call, network))[0] for network in networks)
        row(name, duration(small), ratio(large, small))
