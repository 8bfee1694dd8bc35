"""The tasks that snap the tracks of a Dask frame, each of which may lie in several partitions."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
from dask.delayed import delayed

from frechet import _core
from frechet._functions.network import Network
from frechet._functions.progress import QUIET_THREAD
from frechet._functions.read import read
from frechet._functions.snap import Snap
from frechet._inputs.files import read_plainly
from frechet._inputs.many_curves import as_column
from frechet._inputs.one_curve import holds_lines

TABLES = "roads", "fixes", "paths", "breaks", "passes"
COUNTS = "path", "fix", "start", "end", "passes", "backward", "tracks"
TEXTS = "curve", "road", "name", "cause"
# The place of a row among all, which a shuffle would lose.
PLACE = "frechet place"


@dataclass(frozen=True)
class SnapTask:
    table: str
    # Without any, each row is a line.
    ids: Sequence[str]
    noise: float
    eps: float
    has_geometry: bool
    has_dates: bool = False

    def snapped(self, network: Network, rows: Any) -> Snap:
        if self.ids and len(rows) > 0:
            if PLACE in rows:
                rows = rows.sort_values(PLACE).drop(columns=PLACE)
            tracks = as_column(read(rows, id=self.ids), "tracks", network._said)
        else:
            tracks = as_column([] if self.ids else rows, "tracks", network._said)
            tracks = replace(tracks, ids=list(map(str, rows.index)))
        return network._snap(tracks, "tracks", self.noise, self.eps, QUIET_THREAD)

    def frame(self, network: Network, rows: Any) -> pd.DataFrame:
        return self.as_frame(self.snapped(network, rows))

    def as_frame(self, found: Snap) -> pd.DataFrame:
        """With the same types for every partition, also for one without rows or times."""
        table = getattr(found, self.table)
        dated = [name for name in table if name.endswith("time") and self.has_dates]
        table = replace(table, units=table.units | dict.fromkeys(dated, "UTC"))
        frame = table.to_geopandas() if self.has_geometry else table.to_pandas()
        if "path" in frame:
            # A path's number among those of its partition means nothing to the caller.
            tracks = found.paths["curve"]
            numbers = pd.Series(tracks).groupby(tracks).cumcount().to_numpy()
            frame["path"] = np.append(numbers, -1)[frame["path"].to_numpy(int)]
        kinds = dict.fromkeys(COUNTS, "int64") | dict.fromkeys(TEXTS, "string")
        kinds["forward"] = "int64" if self.table == "passes" else "bool"
        return frame.astype({name: kind for name, kind in kinds.items() if name in frame})


def snap_frame(network: Network, tracks: Any, task: SnapTask) -> dd.DataFrame:
    if task.table not in TABLES:
        raise ValueError(f"table must be one of {', '.join(TABLES)}, not {task.table!r}")
    first = _first_rows(tracks)
    if isinstance(tracks, dd.DataFrame) and (task.ids or not holds_lines(first)):
        if tracks.index.name:
            tracks, first = tracks.reset_index(), first.reset_index()
        task = replace(task, ids=task.ids or _id_columns(first))
    elif isinstance(tracks, dd.DataFrame):
        tracks, first = tracks[first.geometry.name], first.geometry
    sample = task.snapped(network, first)
    task = replace(task, has_dates=sample.fixes.units["time"] == "UTC")
    meta = task.as_frame(sample)[:0]
    if task.ids:
        numbered = tracks.map_partitions(_with_places, meta=tracks._meta.assign(**{PLACE: 0}))
        tracks = numbered.shuffle(on=list(task.ids))
    shipped = delayed(network, traverse=False)
    parts = [delayed(task.frame)(shipped, rows) for rows in tracks.to_delayed()]
    if task.table == "passes":
        parts = [delayed(_summed)(parts)]
    result: dd.DataFrame = dd.from_delayed(parts, meta=meta, verify_meta=False)
    return result


def _first_rows(tracks: Any) -> Any:
    """Enough to show what the columns hold."""
    heads = (one.head(1000, compute=False).compute() for one in tracks.partitions)
    return next((rows for rows in heads if len(rows) > 0), tracks._meta)


def _id_columns(first: Any) -> list[str]:
    """The one by which `read` tells the first rows apart, or else the one named as an id."""
    ids = set(read_plainly(first, "tracks", None).ids if len(first) > 0 else ())
    found = [name for name in first if len(ids) > 1 and set(map(str, first[name])) == ids]
    found = found or [name for name in first if _core.kind_of_column(str(name)) == "id"]
    if len(found) != 1:
        among = f", among {', '.join(found)}" if found else ""
        raise ValueError(f"say with id= which columns tell the tracks apart{among}")
    return found


def _with_places(rows: Any, partition_info: Any = None) -> Any:
    return rows.assign(**{PLACE: (partition_info["number"] << 32) + np.arange(len(rows))})


def _summed(parts: list[pd.DataFrame]) -> pd.DataFrame:
    whole = pd.concat(parts)
    ways = {name: "first" if name in ("name", "geometry") else "sum" for name in whole.columns[1:]}
    sums = whole.groupby("road", as_index=False).agg(ways)
    sums = sums.sort_values("passes", ascending=False, kind="stable", ignore_index=True)
    if "geometry" in sums:
        return sys.modules["geopandas"].GeoDataFrame(sums, crs=whole.crs)
    return sums
