"""Curves in scikit-learn: the graph of their neighbours, for estimators that take one."""

from typing import Any, cast

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from frechet import _arguments
from frechet._functions.index import Index
from frechet._functions.join import Pairs, nearest_of
from frechet._functions.matrices import cdist
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.frames import is_frame
from frechet._inputs.many_curves import as_read, as_searched
from frechet._model.curves import Curves
from frechet._options import Keywords, measure_of
from frechet._types import CurvesLike, Floats, Motion

__all__ = ["NeighborsTransformer"]

# Without an index, so many distances are held at a time.
BLOCK = 1 << 22


def _to_fit(X: CurvesLike, geo: bool | None) -> CurveColumn:
    column = as_searched(X, "X", geo)
    if is_frame(X) and len(column) == 1 < column.extents[0, 1]:
        raise ValueError(
            "X is a table of vertices without ids, so it holds just one curve. If each of its "
            "rows is a series, pass X.to_numpy()"
        )
    return column


class NeighborsTransformer(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turns curves into the sparse graph that estimators take with `metric="precomputed"`.

    A row has the distances from one curve to its neighbours among the fitted ones, nearest first.
    A fitted curve is its own neighbour, and a distance of zero is stored too. The curves are any
    collection that `frechet.pdist` takes, and the other arguments are its own.

    Args:
        n_neighbors: For classifiers and embeddings. As in scikit-learn's own transformer, a row
            gets one more, so that a fitted curve has this many beside itself. Without `radius`
            it is 5 by default.
        radius: For DBSCAN, at least its `eps`. With both, a row has the nearest that are within it.
        mean, align: There is no index for these, so every pair is measured.
        n_jobs: The threads. All cores by default.

    >>> from sklearn.cluster import DBSCAN
    >>> from sklearn.pipeline import make_pipeline
    >>> roads = [[(0, y), (100, y)] for y in (0, 1, 2, 50, 51, 90)]
    >>> near = frechet.sklearn.NeighborsTransformer(radius=5)
    >>> model = make_pipeline(near, DBSCAN(eps=5, min_samples=2, metric="precomputed"))
    >>> model.fit_predict(roads).tolist()
    [0, 0, 0, 1, 1, -1]
    """

    def __init__(
        self,
        n_neighbors: int | None = None,
        *,
        radius: float | None = None,
        eps: float = 1e-3,
        discrete: bool = False,
        geo: bool = False,
        planar: bool = False,
        partial: bool = False,
        closed: bool = False,
        either_direction: bool = False,
        mean: bool = False,
        align: Motion | None = None,
        max_turn: float | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.n_neighbors, self.radius, self.eps = n_neighbors, radius, eps
        self.discrete, self.geo, self.planar = discrete, geo, planar
        self.partial, self.closed, self.either_direction = partial, closed, either_direction
        self.mean, self.align, self.max_turn, self.n_jobs = mean, align, max_turn, n_jobs

    def fit(self, X: CurvesLike, y: Any = None) -> "NeighborsTransformer":
        """Keeps a copy of the curves."""
        self._wanted()
        measure = measure_of(self.mean, self.align, self.max_turn)
        said = _arguments.geo(self.geo, self.planar)
        column = _to_fit(X, said)
        self.curves_: Index | Curves
        if measure.mean or measure.by:
            self.curves_ = as_read(column.owned(), said)
            self._distances([])  # This checks the options.
        else:
            self.curves_ = Index(column, threads=self._threads(), **self._keywords())
        self.n_samples_fit_ = self._n_features_out = len(column)
        return self

    def transform(self, X: CurvesLike) -> csr_matrix:
        """The graph, with a row for each of these curves and a column for each fitted one."""
        check_is_fitted(self)
        queries = as_searched(X, "X", _arguments.geo(self.geo, self.planar))
        most, radius = self._wanted()
        if isinstance(self.curves_, Index):
            rows, columns, distances = self.curves_.join(
                queries, radius, most, threads=self._threads()
            )
        else:
            rows, columns, distances = self._from_all_pairs(queries, most, radius)
        # Which curves are within the radius is exact, so the error of eps must not put one outside.
        distances = np.minimum(distances, radius)
        order = np.lexsort((distances, rows))
        starts = np.searchsorted(rows[order], np.arange(len(queries) + 1))
        shape = len(queries), self.n_samples_fit_
        return csr_matrix((distances[order], columns[order], starts), shape=shape)

    def fit_transform(self, X: CurvesLike, y: Any = None) -> csr_matrix:
        """`fit` and `transform`, which read the curves only once."""
        column = _to_fit(X, _arguments.geo(self.geo, self.planar))
        return self.fit(column).transform(column)

    def _from_all_pairs(self, queries: Any, most: int | None, radius: float) -> Pairs:
        parts = [(np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))]
        step = max(BLOCK // max(self.n_samples_fit_, 1), 1)
        for start in range(0, len(queries), step):
            found = self._distances(queries.part(start, start + step))
            nearest = found.argsort(axis=1, kind="stable")[:, :most]
            found = np.take_along_axis(found, nearest, axis=1)
            kept = np.nonzero(found <= radius)
            parts.append((kept[0] + start, nearest[kept], found[kept]))
        return Pairs(*map(np.concatenate, zip(*parts, strict=True)))

    def _distances(self, queries: CurvesLike) -> Floats:
        how: dict[str, Any] = {"mean": self.mean, "align": self.align, "max_turn": self.max_turn}
        return cdist(queries, self.curves_, threads=self._threads(), **how, **self._keywords())

    def _wanted(self) -> tuple[int | None, float]:
        count = 5 if self.n_neighbors is None and self.radius is None else self.n_neighbors
        most = None if count is None else _arguments.count(count, "n_neighbors") + 1
        return nearest_of(self.radius, most)

    def _threads(self) -> int | None:
        is_all = self.n_jobs is None or self.n_jobs < 0
        return None if is_all else _arguments.count(self.n_jobs or 0, "n_jobs")

    def _keywords(self) -> Keywords:
        names = Keywords.__annotations__.keys() - {"method"}
        return cast(Keywords, {name: getattr(self, name) for name in names})
