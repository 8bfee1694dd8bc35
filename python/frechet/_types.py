"""The names of the types that the package takes and gives."""

from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Method: TypeAlias = Literal["adaptive", "layered"]

# These include the objects of optional packages, whose types cannot be named without them.
CurveLike: TypeAlias = Any
CurvesLike: TypeAlias = Any

# partial, closed, either_direction
Freedom: TypeAlias = tuple[bool, bool, bool]
# eps, layered, discrete, geo, and then those three
Settings: TypeAlias = tuple[float, bool, bool, bool, bool, bool, bool]
# columns, id, order, geo, delimiter, decimal, encoding, skip_invalid, keep_flagged
Reading: TypeAlias = tuple[
    list[str], list[str], str, bool | None, str | None, str | None, str, bool, bool
]
