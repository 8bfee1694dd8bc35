"""Clusters noisy GPS traces by the road that they took."""

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import fcluster, linkage

import frechet

random = np.random.default_rng(1)


def trace(detour: float) -> NDArray[np.float64]:
    """Longitude and latitude on a 7 km trip, with 10 m of noise and an uneven pace."""
    along = np.sort(np.concatenate([[0, 1], random.random(random.integers(100, 400))]))
    road = np.column_stack([13.35 + 0.1 * along, 52.5 + detour * np.sin(np.pi * along)])
    return random.normal(road, 1e-4, road.shape)


traces = [trace(detour) for _ in range(8) for detour in (-0.005, 0, 0.005)]
metres = frechet.pdist(traces, geo=True)
clusters = fcluster(linkage(metres, "complete"), 200, "distance")

for cluster in np.unique(clusters):
    print(f"cluster {cluster}: traces", *np.flatnonzero(clusters == cluster))
