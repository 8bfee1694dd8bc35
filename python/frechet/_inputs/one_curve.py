"""Takes the users' objects as curves.

`geo` is True or False where the user has said what the coordinates are, and else None.
"""

import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from frechet import _core
from frechet._inputs.arrays import FLOAT, as_array, as_numbers, as_table, is_structured
from frechet._inputs.axes import in_order
from frechet._inputs.files import is_file, read_plainly, warned
from frechet._inputs.frames import as_frame, index_columns, is_frame
from frechet._inputs.shapes import srid_of, vertices_of
from frechet._inputs.wkb import decoded, is_encoded
from frechet._model import crs as _crs
from frechet._model.curves import Curves, Vertices
from frechet._optional import is_a, is_shape
from frechet._options import Options, with_geo
from frechet._types import Axes, CurveLike, Floats, Rows, SourceRows
from frechet._warnings import warn


@dataclass(slots=True)
class Curve:
    vertices: Floats
    name: str
    # None for bare numbers, which share the CRS of the other curves. Empty for a file that names
    # none, which does not.
    crs: str | None = None
    # If it is from a file: the path as it was given, and its id there.
    path: str = ""
    id: str = ""
    times: Floats | None = None
    rows: SourceRows | None = None
    axes: Axes = ()

    def like(self, axes: Axes) -> "Curve":
        """With its columns in that order, if it has the same ones."""
        vertices = in_order(self.vertices, self.axes, axes)
        return self if vertices is self.vertices else replace(self, vertices=vertices, axes=axes)

    def copy(self) -> "Curve":
        return replace(self, vertices=self.vertices.copy())


def as_curve(value: CurveLike, name: str, geo: bool | None) -> Curve:
    """Views the value's own memory if that is contiguous float64."""
    if type(value) is np.ndarray and value.dtype == FLOAT:
        return Curve(as_table(value, name), name)
    if isinstance(value, Curve):
        return value
    crs = None
    axes: Axes = ()
    if type(value) not in (list, tuple):
        if is_encoded(value) and (rows := decoded([value], name)):
            return _with_note(_only_row(rows, name), geo)
        if is_a(value, "geopandas", "GeoSeries"):
            value = _with_its_index(value)
        if isinstance(value, Vertices):
            return _with_stamps(
                Curve(as_table(as_numbers(as_array(value, name), name), name), name, value._crs),
                value,
            )
        if isinstance(value, Curves) or is_file(value) or _is_table(value, name):
            return _only_curve(value, name, geo)
        if is_a(value, "movingpandas", "Trajectory"):
            return _from_trajectory(value, name, geo)
        if is_frame(value) and not is_a(value, "geopandas", "GeoDataFrame"):
            axes = tuple(as_frame(value).names[: _width(value)])
        value, crs = geometry_column(value, crs)
    array = np.array([value]) if is_shape(value) else as_array(value, name)
    if array.ndim == 1 and array.dtype == object and any(map(is_shape, array)):
        vertices = as_table(vertices_of(array, name), name)
        return _with_note(Curve(vertices, name, srid_of(array, name) if crs is None else crs), geo)
    return Curve(as_table(as_numbers(array, name), name), name, crs, axes=axes)


def warn_of_mercator(curves: Sequence[Curve], geo: bool | None) -> None:
    """For geometries that no reader has seen, as a reader has this among its notes."""
    for curve in curves if geo is None else []:
        if curve.crs and (note := _crs.note_on_mercator(curve.name, curve.crs)):
            warn(note)


def _with_note(curve: Curve, geo: bool | None) -> Curve:
    warn_of_mercator([curve], geo)
    return curve


def shared_crs(curves: Sequence[Curve], geo: bool | None) -> tuple[Curve | None, bool]:
    """The curve that names their CRS, and whether they hold longitude and latitude."""
    stated = [curve for curve in curves if curve.crs is not None]
    if geo is False or not stated:
        return None, bool(geo)
    first, is_geographic = _crs.shared(tuple([(one.name, one.crs) for one in stated]), geo)
    return stated[first] if first is not None and stated[first].crs else None, is_geographic


def settled(options: Options, curves: Sequence[Curve], geo: bool | None) -> Options:
    """With `geo` as the curves have it."""
    return with_geo(options, shared_crs(curves, geo)[1])


def geometry_column(value: Any, crs: str | None) -> tuple[Any, str | None]:
    if is_a(value, "geopandas", "GeoDataFrame"):
        value = value.geometry
    if is_a(value, "geopandas", "GeoSeries") or is_a(value, "geopandas.array", "GeometryArray"):
        return np.asarray(value), _crs.text_of(value.crs)
    if is_a(value, "polars", "Series") and value.dtype == sys.modules["polars"].Object:
        # Before 2.2, Shapely fails on an array whose memory Polars owns.
        return value.to_numpy().copy(), crs
    return value, crs


def _with_its_index(series: Any) -> Any:
    """An index may tell tracks apart, and then the series is a table."""
    return series.to_frame("geometry") if index_columns(series) else series


