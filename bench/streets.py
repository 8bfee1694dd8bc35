"""A synthetic street network, and a second survey of it."""

import math
from typing import Any

import numpy as np
import shapely

BLOCK = 100.0
SHIFT = 3.0, 2.0
# A segment is within this of its copy, corners cut included.
RADIUS = 20.0


def streets(count: int, seed: int = 1) -> tuple[Any, Any]:
    """Bent segments of six vertices between the crossings of a rough grid, and their copies.

    Each copy is shifted, and has four to nine vertices at other places along its segment.
    """
    random = np.random.default_rng(seed)
    side = math.ceil(math.sqrt(count / 2)) + 1
    grid = np.stack(np.meshgrid(np.arange(side), np.arange(side)), axis=-1) * BLOCK
    grid = grid + random.uniform(-0.2, 0.2, grid.shape) * BLOCK
    starts = np.stack([grid[:-1, :-1]] * 2, axis=2).reshape(-1, 1, 2)[:count]
    ends = np.stack([grid[1:, :-1], grid[:-1, 1:]], axis=2).reshape(-1, 1, 2)[:count]
    vertices = starts + (ends - starts) * np.linspace(0, 1, 6)[:, None]
    vertices[:, 1:-1] += random.normal(0, 0.025 * BLOCK, (count, 4, 2))
    sizes, copies = random.integers(4, 10, count), np.empty(count, object)
    for size in np.unique(sizes):
        places = np.linspace(0, 5, size)
        edges = np.minimum(places.astype(int), 4)
        along, own = (places - edges)[:, None], vertices[sizes == size]
        resampled = own[:, edges] * (1 - along) + own[:, edges + 1] * along
        copies[sizes == size] = shapely.linestrings(resampled + SHIFT)
    return shapely.linestrings(vertices), copies
