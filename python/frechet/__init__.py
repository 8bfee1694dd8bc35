"""The Fréchet distance between polygonal curves in any dimension, with a guaranteed error.

>>> frechet.distance([(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)])
50.0

`distance` describes the curves and the options that most functions take, and `read` the files and
tables. For work on a cluster, import `frechet.dask`, and for SQL, `frechet.duckdb`.
"""

from frechet._clusters import Clusters, centre, cluster
from frechet._collection import Curves, Vertices
from frechet._core import version as _version
from frechet._deciders import CompleteDecider, Decision, FuzzyDecider
from frechet._index import Index
from frechet._join import Pairs, join
from frechet._matching import Matching
from frechet._matrices import cdist, pdist
from frechet._paired import paired
from frechet._pairs import Bounds, bounds, distance, matching, within
from frechet._read import read
from frechet._single import Packedness, packedness, simplify, subcurve
from frechet._stretches import Diff, Pass, diff, passes

__version__ = _version

__all__ = [
    "Bounds",
    "Clusters",
    "CompleteDecider",
    "Curves",
    "Decision",
    "Diff",
    "FuzzyDecider",
    "Index",
    "Matching",
    "Packedness",
    "Pairs",
    "Pass",
    "Vertices",
    "bounds",
    "cdist",
    "centre",
    "cluster",
    "diff",
    "distance",
    "join",
    "matching",
    "packedness",
    "paired",
    "passes",
    "pdist",
    "read",
    "simplify",
    "subcurve",
    "within",
]
