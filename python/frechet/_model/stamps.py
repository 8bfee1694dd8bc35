"""The times and the source rows of the vertices of many curves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from frechet._types import Floats, Indices, SourceRows


class Stamps(NamedTuple):
    times: Floats
    rows: SourceRows
    # For each curve, where it starts in each of the two. -1 if it has none.
    starts: Indices

    @classmethod
    def gathered(
        cls, times: Sequence[Floats | None], rows: Sequence[SourceRows | None]
    ) -> "Stamps | None":
        """From those of each curve. None if no curve has any."""
        if all(one is None for one in (*times, *rows)):
            return None
        sizes = np.array([[0 if one is None else len(one) for one in own] for own in (times, rows)])
        return cls(
            np.concatenate([np.empty(0), *(one for one in times if one is not None)]),
            np.concatenate([np.empty(0, np.uint32), *(one for one in rows if one is not None)]),
            np.where(sizes > 0, sizes.cumsum(axis=1) - sizes, -1).T,
        )

    def of_curve(self, index: int, size: int) -> tuple[Floats | None, SourceRows | None]:
        time, row = self.starts[index].tolist()
        return (
            None if time < 0 else self.times[time : time + size],
            None if row < 0 else self.rows[row : row + size],
        )

    def of_curves(self, places: Indices) -> "Stamps":
        return self._replace(starts=self.starts[places])
