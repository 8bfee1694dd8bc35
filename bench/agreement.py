"""What groups are held against: plain methods on the whole matrix, and known classes."""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]


def best_medoids(matrix: Matrix, count: int, starts: int = 10) -> float:
    """The least mean distance that swapping one medoid at a time reaches, from random starts."""
    random, costs = np.random.default_rng(1), []
    for _ in range(starts):
        chosen, before = random.permutation(len(matrix))[:count], np.inf
        while (cost := matrix[chosen].min(axis=0).mean()) < before:
            before = cost
            for place in range(count):
                rest = matrix[np.delete(chosen, place)].min(axis=0, initial=np.inf)
                chosen[place] = np.minimum(matrix, rest).mean(axis=1).argmin()
        costs.append(float(cost))
    return min(costs)


def farthest_first(matrix: Matrix, count: int) -> float:
    """The largest distance, from the first curve on."""
    nearest = matrix[0]
    for _ in range(count - 1):
        nearest = np.minimum(nearest, matrix[nearest.argmax()])
    return float(nearest.max())


def greedy_cover(matrix: Matrix, radius: float) -> int:
    """The number of groups, if each centre is the curve that has the most others left near it."""
    near, count = matrix <= radius, 0
    while near.size:
        near, count = near[:, ~near[near.sum(axis=1).argmax()]], count + 1
    return count


def agreement(labels: Sequence[Hashable], classes: Sequence[Hashable]) -> tuple[float, float]:
    """The share of curves in their group's commonest class, and the adjusted Rand index."""
    group, kind = (
        np.unique(list(map(str, one)), return_inverse=True)[1] for one in (labels, classes)
    )
    counts = np.zeros((group.max() + 1, kind.max() + 1))
    np.add.at(counts, (group, kind), 1)
    both, grouped, alike, every = (
        np.sum(n * (n - 1) / 2) for n in (counts, counts.sum(1), counts.sum(0), counts.sum())
    )
    chance = grouped * alike / every
    index = (both - chance) / ((grouped + alike) / 2 - chance)
    return float(counts.max(axis=1).sum() / len(labels)), float(index)
