"""The tables for matrices, search and the cost of a call, all through the Python package."""

import timeit
from functools import partial
from typing import Any

import numpy as np

import frechet
from bench.timing import ROUNDS, Bench, duration, ratio, row, table, timed
from bench.workloads import Curve

ROADS, TRIPS_A_ROAD, QUERIES = 5000, 4, 20


def cores(bench: Bench) -> None:
    flights = bench.curves("pigeons")
    table("The matrix of all 96 `pigeons` flights", "Distance", "One core", "One / two cores")
    for name, discrete in (("eps = 0.001", False), ("discrete", True)):
        work = partial(frechet.pdist, flights, discrete=discrete)
        rounds = [[timed(partial(work, threads=k))[0] for k in (1, 2)] for _ in range(ROUNDS)]
        one, two = np.min(rounds, axis=0)
        row(name, duration(one), f"{one / two:.2f}")


def call(_: Bench) -> None:
    pairs = np.random.default_rng(1).normal(size=(200, 2, 10, 2)).cumsum(axis=2)
    calls = [partial(frechet.distance, a, b) for a, b in pairs]
    seconds = [min(timeit.repeat(one, number=100)) / 100 for one in calls]
    print(
        f"\nA call on two random walks of 10 vertices takes {duration(float(np.mean(seconds)))} on"
        f" average, and {duration(float(np.quantile(seconds, 0.95)))} at the 95th percentile."
    )


def road(random: np.random.Generator) -> Curve:
    """Steps of 50 m that seldom turn much, from anywhere in a town 20 km wide."""
    turns = random.normal(0, 0.05, 200) + (random.random(200) < 0.05) * random.normal(0, 1.2, 200)
    headings = (random.uniform(0, 2 * np.pi) + turns.cumsum())[: random.integers(50, 200)]
    steps = 50 * np.column_stack([np.cos(headings), np.sin(headings)])
    return np.asarray(random.uniform(0, 20_000, 2) + steps.cumsum(axis=0))


def search(_: Bench) -> None:
    random = np.random.default_rng(1)
    roads = [road(random) for _ in range(ROADS)]
    trips = [random.normal(one, 8, one.shape) for one in roads for _ in range(TRIPS_A_ROAD)]
    queries = roads[:QUERIES]
    building, index = timed(lambda: frechet.Index(trips))
    brute, exact = timed(lambda: frechet.cdist(queries, trips, threads=1))
    title = f"Search in {len(trips):,} road-like curves, indexed in {duration(building)}"
    table(title, "Query", "Answers", "Time", "A distance to each / query")
    nearest = np.sort(exact)

    def ask_all(radius: float, count: int) -> list[Any]:
        return [index.nearest(q, count) if count else index.within(q, radius) for q in queries]

    for radius, count in ((100, 0), (0, 4), (0, 10)):
        name = f"The {count} nearest" if count else f"Within {radius} m"
        seconds, found = timed(partial(ask_all, radius, count))
        for indices, distances, best in zip(found, exact, nearest, strict=True):
            expected = best[:count] if count else best[best <= radius]
            np.testing.assert_allclose(np.sort(distances[indices]), expected, rtol=1e-3)
        row(
            name,
            f"{np.mean([*map(len, found)]):g}",
            duration(seconds / QUERIES),
            ratio(brute, seconds),
        )
