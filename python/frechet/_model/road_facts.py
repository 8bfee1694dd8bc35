"""What is known of some roads besides their lines, as the library's `NetworkOptions` has it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frechet._types import Indices

BOTH, FORWARD, BACKWARD = range(3)


class RoadFacts(NamedTuple):
    """Each is empty if it is not known."""

    # One of the three above for each road, or one for all.
    directions: NDArray[np.uint8]
    # Each road's source and then its target.
    nodes: Indices
    names: list[str]

    @classmethod
    def unknown(cls) -> "RoadFacts":
        return cls(np.empty(0, np.uint8), np.empty(0, np.int64), [])
