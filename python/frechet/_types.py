"""The names of the types that the package takes and gives."""

from collections.abc import Callable
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Method: TypeAlias = Literal["adaptive", "layered"]
Objective: TypeAlias = Literal["mean", "largest"]

# These include the objects of optional packages, whose types cannot be named without them.
CurveLike: TypeAlias = Any
CurvesLike: TypeAlias = Any

# partial, closed, either_direction
Freedom: TypeAlias = tuple[bool, bool, bool]
# eps, layered, discrete, geo, and then those three
Settings: TypeAlias = tuple[float, bool, bool, bool, bool, bool, bool]
# columns, id, order, geo, delimiter, decimal, encoding, skip_invalid, keep_flagged, by_rows
Reading: TypeAlias = tuple[
    list[str], list[str], str, bool | None, str | None, str | None, str, bool, bool, bool
]
# The threads, or 0 for all cores, and what to tell of the progress
Work: TypeAlias = tuple[int, Callable[[int, int], None] | None]
# How many neighbours, or None for all, and the radius
Wanted: TypeAlias = tuple[int | None, float]
# The most vertices of a centre, or 0 for no limit, whether the objective is the largest, and a seed
Aim: TypeAlias = tuple[int, bool, int]
# The coordinates, the flat extents, and each SRID, or 0 for none, after the first row that has it
Rows: TypeAlias = tuple[Floats, Indices, list[tuple[int, int]]]
