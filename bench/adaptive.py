"""The tables for the default method."""

from functools import partial
from statistics import median

import numpy as np
from matplotlib.figure import Figure

from bench import corpus
from bench.timing import Bench, duration, figure, in_turns, ratio, row, run, table

RACED = (
    "pigeons",
    "routes",
    "buses",
    "bus-route",
    "characters",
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
    columns = "eps = 0.01", "Peer / ours", "eps = 1e-9", "Peer / ours", "Reading alone"
    table("Distance", "Workload", *columns)
    leads = []
    for name in RACED:
        seeds = range(1, 11 if name.startswith("tangles") else 2)
        cells, lead = [], []
        for eps in (0.01, 1e-9):
            races = [bench.race(name, "distance", eps, bench.peer, seed) for seed in seeds]
            ratios = [theirs / ours for ours, theirs in races if theirs]
            lead += [median(ratios)] if ratios else []
            cells.append(duration(median(ours for ours, _ in races)))
            cells.append(ratio(median(ratios) if ratios else None, 1))
        row(f"`{name}`", *cells, duration(run(bench.ours, bench.folder(name), "read", 0).seconds))
        leads.append(lead)
    if bench.peer:
        plot_leads(leads, bench)


def plot_leads(leads: list[list[float]], bench: Bench) -> None:
    plot = Figure(figsize=(8, 5), layout="constrained")
    axes = plot.subplots()
    for side, label in enumerate(("eps = 0.01", "eps = 1e-9")):
        values = np.array(leads)[:, side]
        bars = axes.barh(np.arange(len(RACED)) + 0.4 * side, values - 1, 0.38, left=1, label=label)
        axes.bar_label(bars, [figure(value) for value in values], padding=3, fontsize=8)
    axes.set_yticks(np.arange(len(RACED)) + 0.2, RACED)
    axes.set(xscale="log", xlabel="times as fast as the Bringmann-Künnemann-Nusser decider")
    axes.margins(x=0.1)
    axes.invert_yaxis()
    axes.legend()
    plot.savefig(bench.build / "speed.png", dpi=100)
    print(f"\nThe plot is {bench.build / 'speed.png'}.")


def within(bench: Bench) -> None:
    factors = 0.5, 0.99, 1.01, 2
    table(
        "Decisions: our time a pair, and peer / ours", "Workload", *(f"r = {k} d" for k in factors)
    )
    radii = bench.build / "radii.txt"
    for name in ("pigeons", "routes", "coasts"):
        known = np.array(corpus.expected(name))
        cells = []
        for factor in factors:
            np.savetxt(radii, factor * known[:, 1])
            answers = np.array(run(bench.ours, bench.folder(name), "within", radii).lines) == "1"
            if (answers != (factor > 1))[known[:, 0] > 0].any():
                raise SystemExit(f"{name}: a wrong decision at {factor} times the distance")
            ours, theirs = bench.race(name, "within", radii, bench.peer)
            cells.append(f"{duration(ours / len(known))}, {ratio(theirs, ours)}")
        row(f"`{name}`", *cells)


def growth(bench: Bench) -> None:
    columns = "Distance", "Over 100,000", "Matching", "Over 100,000", "Bytes a vertex", "Process"
    table("A million vertices a curve", "Family", *columns)
    for family in corpus.PACKED_FAMILIES:
        names = f"{family}-100000", f"{family}-1000000"
        cells = []
        for mode in ("distance", "matching"):
            small, large = in_turns([partial(bench.checked, name, mode, 0.01) for name in names])
            cells += [duration(large), f"{large / small:.1f}"]
        cold = bench.checked(names[1], "matching", 0.01, warm=False)
        row(
            f"`{family}`", *cells, figure(cold.added_bytes / 2e6), f"{cold.peak_bytes / 1e6:.0f} MB"
        )


def vectors(bench: Bench) -> None:
    table("Time over that with the widest vectors", "Workload", "AVX2", "Portable")
    settings = [["env", f"FRECHET_SIMD={name}", *bench.ours] for name in ("avx2", "portable")]
    others = [("pigeons-degrees", "metres"), ("pigeons", "discrete"), ("short", "discrete-matrix")]
    for name, mode in [(name, "distance") for name in RACED[:8]] + others:
        runs = [
            partial(run, one, bench.folder(name), mode, 0.01) for one in (bench.ours, *settings)
        ]
        widest, *narrower = in_turns([*runs])
        label = f"`{name}`" + ("" if mode == "distance" else f", {mode}")
        row(label, *(ratio(seconds, widest) for seconds in narrower))


def dimensions(bench: Bench) -> None:
    spaces = 3, 10, 100
    table("Time over that in the plane", "Workload", *(f"Dimension {d}" for d in spaces))
    for name in ("pigeons", "routes", "noisy-100000"):
        folders = [bench.folder(name), *(bench.folder(f"{name}-in-{d}") for d in spaces)]
        runs = [partial(run, bench.ours, folder, "distance", 0.01) for folder in folders]
        if any(corpus.misses(one().intervals(), corpus.expected(name)) for one in runs):
            raise SystemExit(f"{name}: a wrong interval in a larger space")
        plane, *others = in_turns([*runs])
        row(f"`{name}`", *(ratio(other, plane) for other in others))


def second_thread(bench: Bench) -> None:
    table("Preparing two curves of a million vertices side by side", "Family", "One / two threads")
    for family in corpus.PACKED_FAMILIES:
        runs = [
            partial(bench.checked, f"{family}-1000000", mode, 0.01)
            for mode in ("distance", "views")
        ]
        one, two = in_turns([*runs])
        row(f"`{family}`", f"{one / two:.2f}")
