"""What metres and the discrete distance cost, and the gain over an earlier release."""

from functools import partial

from bench import layered
from bench.timing import Bench, duration, in_turns, ratio, row, run, table

EPS = 0.001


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
    for name, mode, eps in (
        ("buses", "matrix", EPS),
        ("characters", "matrix", EPS),
        ("pigeons", "matrix", EPS),
        ("short", "discrete-matrix", 0),
        ("noisy-10000", "layered", layered.EPS),
        ("drifters", "layered", layered.EPS),
    ):
        ours, theirs = bench.race(name, mode, eps, bench.baseline)
        row(f"`{name}`, {mode}", duration(ours), ratio(theirs, ours))