def holds_lines(table: Any) -> bool:
    """Whether it is a GeoDataFrame whose rows are curves as they are, if it has any."""
    if not is_a(table, "geopandas", "GeoDataFrame"):
        return False
    kinds = sys.modules["shapely"].get_type_id(np.asarray(table.geometry))
    is_bare = table.shape[1] == 1 and not index_columns(table)
    return len(table) == 0 or is_bare or bool(kinds.any())


def _is_table(value: Any, name: str) -> bool:
    """A frame of numbers that names neither coordinates nor ids is just an array."""
    if not is_frame(value) or is_a(value, "geopandas", "GeoDataFrame"):
        return is_frame(value) and not holds_lines(value)
    if not hasattr(value, "__array__") or is_a(value, "polars", "LazyFrame"):
        return True
    frame = as_frame(value)
    kinds = [_core.kind_of_column(label) for label in frame.names]
    width = _width(value)
    if "id" in kinds or not all(map(frame.is_numeric, range(width))):
        return True
    names, kinds = frame.names[:width], kinds[:width]
    if kinds.count("axis") + kinds.count("angle") >= 2:
        return not _is_spatial(names, kinds, name)
    others = [names[k] for k, kind in enumerate(kinds) if kind in ("other", "height")]
    if others and width > 1:
        warn(
            f"{name} names no coordinates, so each column is one, {others[0]!r} too. Select the "
            "columns, or pass it through frechet.read"
        )
    return False


def _width(table: Any) -> int:
    """Its columns, without an index."""
    return as_frame(table).width if is_structured(table) else int(table.shape[1])


def _is_spatial(names: list[str], kinds: list[str], name: str) -> bool:
    """Whether it is like east, north, up, where all three count. Beside x and y, only z does."""
    labels = {label.strip().lower() for label in names}
    if "angle" in kinds or {"x", "y"} <= labels or {"easting", "northing"} <= labels:
        return False
    if "unknown" in kinds:
        warn(
            f"{name} names its coordinates, so {names[kinds.index('unknown')]!r} is not one. To "
            "count every column, pass its values as an array"
        )
    return sorted(kinds) == ["axis", "axis", "height"]


def for_reading(source: Any, geo: bool | None) -> bool | None:
    """geo=True does not overrule the CRS of a GeoDataFrame: `shared_crs` checks it."""
    return None if geo and is_a(source, "geopandas", "GeoDataFrame") and source.crs else geo


def read_curves(source: Any, name: str, geo: bool | None, by_rows: bool = False) -> Curves:
    if isinstance(source, Curves):
        return source
    order = "none" if _is_turned_round(source, name) else ""
    return warned(read_plainly(source, name, for_reading(source, geo), order, by_rows))


def _is_turned_round(source: Any, name: str) -> bool:
    """As by frame[::-1], which is how one asks about the opposite direction."""
    if not is_a(source, "pandas", "DataFrame") or len(source) < 2:
        return False
    index = source.index
    falls = index.dtype.kind in "iufmM" and index.is_monotonic_decreasing and index.is_unique
    if falls and index.dtype.kind in "mM":
        warn(f"{name} runs backwards in time, and is taken so; frechet.read would sort it")
    return bool(falls)


def crs_of(source: Any, read: Curves) -> str | None:
    return (read._crs or None) if is_frame(source) else read._crs


def _only_row(rows: Rows, name: str) -> Curve:
    coordinates, (_, size, dimension), srids = rows
    crs = _crs.of_srid(srids[0][1]) if srids and srids[0][1] > 0 else None
    return Curve(coordinates.reshape(size, dimension), name, crs)


def _only_curve(source: Any, name: str, geo: bool | None) -> Curve:
    read = read_curves(source, name, geo)
    if len(read) != 1:
        ids = ", ".join(map(repr, read.ids[:5])) + ", ..." * (len(read) > 5)
        raise ValueError(
            f"{name} holds {len(read)} curves ({ids}): pick one from frechet.read, or compare them "
            "all with pdist, cdist or join"
        )
    path = os.fsdecode(source) if isinstance(source, str | os.PathLike) else ""
    only = read[0]
    return _with_stamps(
        Curve(np.asarray(only), name, crs_of(source, read), path, read.ids[0]), only
    )


def _with_stamps(curve: Curve, source: Vertices) -> Curve:
    curve.axes = source._axes
    fits = source._rows is not None and len(source._rows) == len(curve.vertices)
    curve.times, curve.rows = source.times, source._rows if fits else None
    return curve


def _from_trajectory(trajectory: Any, name: str, geo: bool | None) -> Curve:
    points = trajectory.to_point_gdf()
    curve = as_curve(points.geometry.array, name, geo)
    # MovingPandas keeps the local time, and the zone apart.
    index, zone = points.index, getattr(trajectory, "df_orig_tz", None)
    if index.dtype.kind == "M" and len(index) == len(curve.vertices):
        if zone is not None and index.tz is None:
            index = index.tz_localize(zone, ambiguous=np.ones(len(index), bool), nonexistent="NaT")
        utc = index if index.tz is None else index.tz_convert(None)
        curve.times = (utc.to_numpy() - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    curve.id, curve.rows = str(trajectory.id), np.arange(len(curve.vertices), dtype=np.uint32)
    return curve
