"""Takes the users' objects as collections of curves. `geo` is as in `one_curve`."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from frechet import _core
from frechet._inputs.curve_column import NO_VERTICES, CurveColumn
from frechet._inputs.files import is_file, read_plainly, warned
from frechet._inputs.frames import as_arrow, is_frame
from frechet._inputs.geoarrow import declared_geometry
from frechet._inputs.geometry_columns import from_arrow, in_bulk
from frechet._inputs.one_curve import (
    Curve,
    as_curve,
    crs_of,
    for_reading,
    holds_lines,
    read_curves,
    settled,
    shared_crs,
    warn_of_mercator,
)
from frechet._inputs.shapes import srid_of
from frechet._model.curves import Curves
from frechet._optional import is_a, is_missing, is_shape
from frechet._options import Options
from frechet._types import CurveLike, CurvesLike


def as_column(
    values: CurvesLike, name: str, geo: bool | None, by_rows: bool = False
) -> CurveColumn:
    """With `by_rows`, a table of geometries gives a curve for each row, as a column does."""
    if isinstance(values, CurveColumn):
        return values
    if is_a(values, "dask.dataframe", "Series") or is_a(values, "dask.dataframe", "DataFrame"):
        values = values.compute()
    if isinstance(values, Curves) or is_file(values):
        return _from_read(values, read_curves(values, name, geo, by_rows), name)
    if is_frame(values) and not holds_lines(values):
        values = as_arrow(values) if by_rows else values
        declared = _declared_geometries(values, name) if by_rows else None
        if declared is not None and declared.extents[:, 1].max(initial=0) != 1:
            warn_of_mercator(declared.witnesses, geo)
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
    if (
        isinstance(values, list)
        and values
        and all(is_a(one, "movingpandas", "Trajectory") for one in values)
    ):
        curves = [as_curve(one, f"{name}[{row}]", geo) for row, one in enumerate(values)]
        return replace(CurveColumn.of(curves, name), ids=[curve.id for curve in curves])
    if is_shape(values) and hasattr(values, "geoms"):
        values, crs = sys.modules["shapely"].get_parts(values), srid_of([values], name)
    if (column := in_bulk(values, name)) is None:
        column = _one_by_one(values, name, geo)
    else:
        warn_of_mercator(column.witnesses, geo)
    column.add_crs(crs)
    return column


def as_searched(values: CurvesLike, name: str, geo: bool | None) -> CurveColumn:
    """For results that number the curves: as a table's rows, or as `read` does for a file."""
    return as_column(values, name, geo, by_rows=not is_file(values))


def as_tracks(values: CurvesLike | CurveLike, name: str, geo: bool | None) -> CurveColumn:
    """For results that give ids: as `read` does for a table or a file. One curve is taken too."""
    if isinstance(values, Curves) or is_file(values) or is_frame(values):
        return _from_read(values, read_curves(values, name, geo), name)
    if not _is_one_curve(values):
        return as_column(values, name, geo)
    curve = as_curve(values, name, geo)
    return replace(CurveColumn.of([curve], name), ids=[curve.id])


def _is_one_curve(value: Any) -> bool:
    if isinstance(value, list | tuple) and value:
        first = value[0]
        return (
            isinstance(first, list | tuple | np.ndarray)
            and len(first) > 0
            and isinstance(first[0], Real)
        )
    is_matrix = isinstance(value, np.ndarray) and value.ndim == 2 and value.dtype != object
    return (
        is_matrix
        or is_a(value, "movingpandas", "Trajectory")
        or (is_shape(value) and not hasattr(value, "geoms"))
    )


def settled_for(options: Options, columns: Sequence[CurveColumn], geo: bool | None) -> Options:
    """As `settled`. It also puts named columns in the order that the first side has."""
    for column in columns[1:]:
        column.order_like(columns[0].axes)
    return settled(options, [curve for column in columns for curve in column.witnesses], geo)


def as_read(column: CurveColumn, geo: bool | None) -> Curves:
    """What `read` gives for a column."""
    stated, is_geographic = shared_crs(column.witnesses, geo)
    unstated = {True: _core.assumed_crs, False: "", None: None}[geo]
    column.core()
    crs = stated.crs if stated else unstated
    return Curves(
        column.coordinates,
        column.extents,
        column.ids,
        crs,
        is_geographic,
        [],
        column.stamps,
        column.axes if column.named is None else (),
    )


def _from_read(source: Any, read: Curves, name: str) -> CurveColumn:
    column = CurveColumn(read._coordinates, read._extents, name)
    column.ids, column.stamps, column.axes = read._ids, read._stamps, read._axes
    column.add_crs(crs_of(source, read))
    return column


def _declared_geometries(table: Any, name: str) -> CurveColumn | None:
    """Those that the metadata of an Arrow table declares."""
    field, crs = declared_geometry(table.schema) if is_a(table, "pyarrow", "Table") else (None, "")
    return None if field is None else from_arrow(table[field], name, crs or None, True)


def _one_by_one(values: Any, name: str, geo: bool | None) -> CurveColumn:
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
    return CurveColumn.of(curves, name)
