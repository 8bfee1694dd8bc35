"""The tasks that compare two sides row by row, wherever their partitions end."""

import bisect
import itertools
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
from dask.delayed import delayed

from frechet import _core
from frechet._dask.partitions import Part, Side
from frechet._functions.progress import QUIET_THREAD
from frechet._options import FRECHET, Options

# A partition of the follower, and the row of the leader's partition at which it starts.
Piece = tuple[Part, int]


def paired_series(
    leader: Side, follower: Side, swapped: bool, options: Options, divisions: Any
) -> dd.Series:
    """With the partitions and the labels of `leader`, which is the left side unless `swapped`."""
    own, other = leader.starts, follower.starts
    if other[-1] not in (1, own[-1]):
        left, right = (other[-1], own[-1]) if swapped else (own[-1], other[-1])
        raise ValueError(
            f"there are {left} curves on the left and {right} on the right: pairs need as many on "
            "both sides, or just one"
        )
    parts = []
    for part, (start, stop) in zip(leader.parts, itertools.pairwise(own), strict=True):
        if other[-1] == 1:
            only = follower.parts[other.index(1) - 1]
            parts.append(delayed(_against_one)(part, only, swapped, options))
        else:
            beside = range(bisect.bisect_right(other, start) - 1, bisect.bisect_left(other, stop))
            pieces = [(follower.parts[k], other[k] - start) for k in beside]
            parts.append(delayed(_against_pieces)(part, pieces, swapped, options))
    meta = pd.Series(index=leader.labels, dtype=np.float64)
    result: dd.Series = dd.from_delayed(parts, meta=meta, divisions=divisions, verify_meta=False)
    return result


def _measured(own: Any, other: Any, swapped: bool, options: Options) -> Any:
    left, right = (other, own) if swapped else (own, other)
    return _core.paired(left.core(), right.core(), options, QUIET_THREAD, FRECHET)


def _against_one(part: Part, only: Part, swapped: bool, options: Options) -> Any:
    return pd.Series(_measured(part.column, only.column, swapped, options), part.labels)


def _against_pieces(part: Part, pieces: list[Piece], swapped: bool, options: Options) -> Any:
    distances = np.empty(len(part.column))
    for piece, shift in pieces:
        start, stop = max(shift, 0), min(shift + len(piece.column), len(distances))
        sides = part.column.part(start, stop), piece.column.part(start - shift, stop - shift)
        distances[start:stop] = _measured(*sides, swapped, options)
    return pd.Series(distances, part.labels)
