"""The table of the Python package against what else PyPI offers."""

import importlib
import itertools
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

import frechet
from bench.timing import Bench, duration, ratio, row, table, timed

# The peers that take seconds a pair get a matrix of this many flights, and so do we beside them.
FEW = 4


@dataclass
class Peer:
    name: str
    pair: Callable[[Any, Any], float]
    # None for the discrete distance.
    eps: float | None
    flights: int = FEW
    threads: int = 1
    own_matrix: Callable[[list[Any]], Any] | None = None

    def matrix(self, curves: list[Any]) -> Any:
        if self.own_matrix:
            return self.own_matrix(curves)
        return np.array([self.pair(a, b) for a, b in itertools.combinations(curves, 2)])


def peers() -> list[Peer]:
    names = "shapely", "similaritymeasures", "curvesimilarities", "traj_dist_rs"
    shapely, measures, similarities, rust = map(importlib.import_module, names)

    def geos(a: Any, b: Any) -> float:
        return float(shapely.frechet_distance(shapely.LineString(a), shapely.LineString(b)))

    def rust_discrete(a: Any, b: Any) -> float:
        return float(rust.discret_frechet(a, b, "euclidean").distance)

    discrete = partial(rust.pdist, metric=rust.Metric.discret_frechet())
    continuous = partial(rust.pdist, metric=rust.Metric.frechet(), parallel=False)
    return [
        Peer("Shapely", geos, None),
        Peer("similaritymeasures", measures.frechet_dist, None),
        Peer("curvesimilarities", similarities.dfd, None, 24),
        Peer("traj-dist-rs", rust_discrete, None, 96, 1, partial(discrete, parallel=False)),
        Peer("traj-dist-rs", rust_discrete, None, 96, 2, discrete),
        Peer("curvesimilarities", partial(similarities.fd, rel_tol=1e-3), 1e-3),
        Peer("traj-dist-rs", rust.frechet, 0, own_matrix=continuous),
    ]


def against_pypi(bench: Bench) -> None:
    flights = bench.curves("pigeons")
    columns = "Distance", "Threads", "One pair", "Flights", "Its time", "Matrix", "Same value"
    table("Python peers on `pigeons`: their time over ours", "Peer", *columns)
    for peer in peers():
        options: dict[str, Any] = {"discrete": True} if peer.eps is None else {"eps": peer.eps}
        curves = flights[: peer.flights]
        peer.pair(flights[0][:9], flights[1][:9])  # Some compile themselves on first use.
        their_pair, _ = timed(partial(peer.pair, *flights[:2]))
        our_pair, _ = timed(partial(frechet.distance, *flights[:2], **options))
        their_time, theirs = timed(partial(peer.matrix, curves))
        our_time, ours = timed(partial(frechet.pdist, curves, threads=peer.threads, **options))
        same = np.isclose(ours, theirs, rtol=2 * (peer.eps or 1e-9))
        row(
            peer.name,
            "discrete" if peer.eps is None else f"eps = {peer.eps}",
            peer.threads,
            ratio(their_pair, our_pair),
            peer.flights,
            duration(their_time),
            ratio(their_time, our_time),
            f"{same.sum():,} of {same.size:,}",
        )
