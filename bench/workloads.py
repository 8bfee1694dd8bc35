"""Workloads that the corpus has no script for, in its layout: K.npy curves and pairs.csv."""

import csv
import importlib.util
import itertools
import warnings
from collections.abc import Callable
from pathlib import Path
from types import ModuleType

import numpy as np
from numpy.typing import NDArray

import frechet
from bench import corpus

Curve = NDArray[np.float64]
Pair = tuple[Curve, Curve]
Workload = tuple[list[Curve], list[tuple[int, int]]]
BUSES = corpus.CORPUS / "data" / "buses"


def corpus_script() -> ModuleType:
    spec = importlib.util.spec_from_file_location("workloads", corpus.CORPUS / "workloads.py")
    if spec is None or spec.loader is None:
        raise SystemExit(corpus.MISSING)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def all_pairs(curves: list[Curve]) -> Workload:
    return curves, list(itertools.combinations(range(len(curves)), 2))


def in_washington(degrees: Curve) -> Curve:
    """As metres in a local plane."""
    return np.multiply(degrees - (-77, 38.9), (86_740, 111_010), dtype=np.float64)


def bus_feed() -> tuple[frechet.Curves, frechet.Curves]:
    """The trips and the shapes."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return frechet.read(BUSES / "positions.csv"), frechet.read(BUSES / "shapes.txt")


def bus_pairs() -> list[Pair]:
    """Each trip and its scheduled shape, in metres."""
    trips, shapes = bus_feed()
    with (BUSES / "expected.csv").open() as file:
        named = [(trips[row["trip"]], shapes[row["shape"]]) for row in csv.DictReader(file)]
    return [(in_washington(trip), in_washington(shape)) for trip, shape in named]


def trips_and_shapes(place: Callable[[Curve], Curve]) -> Workload:
    trips, shapes = bus_feed()
    curves = [place(curve) for curve in (*trips, *shapes)]
    return curves, list(itertools.product(range(len(trips)), range(len(trips), len(curves))))


def one_bus_route() -> Workload:
    trips = frechet.read(corpus.CORPUS / "data" / "more" / "d96-feed.csv")
    return all_pairs([in_washington(trip) for trip in trips])


def turned(workload: Workload, dimension: int) -> Workload:
    """Into a larger space, which keeps its distances."""
    turn = np.linalg.qr(np.random.default_rng(1).normal(size=(dimension, 2)))[0]
    return [curve @ turn.T for curve in workload[0]], workload[1]


def characters() -> Workload:
    return all_pairs(list(frechet.read(corpus.CORPUS / "data" / "characters.csv")))


def pigeons_in_degrees() -> Workload:
    files = sorted((corpus.CORPUS / "data" / "pigeons").glob("*.txt"))
    flights = [np.loadtxt(file, skiprows=1, usecols=(0, 1)) for file in files]
    return flights, corpus_script().pigeons()[1]


def short_walks() -> Workload:
    return all_pairs(list(np.random.default_rng(1).normal(size=(1000, 11, 2)).cumsum(axis=1)))


def line(t: Curve) -> Curve:
    return np.column_stack([1000 * t, np.zeros_like(t)])


def circle(turns: Curve) -> Curve:
    return np.column_stack([np.cos(2 * np.pi * turns), np.sin(2 * np.pi * turns)])


# Each keeps its shape as it gets more vertices, so a fixed share of the table is within reach.
def coil(t: Curve, _: np.random.Generator) -> Pair:
    return line(t), line(t) + 50 * np.sin(np.pi * t)[:, None] * circle(200 * t)


def retreats(t: Curve, _: np.random.Generator) -> Pair:
    return line(t), line(t + 0.1 * np.sin(np.pi * t) * np.sin(40 * np.pi * t))


def series(t: Curve, random: np.random.Generator) -> Pair:
    return line(t)[:, :1], line(t)[:, :1] + random.normal(0, 20, (len(t), 1))


def laps(t: Curve, random: np.random.Generator) -> Pair:
    first, second = (
        100 * circle(turns * t) + random.normal(0, 1, (len(t), 2)) for turns in (9, 10)
    )
    return first, second


NAMED: dict[str, Callable[[], Workload]] = {
    "buses": lambda: all_pairs([trip for trip, _ in bus_pairs()]),
    "bus-shapes": lambda: trips_and_shapes(in_washington),
    "bus-shapes-degrees": lambda: trips_and_shapes(np.asarray),
    "bus-route": one_bus_route,
    "characters": characters,
    "pigeons-degrees": pigeons_in_degrees,
    "short": short_walks,
}
WIDE_FAMILIES = {family.__name__: family for family in (coil, retreats, series, laps)}


def folder(name: str, cache: Path, seed: int = 1) -> Path:
    """The folder of one of these workloads or of the corpus's, written on first use."""
    place = cache / (name if seed == 1 else f"{name}-seed-{seed}")
    if not (place / "pairs.csv").exists():
        family, _, size = name.partition("-")
        planar, _, dimension = name.partition("-in-")
        if dimension:
            workload = turned(corpus_script().load(planar, seed), int(dimension))
        elif name in NAMED:
            workload = NAMED[name]()
        elif family in WIDE_FAMILIES:
            t = np.linspace(0, 1, int(size))
            workload = all_pairs([*WIDE_FAMILIES[family](t, np.random.default_rng(seed))])
        else:
            workload = corpus_script().load(name, seed)
        corpus_script().write(workload, place)
    return place
