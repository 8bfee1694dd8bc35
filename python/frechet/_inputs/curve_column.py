"""A view of many curves in one flat array, as the library's type of the same name."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from frechet import _core
from frechet._inputs.axes import in_order, is_reordered
from frechet._inputs.one_curve import Curve
from frechet._model.stamps import Stamps
from frechet._types import Axes, Floats, Indices

NO_VERTICES = np.empty((0, 2))


@dataclass(slots=True)
class CurveColumn:
    coordinates: Floats
    # A row is a curve's start, size and dimension. A missing curve has the size 0.
    extents: Indices
    name: str
    # For `shared_crs`: a stand-in for the first curve with each CRS.
    witnesses: list[Curve] = field(default_factory=list)
    # The number that messages give the first row. With None they give just the name.
    first: int | None = 0
    # Nothing else can change the coordinates.
    is_own: bool = False
    # Its rows differ in their SRIDs, or only some have one.
    mixes_srids: bool = False
    # Those that a reader found. An array numbers rows or roads.
    ids: list[str] | Indices | None = None
    stamps: Stamps | None = None
    axes: Axes = ()
    # The rows that have those axes, if not all do.
    named: NDArray[np.bool_] | None = None

    @classmethod
    def of(cls, curves: Sequence[Curve], name: str) -> "CurveColumn":
        axes = next((curve.axes for curve in curves if curve.axes), ())
        curves = [curve.like(axes) for curve in curves] if axes else curves
        shapes = np.array([curve.vertices.shape for curve in curves], np.int64).reshape(-1, 2)
        flat = np.concatenate([np.empty(0), *(curve.vertices.ravel() for curve in curves)])
        column = cls(flat, packed(shapes[:, 0], shapes[:, 1]), name, is_own=True, axes=axes)
        if axes and any(curve.axes != axes and len(curve.vertices) > 0 for curve in curves):
            column.named = np.array([curve.axes == axes for curve in curves])
        column.stamps = Stamps.gathered([one.times for one in curves], [one.rows for one in curves])
        for curve in curves:
            column.add_crs(curve.crs, curve.name)
        return column

    def __len__(self) -> int:
        return len(self.extents)

    def add_crs(self, crs: str | None, holder: str | None = None) -> None:
        if crs is not None and all(crs != known.crs for known in self.witnesses):
            self.witnesses.append(Curve(NO_VERTICES, holder or f"{self.name}[0]", crs))

    def order_like(self, axes: Axes) -> None:
        """Puts its columns in that order, if it has the same ones."""
        if not is_reordered(self.axes, axes):
            return
        own = self.part(0, len(self))
        sizes, dimensions = own.extents[:, 1], own.extents[:, 2]
        rows = (dimensions == len(axes)) & (True if self.named is None else self.named)
        chosen = np.repeat(rows, sizes * dimensions)
        vertices = own.coordinates[chosen].reshape(-1, len(axes))
        own.coordinates[chosen] = in_order(vertices, self.axes, axes).ravel()
        self.coordinates, self.extents, self.axes = own.coordinates, own.extents, axes

    def dimensions(self) -> Indices:
        """Of the curves that are not missing."""
        return self.extents[self.extents[:, 1] > 0, 2]

    def part(self, start: int, stop: int) -> "CurveColumn":
        """A copy of these rows, and of no other coordinates."""
        starts, sizes, dimensions = self.extents[start:stop].T
        extents, counts = packed(sizes, dimensions), sizes * dimensions
        shifts = (starts - extents[:, 0])[sizes > 0]
        if len(shifts) > 0 and (shifts == shifts[0]).all():
            flat = self.coordinates[shifts[0] : shifts[0] + counts.sum()].copy()
        else:
            flat = self.coordinates[np.repeat(shifts, counts[sizes > 0]) + np.arange(counts.sum())]
        first = None if self.first is None else self.first + start
        named = None if self.named is None else self.named[start:stop]
        own = replace(self, coordinates=flat, extents=extents, first=first, named=named)
        return replace(own, ids=None, stamps=None, is_own=True)

    def owned(self) -> "CurveColumn":
        return self if self.is_own else self.part(0, len(self))

    def core(self) -> _core.CurveColumn:
        """Checks the coordinates."""
        return _core.CurveColumn(self.coordinates, self.extents, self.name, self.first)

    def prepared(self) -> _core.Prepared:
        return _core.Prepared(self.core())


def packed(sizes: Indices, dimensions: Indices | int) -> Indices:
    """The extents of curves that follow each other."""
    extents = np.empty((len(sizes), 3), np.int64)
    counts = sizes * dimensions
    np.subtract(counts.cumsum(), counts, out=extents[:, 0])
    extents[:, 1], extents[:, 2] = sizes, dimensions
    return extents
