"""The tables for groups and their centres, all through the Python package.

A peer is called as `PEER FOLDER mean|largest K,L` on a folder of N.npy curves. It prints its
seconds, and then the coordinates of each of K centres of at most L vertices, on a line each.
"""

import csv
import warnings
from functools import partial
from typing import Any, Literal

import numpy as np

import frechet
from bench import corpus
from bench.agreement import agreement, best_medoids, farthest_first, greedy_cover
from bench.collection import road
from bench.timing import (
    Bench,
    Run,
    afresh,
    duration,
    figure,
    metered,
    ratio,
    row,
    run,
    table,
    timed,
)
from bench.workloads import Curve

OBJECTIVES: tuple[Literal["mean", "largest"], ...] = "mean", "largest"
SEEDS = 5
TRIPS_A_ROUTE = 100


def cost_of(distances: Any, objective: str) -> float:
    return float(distances.mean() if objective == "mean" else distances.max())


def costs(bench: Bench) -> None:
    strokes = bench.curves("characters")
    columns = "K", "Objective", "Plain method", "Ours", "Ours / plain", "Over five seeds", "Time"
    table("K groups", "Curves", *columns)
    for name, curves, count in (
        ("`characters`", strokes, 20),
        ("`characters`", strokes, 8),
        ("`characters`", strokes, 40),
        ("Every other stroke", strokes[1::2], 20),
        ("`pigeons`", bench.curves("pigeons"), 4),
        ("`buses`", bench.curves("buses"), 8),
    ):
        matrix = frechet.cdist(curves, curves)
        for objective, method in zip(OBJECTIVES, (best_medoids, farthest_first), strict=True):
            call = partial(frechet.cluster, curves, count=count, objective=objective)
            runs = [timed(partial(call, seed=seed), 0) for seed in range(SEEDS)]
            ours = np.array([cost_of(found.distances, objective) for _, found in runs])
            plain = method(matrix, count)
            shares = ours / plain
            spread = f"{shares.min():.3f} to {shares.max():.3f}"
            values = f"{plain:.5g}", f"{ours[0]:.5g}", f"{shares[0]:.3f}"
            row(name, count, objective, *values, spread, duration(runs[0][0]))


def routes(_: Bench) -> None:
    data = corpus.CORPUS / "data"
    with warnings.catch_warnings(), (data / "buses" / "positions.csv").open() as file:
        warnings.simplefilter("ignore")
        strokes, buses = frechet.read(data / "characters.csv"), frechet.read(file.name)
        pigeons = frechet.read(data / "pigeons")
        fixes = {fix["trip_id_performed"]: fix for fix in csv.DictReader(file)}
    letters = [str(one)[0] for one in strokes.ids]
    birds = [str(one).split("_")[1] for one in pigeons.ids]
    lines = [fixes[str(one)]["route_id"] for one in buses.ids]
    ways = [(fixes[str(one)]["route_id"], fixes[str(one)]["direction_id"]) for one in buses.ids]
    columns = "Asked for", "Groups", "Greedy cover", "Largest four", "Purity", "Adjusted Rand"
    table("Agreement with known classes", "Classes", *columns)
    cases: list[tuple[str, frechet.Curves, list[Any], dict[str, Any]]] = [
        ("20 letters", strokes, letters, {"count": 20}),
        ("20 letters", strokes, letters, {"count": 20, "objective": "largest"}),
        ("20 letters", strokes, letters, {"radius": 20}),
        ("2 routes, each way", buses, ways, {"radius": 500}),
        ("2 routes, each way", buses, ways, {"radius": 2000}),
        ("2 routes, each way", buses, ways, {"count": 4}),
        ("2 routes", buses, lines, {"radius": 500, "either_direction": True}),
        ("2 routes", buses, lines, {"count": 2, "either_direction": True}),
        (f"{len(set(birds))} pigeons", pigeons, birds, {"radius": 700}),
    ]
    for name, curves, classes, wanted in cases:
        labels = frechet.cluster(curves, **wanted).labels
        sizes = np.bincount(labels)
        matrix = frechet.cdist(curves, curves, either_direction="either_direction" in wanted)
        cover = greedy_cover(matrix, wanted["radius"]) if "radius" in wanted else ""
        purity, index = agreement(labels.tolist(), classes)
        asked = ", ".join(f"`{key}={value!r}`" for key, value in wanted.items())
        largest = ", ".join(map(str, sizes[:4]))
        row(name, asked, len(sizes), cover, largest, f"{purity:.0%}", f"{index:.2f}")


def grouped(roads: int, wanted: dict[str, Any]) -> Run:
    """Its line has the number of groups, and their adjusted Rand index against the roads."""
    random = np.random.default_rng(1)
    courses = [road(random) for _ in range(roads)]
    taken = random.permutation(roads * TRIPS_A_ROUTE) % roads
    trips = [random.normal(courses[k], 8) for k in taken]
    seconds, added, found = metered(partial(frechet.cluster, trips, **wanted))
    index = agreement(found.labels.tolist(), taken.tolist())[1]
    return Run(seconds, [f"{len(found.centres):,}", f"{index:.3f}"], added_bytes=added)


def growth(_: Bench) -> None:
    columns = "Trips", "Groups", "Adjusted Rand", "Time", "Growth", "Added memory", "Growth"
    table(f"{TRIPS_A_ROUTE} noisy trips on each road", "Asked for", *columns)
    for way in ("radius", "count"):
        first = None
        for roads in (100, 1000):
            wanted = {way: 100 if way == "radius" else roads}
            rounds = [afresh(partial(grouped, roads, wanted)) for _ in range(2)]
            best = min(rounds, key=lambda one: one.seconds)
            first = first or best
            time = duration(best.seconds), ratio(best.seconds, first.seconds)
            memory = (
                f"{figure(best.added_bytes / 1e6)} MB",
                ratio(best.added_bytes, first.added_bytes),
            )
            row(f"`{way}={wanted[way]}`", f"{roads * TRIPS_A_ROUTE:,}", *best.lines, *time, *memory)


def scored(centres: list[Curve], curves: list[Curve], objective: str) -> float:
    return cost_of(frechet.cdist(centres, curves).min(axis=0), objective)


def race(bench: Bench) -> None:
    columns = "k, l", "Objective", "Our cost", "Peer's cost", "Our time", "Peer / ours"
    table("k centres of l vertices", "Workload", *columns)
    for name, count, vertices in (("pigeons", 4, 12), ("characters", 20, 12)):
        curves = bench.curves(name)
        for objective in reversed(OBJECTIVES):
            call = partial(frechet.cluster, count=count, vertices=vertices, objective=objective)
            seconds, found = timed(partial(call, curves), 3)
            ours, theirs, lead = scored(list(found.centres), curves, objective), "", "no peer"
            if bench.cluster_peer:
                peer = run(bench.cluster_peer, bench.folder(name), objective, f"{count},{vertices}")
                centres = [np.array(line.split(), float).reshape(-1, 2) for line in peer.lines]
                theirs, lead = (
                    f"{scored(centres, curves, objective):.4g}",
                    ratio(peer.seconds, seconds),
                )
            row(
                f"`{name}`",
                f"{count}, {vertices}",
                objective,
                f"{ours:.4g}",
                theirs,
                duration(seconds),
                lead,
            )
