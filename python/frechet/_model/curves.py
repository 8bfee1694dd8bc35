"""Curves with ids, and one curve that knows its CRS."""

import functools
import operator
import os
from collections.abc import Iterator, Sequence
from numbers import Integral
from typing import Any, SupportsIndex, overload

import numpy as np

from frechet import _core
from frechet._model import crs as _crs
from frechet._model.stamps import Stamps
from frechet._pickling import Reduced, reduced
from frechet._types import Arrays, Axes, Floats, Indices, SourceRows

__all__ = ["Curves", "Vertices"]


def decoded(texts: list[bytes]) -> list[str]:
    """Ids from the library. A file's name need not be UTF-8."""
    return [one.decode(errors="surrogateescape") for one in texts]


def counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'s' * (int(count) != 1)}"


class Vertices(np.ndarray[Any, np.dtype[np.float64]]):
    """An array of shape (vertices, dimensions) that knows its CRS, so that degrees give metres.

    A copy, a cast, a choice of its rows or its first two columns keep the CRS. Any other result is
    a plain array. They keep the `times` and `rows` too, as do `simplify` and `subcurve`.

    >>> curve = frechet.read(io.StringIO("lon,lat\\n0,0\\n1,0\\n2,0"))[0]
    >>> curve[::2].crs, round(frechet.distance(curve[:2], curve[1:]))
    ('EPSG:4326', 111319)
    """

    # As in `_inputs.one_curve.Curve`.
    _crs: str | None = None
    _times: Floats | None = None
    _rows: SourceRows | None = None
    _axes: Axes = ()

    @classmethod
    def _restored(
        cls,
        vertices: Floats,
        crs: str | None,
        times: Floats | None = None,
        rows: SourceRows | None = None,
        axes: Axes = (),
    ) -> "Vertices":
        located = vertices.view(cls)
        located._crs, located._times, located._rows, located._axes = crs, times, rows, axes
        return located

    @property
    def crs(self) -> str | None:
        return _crs.public(self._crs)

    @property
    def times(self) -> Floats | None:
        """Each vertex's, in seconds: from 1970 UTC for a date, and NaN if it lacks one. Or None.

        >>> curve = frechet.read(io.StringIO("t,x,y\\n30,9,0\\n0,0,0\\n10,5,0"), order="none")[0]
        >>> curve[1:].times.tolist(), curve[1:].rows.tolist()
        ([0.0, 10.0], [1, 2])
        """
        if self._times is None or len(self._times) != len(self):
            return None
        times = self._times.view()
        times.flags.writeable = False
        return times

    @property
    def rows(self) -> Indices | None:
        """Each vertex's row in its source, from 0, as `frame.iloc` takes them. Or None."""
        fits = self._rows is not None and len(self._rows) == len(self)
        return np.asarray(self._rows, np.int64) if fits else None

    def _with_stamps(self, vertices: Floats, rows: Any = slice(None)) -> "Vertices":
        """For an array that holds these of its rows."""
        times, source = (
            None
            if all_ is None or len(all_) != len(self) or all_[rows].shape != vertices.shape[:1]
            else all_[rows]
            for all_ in (self._times, self._rows)
        )
        return self._restored(vertices, self._crs, times, source, self._axes)

    def __getitem__(self, key: Any) -> Any:
        part = np.asarray(self)[key]
        rows = key
        if isinstance(key, tuple) and len(key) == 2 and np.ndim(part) == self.ndim == 2:
            axes = np.arange(self.shape[1])[key[1]].tolist()
            rows = key[0] if axes in ([0, 1], list(range(self.shape[1]))) else key
        keeps_axes = not isinstance(rows, tuple) and np.ndim(part) == self.ndim == 2
        return self._with_stamps(part, rows) if keeps_axes else part

    def __setitem__(self, key: Any, value: Any) -> None:
        np.asarray(self)[key] = value
        # Whole rows may come from other vertices. A column only moves each where it is.
        if not (isinstance(key, tuple) and len(key) == 2 and isinstance(key[1], Integral)):
            self._times = self._rows = None

    def sort(self, *arguments: Any, **options: Any) -> None:
        self._times = self._rows = None
        np.asarray(self).sort(*arguments, **options)

    def partition(self, *arguments: Any, **options: Any) -> None:
        self._times = self._rows = None
        np.asarray(self).partition(*arguments, **options)

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        plain = np.asarray(array)
        return plain[()] if plain.ndim == 0 else plain

    def copy(self, order: Any = "C") -> "Vertices":
        return self._with_stamps(np.asarray(self).copy(order))

    def astype(self, *arguments: Any, **options: Any) -> Any:
        return self._with_stamps(np.asarray(self).astype(*arguments, **options))

    def __copy__(self) -> "Vertices":
        return self.copy()

    def __deepcopy__(self, memo: Any) -> "Vertices":
        return self.copy()

    def __reduce_ex__(self, protocol: SupportsIndex) -> Reduced:
        stamps = {"times": self._times, "rows": self._rows, "axes": self._axes}
        return reduced("Vertices", vertices=np.asarray(self), crs=self._crs, **stamps)


