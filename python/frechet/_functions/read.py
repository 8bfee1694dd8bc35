"""`read`: files, tables and columns as `Curves`."""

import numbers
import sys
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias, cast

import numpy as np

from frechet import _arguments
from frechet._inputs.curve_column import CurveColumn
from frechet._inputs.files import is_file, read_source, warned
from frechet._inputs.frames import index_columns, is_frame
from frechet._inputs.geometry_columns import in_bulk
from frechet._inputs.many_curves import as_column, as_read, as_tracks
from frechet._inputs.one_curve import warn_of_mercator
from frechet._model.curves import Curves
from frechet._optional import is_a
from frechet._options import Reading

Column: TypeAlias = str | int

__all__ = ["read"]


def _column(column: Column) -> str:
    if isinstance(column, numbers.Integral):
        return str(column + 1)
    if not isinstance(column, str):
        raise TypeError(f"a column is a name or a position, not {column!r}")
    return column


def column_names(columns: Column | Sequence[Column] | None) -> list[str]:
    if columns is None:
        return []
    several = isinstance(columns, Iterable) and not isinstance(columns, str)
    return list(map(_column, cast(Iterable[Column], columns if several else [columns])))


def reading_of(
    *,
    id: Column | Sequence[Column] | None = None,
    order: Column | None = None,
    columns: Column | Sequence[Column] | None = None,
    geo: bool = False,
    planar: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_invalid: bool = False,
    keep_flagged: bool = False,
) -> Reading:
    """From the keywords of `read`."""
    if delimiter is not None and (len(delimiter.encode()) != 1 or delimiter in '"\r'):
        raise ValueError(f"delimiter must be one character, such as ';', not {delimiter!r}")
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", not {decimal!r}')
    return Reading(
        geo=_arguments.geo(geo, planar),
        columns=column_names(columns),
        id=column_names(id),
        order="" if order is None else _column(order),
        delimiter=delimiter,
        decimal=decimal,
        encoding=encoding or "",
        skip_invalid=skip_invalid,
        keep_flagged=keep_flagged,
    )


def read(
    source: Any,
    id: Column | Sequence[Column] | None = None,
    order: Column | None = None,
    columns: Column | Sequence[Column] | None = None,
    *,
    geo: bool = False,
    planar: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_invalid: bool = False,
    keep_flagged: bool = False,
) -> Curves:
    """The curves of a file, a folder or a table, read as the command reads them.

    Whatever is not given is found from the content. Anything that was sorted, dropped or guessed
    gives a UserWarning. A column is a name, or a position from 0. Each curve has the `times` and
    the source `rows` of its vertices, where the source has those.

    Args:
        source: A path, PATH#ID, an open file, or a pandas, GeoPandas, Polars or Arrow table. Or
            a column of geometries or a list of arrays, which gives a curve for each row. A missing
            geometry has no vertices. Or MovingPandas's trajectories.
        id: The columns that together tell curves apart, or "none".
        order: The column that orders a curve's vertices, or "none" for the order of the rows.
        columns: The coordinates, or the one column that holds a geometry.
        geo, planar: The coordinates are longitude and latitude, or plain numbers, whatever the
            source says.
        delimiter, decimal: One character each, for delimited text.
        encoding: The code page of text that is not Unicode.
        skip_invalid: Leave out the rows and files that cannot be read.
        keep_flagged: Keep the fixes that the source marks as invalid.

    Raises:
        ValueError: For what cannot be read, or can be read in two ways. It names the place.
        OSError: For a file that cannot be opened.

    >>> trips = frechet.read(io.StringIO("trip,lat,lon\\nA,0,0\\nB,0.01,0\\nA,0,1\\nB,0.01,1"))
    >>> trips.ids, round(frechet.distance(trips["A"], trips["B"]))
    (['A', 'B'], 1106)
    """
    reading = reading_of(
        id=id,
        order=order,
        columns=columns,
        geo=geo,
        planar=planar,
        delimiter=delimiter,
        decimal=decimal,
        encoding=encoding,
        skip_invalid=skip_invalid,
        keep_flagged=keep_flagged,
    )
    said = reading.geo
    for_tables = skip_invalid or any(one is not None for one in (id, order, columns))
    if is_a(source, "geopandas", "GeoSeries") and (for_tables or not _is_plain_column(source)):
        source = source.to_frame("geometry")
    if not (is_file(source) or is_frame(source)):
        column: CurveColumn | None
        if any(
            is_a(source, "movingpandas", kind) for kind in ("Trajectory", "TrajectoryCollection")
        ):
            column = as_tracks(source, "source", said)
        elif isinstance(source, list) and source and all(map(_is_matrix, source)):
            column = as_column(source, "source", said)
        elif _is_matrix(source) or (column := in_bulk(source, "source")) is None:
            raise TypeError(
                f"source must be a path, an open file or a table, not a {type(source).__name__}. "
                "A column must hold geometries or arrays, or be an Arrow array or one of three "
                "dimensions"
            )
        else:
            warn_of_mercator(column.witnesses, said)
        if for_tables:
            raise ValueError("id, order, columns and skip_invalid do not go with a column")
        return as_read(column, said)
    return warned(read_source(source, "the table", reading, in_read=True))


def _is_matrix(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.ndim == 2


def _is_plain_column(series: Any) -> bool:
    """Whether a GeoSeries holds only flat lines and no ids, so that a table would give the same."""
    shapely, shapes = sys.modules["shapely"], np.asarray(series)
    is_line = shapely.get_type_id(shapes) == shapely.GeometryType.LINESTRING
    is_odd = shapely.has_z(shapes) | shapely.is_empty(shapes)
    return len(shapes) > 0 and not index_columns(series) and bool((is_line & ~is_odd).all())
