"""A result as named columns."""

import datetime
import html
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frechet import _core
from frechet._model.curves import Curves, counted
from frechet._optional import imported
from frechet._pickling import Reduced, reduced

__all__ = ["Table"]

MOST_SHOWN = 20


@dataclass(frozen=True, eq=False)
class Table:
    """Named columns, and a line for each row. `table["distance"]` is a NumPy array.

    Polars, DuckDB and PyArrow take it as it is, as an Arrow stream of its columns.

    Attributes:
        units: For each column, "m" if it is a length on the Earth, "s" for seconds, "UTC" for
            seconds from 1970, and else "". Data frames and files get the last as dates.
        lines: `Curves`, with one for each row.
        notes: What was guessed or is missing. Each also gave a warning.

    >>> frechet.cluster([[(0, 0), (9, 0)], [(0, 50), (9, 50)]], radius=5).groups
    group  curves  mean  largest  typical
        0       1     0        0        1
        1       1     0        0        2
    """

    _name: str
    _columns: dict[str, NDArray[Any]]
    units: dict[str, str]
    lines: Curves
    # The ids of the lines as files get them, which may be numbers.
    _ids: list[Any]
    # What formats of lines hold instead, if anything.
    _features: "Table | None"
    notes: list[str] = field(default_factory=list)
    # As SVG, if the result has one.
    _picture: str | None = None

    @classmethod
    def _of(cls, table: _core.Table, crs: str | None, geo: bool) -> "Table":
        columns, (ids, arrays) = table.columns(), table.lines()
        crs = crs or (_core.assumed_crs if geo else None)
        is_listed = isinstance(ids, list)
        return cls(
            table.name,
            {name: np.asarray(values) for name, values, _ in columns},
            {name: unit for name, _, unit in columns},
            Curves._of(arrays, list(map(str, ids)) if is_listed else ids, crs, geo, []),
            ids if is_listed else ids.tolist(),
            None if table.features is None else cls._of(table.features, crs, geo),
        )

    def __reduce__(self) -> Reduced:
        return reduced("Table", **vars(self))

    def __len__(self) -> int:
        return len(self.lines)

    def __iter__(self) -> Iterator[str]:
        """The names of the columns, as for a data frame."""
        return iter(self._columns)

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self._columns:
            raise KeyError(f"there is no column {name!r}, only {', '.join(self)}")
        return self._columns[name]

    @property
    def columns(self) -> list[str]:
        """Their names."""
        return list(self)

    def to_pandas(self) -> Any:
        """A DataFrame of the columns."""
        frame = imported("pandas", "for a DataFrame").DataFrame(self._with_dates())
        return frame.assign(**{name: frame[name].dt.tz_localize("UTC") for name in self._dated()})

    def to_geopandas(self) -> Any:
        """A GeoDataFrame of the columns and the lines, in the curves' CRS."""
        geopandas, shapely = (
            imported(one, "for a GeoDataFrame") for one in ("geopandas", "shapely")
        )
        # A LineString has two points or more.
        lines = [
            shapely.LineString(line[[0, 0]] if len(line) == 1 else line) for line in self.lines
        ]
        return geopandas.GeoDataFrame(self.to_pandas(), geometry=lines, crs=self.lines.crs)

    def __arrow_c_stream__(self, requested_schema: object = None) -> Any:
        pyarrow, columns = imported("pyarrow", "for an Arrow stream"), self._with_dates()
        for name in self._dated():
            columns[name] = pyarrow.array(columns[name]).cast(pyarrow.timestamp("ms", "UTC"))
        return pyarrow.table(columns).__arrow_c_stream__(requested_schema)

    def _dated(self) -> list[str]:
        return [name for name, unit in self.units.items() if unit == "UTC"]

    def _with_dates(self) -> dict[str, Any]:
        dates = {
            name: (1000 * self[name]).round().astype("datetime64[ms]") for name in self._dated()
        }
        return self._columns | dates

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as the command does, in the format that the path names, such as .geojson.

        The table of `deviations` also takes .svg, for its map.
        """
        if self._picture is not None and os.fsdecode(path).lower().endswith(".svg"):
            _core.save_text(os.fsencode(path), self._picture)
        else:
            _core.save(os.fsencode(path), self)

    def _cells(self) -> tuple[list[list[str]], str]:
        """The heading and the first rows, and a remark on any others."""
        values = self._with_dates()
        columns = [
            [f"{name} ({unit})" if unit else name, *map(_shown, values[name][:MOST_SHOWN].tolist())]
            for name, unit in self.units.items()
        ]
        rest = f"and {counted(len(self) - MOST_SHOWN, 'more row')}" * (len(self) > MOST_SHOWN)
        return [list(row) for row in zip(*columns, strict=True)], rest

    def __repr__(self) -> str:
        rows, rest = self._cells()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join([*("  ".join(map(str.rjust, row, widths)) for row in rows), rest]).rstrip()

    def _repr_html_(self) -> str:
        rows, rest = self._cells()
        lines = [
            "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
            for tag, row in zip(["th"] + ["td"] * MOST_SHOWN, rows, strict=False)
        ]
        return f"<table><tr>{'</tr><tr>'.join(lines)}</tr></table>{rest}"


def _shown(value: object) -> str:
    """Six digits, and no exponent for a long way."""
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:.6g}"
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds")
    return str(value)