class Curves(Sequence[Vertices]):
    """Curves with ids, in one flat array, as `frechet.read` returns them.

    An index or an id gives one curve, as read-only `Vertices`. A slice, or a list of indices or
    ids, gives `Curves`.

    Attributes:
        ids: A string for each curve. It is empty for the one curve of a table without ids.
            The rows of a column are numbered from 1.
        geo: Whether they hold longitude and latitude, so that distances are metres.
        notes: What was sorted, dropped or guessed. `read` also gives each as a warning.

    >>> curves = frechet.read(io.StringIO("trip,x,y\\nup,0,0\\nflat,0,1\\nup,9,5\\nflat,9,1"))
    >>> curves.ids, curves.geo, curves["up"].tolist()
    (['up', 'flat'], False, [[0.0, 0.0], [9.0, 5.0]])
    """

    def __init__(
        self,
        coordinates: Floats,
        extents: Indices,
        ids: list[str] | Indices | None,
        crs: str | None,
        geo: bool,
        notes: list[str],
        stamps: tuple[Floats, SourceRows, Indices] | None = None,
        axes: Axes = (),
    ) -> None:
        """For the package's own use. A row of `extents` is a curve's start, size and dimension.

        The ids may be numbers, and are by default those from 1.
        """
        self._coordinates, self._extents, self._crs = coordinates, extents, crs
        self._coordinates.flags.writeable = False
        self._ids = np.arange(1, len(extents) + 1) if ids is None else ids
        self.geo, self.notes, self._axes = geo, notes, axes
        self._stamps = None if stamps is None else Stamps(*stamps)
        self._index_of: dict[str, int] = {}

    @classmethod
    def _of(
        cls, arrays: Arrays, ids: list[str] | Indices, crs: str | None, geo: bool, notes: list[str]
    ) -> "Curves":
        """From the library's arrays."""
        coordinates, extents, times, rows, starts = arrays
        stamps = times, rows, starts.reshape(-1, 2)
        return cls(coordinates, extents.reshape(-1, 3), ids, crs, geo, notes, stamps)

    @functools.cached_property
    def ids(self) -> list[str]:
        return self._ids if isinstance(self._ids, list) else list(map(str, self._ids.tolist()))

    @property
    def crs(self) -> str | None:
        """Such as "EPSG:4326", or None if the source names none."""
        return _crs.public(self._crs)

    def __len__(self) -> int:
        return len(self._extents)

    def __repr__(self) -> str:
        count = counted(len(self), "curve")
        where = "in longitude and latitude" if self.geo else "planar"
        return f"<frechet.Curves: {count}, {self._extents[:, 1].sum()} vertices, {where}>"

    def __reduce__(self) -> Reduced:
        fields = {"coordinates": self._coordinates, "extents": self._extents, "crs": self._crs}
        stamps = self._stamps and tuple(self._stamps)
        return reduced(
            "Curves",
            ids=self.ids,
            geo=self.geo,
            notes=self.notes,
            stamps=stamps,
            axes=self._axes,
            **fields,
        )

    def __iter__(self) -> Iterator[Vertices]:
        return (self[k] for k in range(len(self)))

    def __contains__(self, key: object) -> bool:
        """Whether a curve has this id."""
        return isinstance(key, str) and key in self.ids

    @overload
    def __getitem__(self, key: SupportsIndex | str) -> Vertices: ...
    @overload
    def __getitem__(self, key: slice | list[int] | list[str]) -> "Curves": ...
    def __getitem__(self, key: Any) -> "Vertices | Curves":
        if isinstance(key, slice) or np.ndim(key) == 1:
            if not isinstance(key, slice) and np.asarray(key).dtype.kind not in "biu":
                key = [self._place(one) for one in key]
            places = np.arange(len(self))[list(key) if isinstance(key, tuple) else key]
            known = vars(self).get("ids", self._ids)
            ids = [known[k] for k in places] if isinstance(known, list) else known[places]
            extents, stamps = self._extents[places], self._stamps and self._stamps.of_curves(places)
            return Curves(
                self._coordinates, extents, ids, self._crs, self.geo, self.notes, stamps, self._axes
            )
        place = self._place(key)
        start, size, dimension = self._extents[place].tolist()
        vertices = self._coordinates[start : start + size * dimension].reshape(size, dimension)
        times, rows = self._stamps.of_curve(place, size) if self._stamps else (None, None)
        return Vertices._restored(vertices, self._crs, times, rows, self._axes)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes them in the format that the path names, such as .csv, .geojson or .gpx.

        CSV and JSON have a row for each vertex. `read` gives the same curves and times back.
        """
        _core.save(os.fsencode(path), self._to_core())

    def _to_core(self, name: str = "curves") -> _core.Curves:
        column = _core.CurveColumn(self._coordinates, self._extents, name, 0)
        known = vars(self).get("ids", self._ids)
        is_text = isinstance(known, list)
        ids = [one.encode(errors="surrogateescape") for one in known] if is_text else known
        return _core.Curves(column, ids, _crs.for_core(self._crs), self.geo, name, self._stamps)

    def _place(self, key: SupportsIndex | str) -> int:
        if not isinstance(key, str):
            if not -len(self) <= (index := operator.index(key)) < len(self):
                raise IndexError(f"there is no curve {index} among {len(self)}; an id is a string")
            return index
        self._index_of = self._index_of or {name: k for k, name in enumerate(self.ids)}
        if key not in self._index_of:
            raise KeyError(f"no curve has the id {key!r}: see .ids")
        return self._index_of[key]
