"""The tables for simplification, beside Shapely's Douglas-Peucker."""

from functools import partial

import numpy as np
import shapely

import frechet
from bench import corpus
from bench.timing import Bench, duration, ratio, row, table, timed
from bench.workloads import Curve

# In each workload's own unit.
TOLERANCES = {
    "pigeons": (5, 25, 100),
    "buses": (5, 25, 100),
    "routes": (5e-5, 2.5e-4, 1e-3),
    "coasts": (0.02, 0.1, 0.5),
    "characters": (0.2, 1, 5),
}


def douglas_peucker(curve: Curve, tolerance: float) -> Curve:
    line = shapely.simplify(shapely.linestrings(curve), tolerance, preserve_topology=False)
    return np.asarray(shapely.get_coordinates(line))


def strays(curves: list[Curve], simple: list[Curve], tolerance: float) -> int:
    return sum(not frechet.within(a, b, tolerance) for a, b in zip(curves, simple, strict=True))


def fewest(bench: Bench) -> None:
    columns = "Tolerance", "Default", "Douglas-Peucker", "`fewest`", "Douglas-Peucker strays"
    table("The vertices kept", "Workload", *columns)
    for name, tolerances in TOLERANCES.items():
        curves = [curve for curve in bench.curves(name) if len(curve) > 1]
        for tolerance in tolerances:
            plain = [frechet.simplify(curve, tolerance) for curve in curves]
            theirs = [douglas_peucker(curve, tolerance) for curve in curves]
            ours = [frechet.simplify(curve, tolerance, fewest=True) for curve in curves]
            if strays(curves, ours, tolerance):
                raise SystemExit(f"{name}: `fewest` exceeds the tolerance {tolerance}")
            sizes = (f"{sum(map(len, kept)):,}" for kept in (plain, theirs, ours))
            astray = f"{strays(curves, theirs, tolerance)} of {len(curves)}"
            row(f"`{name}`", tolerance, *sizes, astray)


def growth(bench: Bench) -> None:
    columns = "`fewest` at 5", "Over a tenth", "`vertices=100`", "Over a tenth"
    table("A curve of a million vertices", "Family", *columns)
    for family in corpus.PACKED_FAMILIES:
        curves = [bench.curves(f"{family}-{size}")[1] for size in (100_000, 1_000_000)]
        cells = []
        for call in (
            partial(frechet.simplify, tolerance=5, fewest=True),
            partial(frechet.simplify, vertices=100),
        ):
            few, many = (timed(partial(call, curve))[0] for curve in curves)
            cells += [duration(many), ratio(many, few)]
        row(f"`{family}`", *cells)
