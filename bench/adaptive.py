"""The tables for the default method."""

from bench import corpus
from bench.timing import Bench, duration, ratio, row, table

RACED = (
    "pigeons",
    "routes",
    "coasts",
    "noisy-100000",
    "twins-100000",
    "dwell-100000",
    "scribble-10000",
    "shuttle-10000",
    "tangles-1000",
)


def agreement(bench: Bench) -> None:
    pairs = 0
    for name in corpus.names():
        for eps in (0.01, 1e-9):
            pairs += len(bench.checked(name, "distance", eps).lines)
    print(f"\nAll {pairs} intervals, at eps = 0.01 and 1e-9, agree with the known distances.")


def distance(bench: Bench) -> None:
    table("Distance", "Workload", "eps = 0.01", "Peer / ours", "eps = 1e-9", "Peer / ours")
    for name in RACED:
        cells = []
        for eps in (0.01, 1e-9):
            ours, theirs = bench.race(name, "distance", eps)
            cells += [duration(ours), ratio(theirs, ours)]
        row(f"`{name}`", *cells)


def growth(bench: Bench) -> None:
    table("A million vertices a curve, with the matching", "Family", "Time", "Peak memory")
    for family in corpus.PACKED_FAMILIES:
        large = bench.checked(f"{family}-1000000", "matching", 0.01, warm=False)
        row(f"`{family}`", duration(large.seconds), f"{large.peak_bytes / 1e6:.0f} MB")
