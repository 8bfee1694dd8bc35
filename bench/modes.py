"""What metres and the discrete distance cost, and the gain over an earlier release."""

import tempfile
from functools import partial
from pathlib import Path

from bench import layered, reading
from bench.timing import Bench, duration, in_turns, ratio, row, run, table

EPS = 0.001
FLEET_ROWS = 4_000_000


def modes(bench: Bench) -> None:
    table("One call for each pair of `pigeons`", "Distance", "Time a pair", "Over planar")
    calls = {
        "Planar": ("pigeons", "views"),
        "In metres": ("pigeons-degrees", "metres"),
        "Discrete": ("pigeons", "discrete-views"),
    }
    runs = [
        partial(run, bench.ours, bench.folder(name), mode, EPS) for name, mode in calls.values()
    ]
    times, pairs = in_turns([*runs]), len(runs[0]().lines)
    for label, seconds in zip(calls, times, strict=True):
        row(label, duration(seconds / pairs), ratio(seconds, times[0]))


def against_baseline(bench: Bench) -> None:
    table("Against an earlier release", "Work", "Time", "Baseline / ours")
    matrices = "routes", "buses", "bus-route", "characters", "pigeons", "pigeons-in-300"
    for name, mode, eps in (
        *((name, "matrix", 0.01) for name in matrices),
        ("short", "discrete-matrix", 0),
        ("bus-shapes-degrees", "nearest-part-metres", EPS),
        ("bus-shapes", "nearest-part", EPS),
        ("pigeons", "tight", EPS),
        ("noisy-100000", "layered", layered.EPS),
        ("twins-100000", "layered", layered.EPS),
    ):
        ours, theirs = bench.race(name, mode, eps, bench.baseline)
        row(f"`{name}`, {mode}", duration(ours), ratio(theirs, ours))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "fleet.csv"
        reading.write(reading.walks(FLEET_ROWS, reading.SHIPS), file)
        ours, theirs = bench.race("routes", "file", file, bench.baseline)
    row(f"Reading {FLEET_ROWS:,} rows of a fleet", duration(ours), ratio(theirs, ours))
