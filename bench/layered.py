"""The tables and the plot for the paper's method."""

import numpy as np
from matplotlib.figure import Figure

from bench import corpus
from bench.timing import Bench, duration, figure, ratio, row, run, table

EPS = 0.25
SIZES = (1000, 3000, 10_000, 30_000, 100_000)
# Beyond these the quadratic algorithm takes minutes, and is extrapolated.
QUADRATIC_SIZES = (1000, 2000, 4000)
METHODS = {"quadratic": QUADRATIC_SIZES, "layered": SIZES, "distance": SIZES}
LABELS = {"quadratic": "quadratic", "layered": "layered", "distance": "adaptive"}


def agreement(bench: Bench) -> None:
    families = [
        f"{name}-{n}" for name in (*corpus.PACKED_FAMILIES, "tangles") for n in (1000, 10000)
    ]
    names = ["pigeons", "coasts", "drifters", *families]
    pairs = sum(len(bench.checked(name, "layered", 0.1).lines) for name in names)
    print(f"\nAll {pairs} layered intervals, at eps = 0.1, agree with the known distances.")


def oracles(bench: Bench) -> None:
    table(f"The two oracles at eps = {EPS}", "Workload", "Chords", "Grids / chords")
    for name in ("drifters", "coasts", "noisy-10000", "shuttle-10000", "tangles-1000"):
        chords, grids = (bench.checked(name, mode, EPS).seconds for mode in ("layered", "grids"))
        row(f"`{name}`", duration(chords), ratio(grids, chords))


def exponent(sizes: tuple[int, ...], seconds: list[float]) -> float:
    """The slope on a log-log plot, over the three largest sizes."""
    return float(np.polyfit(np.log(sizes[-3:]), np.log(seconds[-3:]), 1)[0])


def scaling(bench: Bench) -> None:
    columns = ("Time", "Peak memory", "Quadratic / layered", "Fitted exponent")
    table(f"The layered method at {SIZES[-1]:,} vertices and eps = {EPS}", "Family", *columns)
    plot = Figure(figsize=(13, 3.6), layout="constrained")
    panels = plot.subplots(1, len(corpus.PACKED_FAMILIES), sharey=True)
    for family, panel in zip(corpus.PACKED_FAMILIES, panels, strict=True):
        seconds = {}
        for mode, sizes in METHODS.items():
            folders = [bench.folder(f"{family}-{size}") for size in sizes]
            seconds[mode] = [run(bench.ours, folder, mode, EPS).seconds for folder in folders]
            label = f"{LABELS[mode]}, $n^{{{exponent(sizes, seconds[mode]):.2f}}}$"
            panel.loglog(sizes, seconds[mode], "o-", markersize=4, label=label)
        quadratic = seconds["quadratic"][-1] * (SIZES[-1] / QUADRATIC_SIZES[-1]) ** 2
        ends = [seconds["quadratic"][-1], quadratic]
        panel.loglog([QUADRATIC_SIZES[-1], SIZES[-1]], ends, ":", color="C0", label="extrapolated")
        panel.set(title=family, xlabel="vertices a curve", ylim=(1e-6, 1e7))
        panel.legend(fontsize=8, loc="upper left")
        largest = bench.checked(f"{family}-{SIZES[-1]}", "layered", EPS, warm=False)
        row(
            f"`{family}`",
            duration(largest.seconds),
            f"{largest.peak_bytes / 1e6:.0f} MB",
            ratio(quadratic, largest.seconds),
            figure(exponent(SIZES, seconds["layered"])),
        )
    panels[0].set_ylabel("seconds")
    plot.savefig(bench.build / "layered.png", dpi=110)
    print(f"\nThe plot is {bench.build / 'layered.png'}.")
