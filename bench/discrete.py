"""The table for the discrete distance."""

import math

from bench.timing import Bench, duration, ratio, row, run, table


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
