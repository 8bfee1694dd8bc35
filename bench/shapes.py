"""The tables of `align` and of the mean distance."""

import importlib
import itertools
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

import frechet
from bench import corpus, workloads
from bench.timing import Bench, duration, figure, ratio, row, table, timed
from bench.workloads import Curve, Pair

MOTIONS: tuple[Any, ...] = "translation", "rigid", "similarity"


def lengths_along(curve: Curve) -> Curve:
    return np.append(0, np.linalg.norm(np.diff(curve, axis=0), axis=1).cumsum())


def evenly(curve: Curve, count: int) -> Curve:
    along = lengths_along(curve)
    places = np.linspace(0, along[-1], count)
    return np.column_stack([np.interp(places, along, axis) for axis in curve.T])


def as_complex(curve: Curve) -> NDArray[np.complex128]:
    return np.asarray(curve @ np.array([1, 1j]))


def as_real(points: NDArray[np.complex128]) -> Curve:
    return np.column_stack([points.real, points.imag])


def procrustes(a: Curve, b: Curve, by: str) -> Curve:
    """b after the least-squares fit of 64 even points of each."""
    target, source = (as_complex(evenly(curve, 64)) for curve in (a, b))
    product = np.vdot(source - source.mean(), target - target.mean())
    factors = {"rigid": product / abs(product), "similarity": product / (64 * source.var())}
    return as_real((as_complex(b) - source.mean()) * factors.get(by, 1) + target.mean())


def sample(curves: list[Curve], count: int) -> list[Pair]:
    pairs = list(itertools.combinations(curves, 2))
    return [pairs[k] for k in np.random.default_rng(1).permutation(len(pairs))[:count]]


def alignment(bench: Bench) -> None:
    pairs = sample(bench.curves("characters"), 1000)
    columns = "Time a pair", "Over `distance`", "Pairs over 100", "Median over Procrustes", "Worst"
    table("`align` on 1,000 pairs of `characters`, from Python", "Motion", *columns)
    for names in ([], ["either_direction"], ["discrete"], ["closed"]):
        options: dict[str, Any] = dict.fromkeys(names, True)
        plain = times_of(partial(frechet.distance, **options), pairs)
        for by in MOTIONS:
            align: Any = partial(frechet.align, by=by, **options)
            own = times_of(align, pairs)
            shares = [
                align(a, b).distance / frechet.distance(a, procrustes(a, b, by), **options)
                for a, b in pairs
            ]
            row(
                ", ".join([by, *options]),
                duration(own.mean()),
                ratio(own.sum(), plain.sum()),
                f"{np.mean(own > 100 * plain):.0%}",
                *(f"{share:.3f}" for share in (np.median(shares), max(shares))),
            )


def times_of(measure: Callable[[Curve, Curve], object], pairs: list[Pair]) -> Curve:
    """The best of three rounds for each pair. Repeats in a row would train the processor on it."""
    rounds = [[timed(partial(measure, *pair), 0)[0] for pair in pairs] for _ in range(3)]
    return np.asarray(np.min(rounds, axis=0))


def letter_accuracies(templates_each: int) -> dict[str, float]:
    """Of the nearest template, for the other strokes after a random turn, scale and shift."""
    strokes = frechet.read(corpus.CORPUS / "data" / "characters.csv")
    names = np.array([name[0] for name in strokes.ids])
    is_template = np.array(
        [np.sum(names[:k] == name) < templates_each for k, name in enumerate(names)]
    )
    templates = [np.asarray(one) for one in itertools.compress(strokes, is_template)]
    random = np.random.default_rng(1)

    def disguised(stroke: Curve) -> Curve:
        turn = np.exp(1j * random.uniform(-np.pi, np.pi))
        return as_real(
            as_complex(stroke) * turn * 2 ** random.uniform(-1, 1) + random.normal(0, 100)
        )

    queries = [disguised(one) for one in itertools.compress(strokes, ~is_template)]
    found: dict[str, Any] = {
        "As they lie": frechet.cdist(queries, templates),
        "Procrustes, by its own residual": residuals(queries, templates),
        "Procrustes, then `distance`": [
            frechet.paired([procrustes(one, other, "similarity") for other in templates], one)
            for one in queries
        ],
        "`align`": frechet.cdist(queries, templates, align="similarity"),
    }
    truth, guesses = names[~is_template], names[is_template]
    return {
        way: float(np.mean(guesses[np.argmin(one, axis=1)] == truth)) for way, one in found.items()
    }


def residuals(queries: list[Curve], templates: list[Curve]) -> Curve:
    """The share of each query's spread that the Procrustes fit of each template leaves."""
    left, right = (
        np.array([as_complex(evenly(one, 64)) for one in side]) for side in (queries, templates)
    )
    left, right = (
        (side - side.mean(1, keepdims=True)) / side.std(1, keepdims=True) for side in (left, right)
    )
    return np.asarray(1 - abs(left @ right.conj().T / 64) ** 2)


