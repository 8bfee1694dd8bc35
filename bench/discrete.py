"""The tables for the discrete distance."""

import math
from functools import partial

from bench.timing import Bench, duration, in_turns, ratio, row, run, table
from bench.workloads import WIDE_FAMILIES


def discrete(bench: Bench) -> None:
    peers = [str(bench.build / "bench" / "frechet-discrete-peers")]
    commands = {"discrete": bench.ours, "boost": peers, "geos": peers}
    folder = bench.folder("pigeons")
    rounds = [
        {mode: run(command, folder, mode, 0) for mode, command in commands.items()}
        for _ in range(2)
    ]
    best = {mode: min(runs[mode].seconds for runs in rounds) for mode in commands}
    table("The discrete distance on `pigeons`", "Peer", "Its time", "Peer / ours", "Same value")
    for mode, name in (("geos", "GEOS"), ("boost", "Boost.Geometry")):
        pairs = list(
            zip(rounds[0]["discrete"].intervals(), rounds[0][mode].intervals(), strict=True)
        )
        same = sum(math.isclose(ours[0], theirs[0], rel_tol=1e-13) for ours, theirs in pairs)
        row(
            name,
            duration(best[mode]),
            ratio(best[mode], best["discrete"]),
            f"{same} of {len(pairs)}",
        )
    table("At 100,000 by 100,000 vertices", "Family", "Time", "Peak memory")
    for family in ("noisy", "dwell", "shuttle", "tangles"):
        result = run(bench.ours, bench.folder(f"{family}-100000"), "discrete", 0, warm=False)
        row(f"`{family}`", duration(result.seconds), f"{result.peak_bytes / 1e6:.0f} MB")


def growth(bench: Bench) -> None:
    table("Discrete, with much of the table in reach", "Family", "100,000 vertices", "Over 10,000")
    for family in WIDE_FAMILIES:
        folders = [bench.folder(f"{family}-{size}") for size in (10_000, 100_000)]
        small, large = in_turns([partial(run, bench.ours, one, "discrete", 0) for one in folders])
        row(f"`{family}`", duration(large), ratio(large, small))


def short_curves(bench: Bench) -> None:
    table("The discrete matrix of `short`", "Time", "Peer / ours")
    ours, theirs = bench.race("short", "discrete-matrix", 0, bench.matrix_peer)
    row(duration(ours), ratio(theirs, ours))
