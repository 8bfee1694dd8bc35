"""The tasks of a join of partitions."""

import math
from dataclasses import dataclass
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
from dask.base import compute
from dask.delayed import Delayed, delayed

from frechet import _core
from frechet._partitions import Part, Side
from frechet._progress import QUIET_THREAD
from frechet._types import Floats, Settings, Wanted

# An index takes about this many bytes for each curve.
INDEX_BYTES = 180
# A distance found with eps = 0 is out by under a tenth, near the antipodes, and by this in metres.
GEOGRAPHIC_FLOOR = 2e-5


class Indexed:
    """A partition with its index. A worker that receives one builds the index again."""

    def __init__(self, part: Part, settings: Settings) -> None:
        self.part, self.settings = part, settings
        self.index = _core.Index(part.column.core(), settings, 1)

    def __reduce__(self) -> tuple[Any, ...]:
        return Indexed, (self.part, self.settings)

    def __sizeof__(self) -> int:
        return self.part.__sizeof__() + INDEX_BYTES * len(self.part.column)


@dataclass
class Join:
    """Of two sides that are surveyed with boxes. They may be the same one."""

    left: Side
    right: Side
    wanted: Wanted
    settings: Settings
    labels: bool

    def __post_init__(self) -> None:
        self._indexes = [delayed(Indexed)(part, self.settings) for part in self.right.parts]
        self._boxes = [np.array([one.box for one in side.surveys]) for side in self._sides]
        self._starts = [side.starts for side in self._sides]
        self._counts = np.array([one.curves for one in self.right.surveys])

    @property
    def _sides(self) -> tuple[Side, Side]:
        return self.left, self.right

    def frame(self) -> dd.DataFrame:
        """A partition for each of the left side."""
        meta = _table(np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))
        if self.labels:
            meta = _with_labels(meta, self.left.labels, self.right.labels)
        count, width = self.wanted[0], self._starts[1][-1]
        parts = [
            delayed(_merged)([self._pairs(i, j, r) for j in self._near(i, r)], meta, count, width)
            for i, r in enumerate(self._radii())
        ]
        result: dd.DataFrame = dd.from_delayed(parts, meta=meta, verify_meta=False)
        return result

    def _near(self, i: int, radius: float) -> list[int]:
        """The right partitions whose boxes allow a match."""
        gaps = _core.gaps(self._boxes[0], i, self._boxes[1], self.settings)
        near = (gaps <= radius) & (self._counts > 0) & (self.left.surveys[i].curves > 0)
        if self.left is self.right and self.wanted[0] is None:
            near[:i] = False
        return np.flatnonzero(near).tolist()

    def _pairs(self, i: int, j: int, radius: float) -> Delayed:
        queries = None if self.left is self.right and i == j else self.left.parts[i]
        starts = self._starts[0][i], self._starts[1][j]
        wanted = self.wanted[0], radius
        task: Delayed = delayed(_near_pairs)(queries, self._indexes[j], starts, wanted, self.labels)
        return task

    def _radii(self) -> list[float]:
        """For each left partition, one that holds all that is wanted.

        Without r, the neighbours in the right partition that is most like it give such a radius.
        """
        count, radius = self.wanted
        is_enough = self._counts >= (count or 0) + (self.left is self.right)
        if count is None or radius < math.inf or not is_enough.any():
            return [radius] * len(self.left.parts)
        candidates = np.flatnonzero(is_enough)
        reaches: list[Any] = [0.0] * len(self.left.parts)
        for i, box in enumerate(self._boxes[0]):
            if self.left.surveys[i].curves > 0:
                j = candidates[np.abs(self._boxes[1][candidates] - box).max(axis=1).argmin()]
                reaches[i] = delayed(_longest)(self._pairs(i, int(j), radius))
        return [1.25 * reach + GEOGRAPHIC_FLOOR * self.settings[3] for reach in compute(*reaches)]


def _table(left: Any, right: Any, distances: Floats) -> Any:
    return pd.DataFrame({"left": left, "right": right, "distance": distances})


def _with_labels(table: Any, left: Any, right: Any) -> Any:
    return table.assign(
        left_label=left.to_flat_index().array, right_label=right.to_flat_index().array
    )


def _near_pairs(
    queries: Part | None, indexed: Indexed, starts: tuple[int, int], wanted: Wanted, labels: bool
) -> Any:
    if queries is None:
        left, right, distances = indexed.index.join_itself(wanted, QUIET_THREAD)
    else:
        left, right, distances = indexed.index.join(queries.column.core(), wanted, QUIET_THREAD)
    table = _table(left + starts[0], right + starts[1], distances)
    if not labels:
        return table
    return _with_labels(table, (queries or indexed.part).labels[left], indexed.part.labels[right])


def _longest(table: Any) -> float:
    return float(table["distance"].to_numpy().max(initial=0))


def _merged(tables: list[Any], empty: Any, count: int | None, width: int) -> Any:
    table = pd.concat(tables or [empty], ignore_index=True)
    if count is None:
        table = table.sort_values(["left", "right"])
    else:
        table = table.sort_values(["left", "distance", "right"]).groupby("left").head(count)
    return table.set_axis(table["left"].to_numpy() * width + table["right"].to_numpy())