def letters(_: Bench) -> None:
    counts = 1, 2, 5, 10
    columns = (f"{count} a letter" for count in counts)
    table("Turned and scaled `characters` that the nearest template recognises", "Way", *columns)
    found = [letter_accuracies(count) for count in counts]
    for way in found[0]:
        row(way, *(f"{one[way]:.1%}" for one in found))


def plain_mean(a: Curve, b: Curve, steps: int) -> float:
    """Time warping on so many even steps in all, with the trapezoid rule, row by row."""
    lengths = [lengths_along(curve)[-1] for curve in (a, b)]
    counts = [int(steps * length / sum(lengths)) + 2 for length in lengths]
    (s, t), others = np.divide(lengths, np.subtract(counts, 1)), evenly(b, counts[1])
    costs, before = np.append(0, np.full(len(others) - 1, np.inf)), None
    for point in evenly(a, counts[0]):
        leashes = np.linalg.norm(others - point, axis=1)
        if before is not None:
            diagonal = costs[:-1] + (s + t) * (before[:-1] + leashes[1:]) / 2
            costs = np.minimum(costs + s * (before + leashes) / 2, np.append(np.inf, diagonal))
        along = np.append(0, (t * (leashes[:-1] + leashes[1:]) / 2).cumsum())
        costs, before = along + np.minimum.accumulate(costs - along), leashes
    return float(costs[-1] / sum(lengths))


def mean_accuracy(bench: Bench) -> None:
    columns = "Pairs", "Median over plain", "Least", "Most", "Most change with 4 times the vertices"
    table("The mean distance against plain time warping on 8,000 steps", "Workload", *columns)
    for name in ("pigeons", "routes", "characters", "buses", "drifters"):
        pairs = sample(bench.curves(name), 60)
        ours = np.array([frechet.mean_distance(a, b) for a, b in pairs])
        # The plain method is right only where the leash is several of its steps long.
        steps = np.array([lengths_along(a)[-1] + lengths_along(b)[-1] for a, b in pairs]) / 8000
        excess = (ours / [plain_mean(a, b, 8000) for a, b in pairs] - 1)[ours > 10 * steps]
        finer = [frechet.mean_distance(*map(quartered, pair)) for pair in pairs]
        shares = np.median(excess), excess.min(), excess.max(), abs(finer / ours - 1).max()
        row(f"`{name}`", len(excess), *(f"{share:.2%}" for share in shares))


def quartered(curve: Curve) -> Curve:
    places = np.arange(4 * len(curve) - 3) / 4
    return np.column_stack([np.interp(places, np.arange(len(curve)), axis) for axis in curve.T])


def against_time_warping(bench: Bench) -> None:
    names = "aeon.distances", "dtaidistance.dtw_ndim", "traj_dist_rs"
    aeon, dtai, rust = map(importlib.import_module, names)
    flights = bench.curves("pigeons")
    pairs = [(flights[i], flights[j]) for i, j in workloads.corpus_script().pigeons()[1]]
    by_channel = [(a.T.copy(), b.T.copy()) for a, b in pairs]
    peers = {
        "aeon": (aeon.dtw_distance, by_channel),
        "dtaidistance, with pruning": (partial(dtai.distance_fast, use_pruning=True), pairs),
        "traj-dist-rs": (lambda a, b: rust.dtw(a, b, "euclidean"), pairs),
    }
    table("Time warping of `pigeons`, on one thread", "Package", "Time a pair", "Lead")
    ours = times_of(frechet.mean_distance, pairs).mean()
    row("`mean_distance`", duration(ours), "")
    row(
        "With its gradient",
        duration(times_of(partial(frechet.mean_distance, gradient=True), pairs).mean()),
        "",
    )
    for name, (measure, given) in peers.items():
        theirs = times_of(measure, given).mean()
        row(name, duration(theirs), ratio(theirs, ours))


def mean_growth(bench: Bench) -> None:
    table("The mean distance of long curves", "Workload", "Vertices", "Time", "Over a tenth")
    drives = [corpus.drive(folder).fixes[:, 1:] for folder in corpus.drives()]
    tour = np.cumsum(np.concatenate([np.diff(one, axis=0) for one in drives]), axis=0)
    sizes = {
        "Real drives end to end, against every tenth fix": [
            (part, part[::10]) for part in (tour[: len(tour) // 10], tour)
        ]
    }
    for family in corpus.PACKED_FAMILIES:
        both = (bench.curves(f"{family}-{size}") for size in (10_000, 100_000))
        sizes[f"`{family}`"] = [(curves[0], curves[1]) for curves in both]
    for name, pairs in sizes.items():
        small, large = (timed(partial(frechet.mean_distance, *pair))[0] for pair in pairs)
        row(name, f"{sum(map(len, pairs[1])):,}", duration(large), figure(large / small))
