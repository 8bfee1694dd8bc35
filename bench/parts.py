"""The tables for the parts of curves. All times are of Python calls, with preparation."""

import csv
from collections.abc import Callable
from functools import partial

import numpy as np

import frechet
from bench import corpus
from bench.part_checks import sampled_total, shared_total, slack_share
from bench.timing import Bench, duration, figure, ratio, row, table, timed
from bench.workloads import Curve, Pair, bus_pairs

# For each family, a radius that cuts it into many stretches.
RADII = {"noisy": 10, "twins": 19.9, "dwell": 18, "scribble": 48, "shuttle": 200}
Call = Callable[[Curve, Curve], object]


def pairs_of(bench: Bench, name: str, most: int = 250) -> list[Pair]:
    if name == "buses":
        return bus_pairs()
    curves = bench.curves(name)
    with (bench.folder(name) / "pairs.csv").open() as file:
        pairs = [(curves[int(one["a"])], curves[int(one["b"])]) for one in csv.DictReader(file)]
    return pairs[:: -(-len(pairs) // most)]


def seconds(call: Call, pairs: list[Pair]) -> float:
    def run() -> None:
        for a, b in pairs:
            call(a, b)

    return timed(run)[0]


def pieces(bench: Bench) -> None:
    title = "A piece of 1,000 vertices in a trace of a million, over the time to prepare the trace"
    table(title, "Trace", "Preparing", "Partial", "Discrete partial", "Passes at 1.5 d", "Count")
    random = np.random.default_rng(1)
    heading, turn = random.normal(0, 0.2, 10**6).cumsum(), np.arange(10**6) / 200
    paths = {
        "A road": bench.curves("noisy-1000000")[0],
        "A random ramble": 5 * np.column_stack([np.cos(heading), np.sin(heading)]).cumsum(axis=0),
        "800 laps": np.column_stack([500 * np.cos(turn), 300 * np.sin(turn)]),
    }
    for name, path in paths.items():
        pair = path[700_000:701_000], path + random.normal(0, 3, path.shape)
        # The end points settle this one, so it only prepares.
        preparing = seconds(partial(frechet.within, r=0), [pair])
        passes = partial(frechet.passes, r=1.5 * frechet.distance(*pair, partial=True))
        calls: list[Call] = [
            partial(frechet.distance, partial=True, discrete=one) for one in (False, True)
        ]
        calls.append(passes)
        ratios = [ratio(seconds(call, [pair]), preparing) for call in calls]
        row(name, duration(preparing), *ratios, len(passes(*pair)))


def rings(bench: Bench) -> None:
    table(
        "`coasts`, one of each pair from three other starts, over the aligned pair",
        "Options",
        "Median",
        "Worst",
    )
    names = "`closed`", "And `either_direction`", "The same, with one reversed"
    ratios: dict[str, list[float]] = {name: [] for name in names}
    for a, b in pairs_of(bench, "coasts"):
        aligned = timed(partial(frechet.distance, a, b), 0.05)[0]
        for share in (0.13, 0.5, 0.81):
            turned = np.roll(b[:-1], int(share * len(b)), axis=0)
            for name, found in ratios.items():
                other = turned[::-1].copy() if name == names[2] else turned
                call = partial(
                    frechet.distance, a, other, closed=True, either_direction=name != names[0]
                )
                found.append(timed(call, 0.05)[0] / aligned)
    for name, found in ratios.items():
        row(name, figure(float(np.median(found))), figure(max(found)))


def diffs(bench: Bench) -> None:
    columns = (
        "Total / sampled",
        "Least",
        "Pairs under 0.98",
        "Pairs that agree",
        "Their time / `distance`",
    )
    table("`diff` against a search over samples r / 10 apart", "Workload", "r", *columns)
    for name, radii in (("buses", (25, 50, 100)), ("pigeons", (25, 100, 400, 800))):
        pairs = pairs_of(bench, name, 110)
        for r in radii:
            totals = np.array(
                [(shared_total(a, b, r), sampled_total(a, b, r, r / 10)) for a, b in pairs]
            )
            shares = np.divide(*totals[totals[:, 1] > 0].T)
            agree = [pair for pair in pairs if min(frechet.diff(*pair, r).share) > 0.8]
            calls = partial(frechet.diff, r=r), frechet.distance
            times = ratio(*(seconds(call, agree) for call in calls)) if agree else ""
            quality = f"{np.divide(*totals.sum(axis=0)):.3f}", f"{shares.min():.3f}"
            row(
                f"`{name}`",
                f"{r} m",
                *quality,
                f"{(shares < 0.98).sum()} of {len(pairs)}",
                len(agree),
                times,
            )


def tight(bench: Bench) -> None:
    table("Tight matchings", "Workload", "Slack windows", "Without `tight`", "Time / without")
    for name in ("pigeons", "buses", "coasts", "drifters", "routes"):
        pairs = pairs_of(bench, name)
        slack = (f"{slack_share(pairs, 5000 // len(pairs), one):.2%}" for one in (True, False))
        times = (seconds(partial(frechet.matching, tight=one), pairs) for one in (True, False))
        row(f"`{name}`", *slack, ratio(*times))


def growth(bench: Bench) -> None:
    title = "At 100,000 vertices: the time over that of `distance`, and the growth from 10,000"
    names = "Partial", "Passes", "Closed", "Either way", "Diff", "Quick matching", "Tight matching"
    table(title, "Family", *names, "Stretches")
    for family in corpus.PACKED_FAMILIES:
        times = []
        for size in (10_000, 100_000):
            road, trace = bench.curves(f"{family}-{size}")
            whole, half = [(road, trace)], [(trace[size // 4 : 3 * size // 4], road)]
            r = 1.5 * frechet.distance(road, trace)
            times.append(
                [
                    seconds(partial(frechet.distance, partial=True), half),
                    seconds(partial(frechet.passes, r=r), half),
                    seconds(partial(frechet.distance, closed=True), whole),
                    seconds(partial(frechet.distance, either_direction=True), whole),
                    seconds(partial(frechet.diff, r=RADII[family]), whole),
                    seconds(partial(frechet.matching, tight=False), whole),
                    seconds(frechet.matching, whole),
                ]
            )
        plain = seconds(frechet.distance, whole)
        cells = (
            f"{ratio(large, plain)} ({ratio(large, small)}×)"
            for small, large in zip(*times, strict=True)
        )
        row(f"`{family}`", *cells, f"{len(frechet.diff(road, trace, RADII[family]).same):,}")
