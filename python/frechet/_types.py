"""The names of the types that the package takes and gives."""

from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Method: TypeAlias = Literal["adaptive", "layered"]
Motion: TypeAlias = Literal["translation", "rigid", "similarity"]
Objective: TypeAlias = Literal["mean", "largest"]
# The names of columns that are coordinates just by their order. Empty if there are no such names.
Axes: TypeAlias = tuple[str, ...]

# These include the objects of optional packages, whose types cannot be named without them.
CurveLike: TypeAlias = Any
CurvesLike: TypeAlias = Any

# The coordinates, the flat extents, and each SRID, or 0 for none, after the first row that has it
Rows: TypeAlias = tuple[Floats, Indices, list[tuple[int, int]]]
SourceRows: TypeAlias = NDArray[np.uint32]
# Curves from the library: the coordinates, the extents, and the fields of a `Stamps`.
Arrays: TypeAlias = tuple[Floats, Indices, Floats, SourceRows, Indices]
