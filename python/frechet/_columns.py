"""Takes the users' objects as collections of curves. `geo` is as in `_curves`."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

from frechet import _arguments, _core, _crs
from frechet._bulk import from_arrow, in_bulk
from frechet._collection import Curves
from frechet._column import NO_VERTICES, Column
from frechet._curves import (
    Curve,
    as_curve,
    crs_of,
    for_reading,
    holds_lines,
    in_metres,
    read_curves,
    shared_crs,
)
from frechet._frames import arrow_geometry, as_arrow, is_frame
from frechet._loaded import is_a, is_missing, is_shape
from frechet._reading import is_file, read_plainly, warned
from frechet._shapes import srid_of
from frechet._types import CurvesLike, Freedom, Method, Settings


def as_column(values: CurvesLike, name: str, geo: bool | None, by_rows: bool = False) -> Column:
    """With `by_rows`, a table of geometries gives a curve for each row, as a column does."""
    if isinstance(values, Column):
        return values
    if is_a(values, "dask.dataframe", "Series") or is_a(values, "dask.dataframe", "DataFrame"):
        values = values.compute()
    if isinstance(values, Curves) or is_file(values):
        return _from_read(values, read_curves(values, name, geo, by_rows), name)
    if is_frame(values) and not holds_lines(values):
        values = as_arrow(values) if by_rows else values
        declared = _declared_geometries(values, name) if by_rows else None
        if declared is not None and declared.extents[:, 1].max(initial=0) != 1:
            return declared
        read = read_plainly(values, name, for_reading(values, geo), by_rows=by_rows)
        # Where points have no ids that make tracks, each is a curve, as each line would be.
        if read.ids == [""] and declared is not None:
            return declared
        if read.ids != [""] or not is_a(values, "geopandas", "GeoDataFrame"):
            return _from_read(values, warned(read), name)
    crs = None
    if is_a(values, "movingpandas", "TrajectoryCollection"):
        values = values.trajectories
    elif is_shape(values) and hasattr(values, "geoms"):
        values, crs = sys.modules["shapely"].get_parts(values), srid_of([values], name)
    if (column := in_bulk(values, name)) is None:
        column = _one_by_one(values, name, geo)
    column.add_crs(crs)
    return column


def as_searched(values: CurvesLike, name: str, geo: bool | None) -> Column:
    """For results that number the curves: as a table's rows, or as `read` does for a file."""
    return as_column(values, name, geo, by_rows=not is_file(values))


def settings_for(
    columns: Iterable[Column],
    eps: float,
    method: Method,
    discrete: bool,
    geo: bool | None,
    free: Freedom,
) -> Settings:
    witnesses = [curve for column in columns for curve in column.witnesses]
    return _arguments.settings(eps, method, discrete, in_metres(witnesses, geo), free)


def as_read(column: Column, geo: bool | None) -> Curves:
    """What `read` gives for a column."""
    is_geographic = in_metres(column.witnesses, geo)
    stated = None if geo is False else shared_crs(column.witnesses)
    unstated = {True: _core.assumed_crs, False: "", None: None}[geo]
    column.core()
    crs = stated.crs if stated else unstated
    return Curves(column.coordinates, column.extents, None, crs, is_geographic, [])


def _from_read(source: Any, read: Curves, name: str) -> Column:
    column = Column(read._coordinates, read._extents, name)
    column.ids = read._ids if isinstance(read._ids, list) else None
    column.add_crs(crs_of(source, read))
    return column


def _declared_geometries(table: Any, name: str) -> Column | None:
    """Those that the metadata of an Arrow table declares."""
    field, crs = arrow_geometry(table.schema) if is_a(table, "pyarrow", "Table") else (None, None)
    return None if field is None else from_arrow(table[field], name, _crs.for_readers(crs) or None)


def _one_by_one(values: Any, name: str, geo: bool | None) -> Column:
    if isinstance(values, bytes | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a sequence of curves, not a {type(values).__name__}")
    # Anything else may fill one buffer again and again.
    is_stable = isinstance(values, list | tuple)
    curves = []
    for row, value in enumerate(values):
        if is_missing(value) or (is_shape(value) and value.is_empty):
            curves.append(Curve(NO_VERTICES, name))
        else:
            curve = as_curve(value, f"{name}[{row}]", geo)
            curves.append(curve if is_stable else curve.copy())
    return Column.of(curves, name)
