"""The Fréchet distance between polygonal curves in any dimension, with a guaranteed error.

>>> frechet.distance([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)])
50.0

`distance` describes the curves and the options that most functions take, and `read` the files and
tables. For work on a cluster, import `frechet.dask`, for SQL `frechet.duckdb`, and for scikit-learn
`frechet.sklearn`.
"""

# ruff: noqa: F403

import typing as _typing

from frechet._core import version as _version
from frechet._functions.clusters import *
from frechet._functions.deciders import *
from frechet._functions.distance import *
from frechet._functions.index import *
from frechet._functions.join import *
from frechet._functions.matching import *
from frechet._functions.matrices import *
from frechet._functions.network import *
from frechet._functions.paired import *
from frechet._functions.read import *
from frechet._functions.shapes import *
from frechet._functions.single_curve import *
from frechet._functions.snap import *
from frechet._functions.stretches import *
from frechet._functions.tracks import *
from frechet._model.curves import *
from frechet._model.table import *

__version__ = _version

# Each module lists its own public names, and type checkers follow those lists.
if not _typing.TYPE_CHECKING:
    __all__ = [name for name in dir() if not name.startswith("_")]
