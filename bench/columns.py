"""The tables for columns of geometries, beside Shapely."""

from collections.abc import Callable
from functools import partial
from typing import Any

import duckdb
import geopandas
import numpy as np
import polars
import pyarrow
import shapely

import frechet
import frechet.duckdb
from bench.streets import RADIUS, streets
from bench.timing import (
    Bench,
    Run,
    afresh,
    duration,
    figure,
    in_turns,
    metered,
    ratio,
    row,
    table,
    timed,
)

MILLION = 1_000_000


def race(*contenders: Callable[[], object]) -> list[float]:
    def once(contender: Callable[[], object]) -> Run:
        return Run(timed(contender, 0)[0], [])

    return in_turns([partial(once, contender) for contender in contenders])


def rows(_: Bench) -> None:
    columns = "Rows", "Shapely, a row", "Shapely / discrete", "Shapely / continuous"
    table("`paired` on Shapely arrays", "Vertices", *columns)
    random = np.random.default_rng(1)
    for vertices, count in ((2, MILLION), (6, MILLION), (40, 50_000), (1000, 20)):
        walks = random.normal(size=(count, vertices, 2)).cumsum(axis=1)
        left, right = shapely.linestrings([walks, random.normal(walks, 0.3)])
        ours = partial(frechet.paired, left, right, threads=1)
        theirs, *times = race(
            partial(shapely.frechet_distance, left, right), partial(ours, discrete=True), ours
        )
        row(
            f"{vertices:,}",
            f"{count:,}",
            duration(theirs / count),
            *(ratio(theirs, one) for one in times),
        )


def inputs(_: Bench) -> None:
    lines = streets(MILLION)[0]
    array = shapely.get_coordinates(lines).reshape(MILLION, -1, 2)
    series, wkb = geopandas.GeoSeries(lines), shapely.to_wkb(lines)
    forms = {
        "Shapely array": lines,
        "GeoPandas, in degrees": geopandas.GeoSeries(shapely.linestrings(array * 1e-5), crs=4326),
        "WKB, as Python's bytes": wkb,
        "WKB, in Arrow": pyarrow.array(wkb),
        "GeoArrow, interleaved": series.to_arrow("geoarrow"),
        "GeoArrow, separated": series.to_arrow("geoarrow", interleaved=False),
        "Polars lists": polars.Series(array).cast(polars.List(polars.List(polars.Float64))),
        "NumPy array": array,
    }
    table("A million lines of six vertices", "Column", "`read`", "`Index`", "`Index` / `STRtree`")
    for name, column in forms.items():
        reading, indexing, theirs = race(
            partial(frechet.read, column),
            partial(frechet.Index, column, threads=1),
            partial(shapely.STRtree, lines),
        )
        row(name, duration(reading), duration(indexing), ratio(indexing, theirs))


def by_join(left: Any, right: Any, threads: int) -> tuple[Any, Any]:
    return frechet.join(left, right, RADIUS, nearest=1, threads=threads)[:2]


def by_tree(left: Any, right: Any, sifted: bool, densify: float | None = None) -> tuple[Any, Any]:
    """`sifted` keeps only the candidates whose bounds are all within the radius, as ours are."""
    bounds = shapely.bounds(left)
    boxes = shapely.box(*(bounds + np.array([-1, -1, 1, 1]) * RADIUS).T)
    i, j = shapely.STRtree(right).query(boxes)
    if sifted:
        for own, other in zip(bounds.T.copy(), shapely.bounds(right).T.copy(), strict=True):
            fits = np.abs(own[i] - other[j]) <= RADIUS
            i, j = i[fits], j[fits]
    distances = shapely.frechet_distance(left[i], right[j], densify)
    near = np.flatnonzero(distances <= RADIUS)
    near = near[np.lexsort((distances[near], i[near]))]
    best = near[np.unique(i[near], return_index=True)[1]]
    return i[best], j[best]


def matched(match: Callable[[Any, Any], tuple[Any, Any]]) -> tuple[float, int, int]:
    """The time, the peak of memory that it adds, and how many segments find their own copy."""
    left, copies = streets(MILLION)
    order = np.random.default_rng(2).permutation(MILLION)
    right = copies[order]
    seconds, added, (i, j) = metered(partial(match, left, right))
    return seconds, added, int((order[j] == i).sum())


def matching(_: Bench) -> None:
    title = f"A million street segments and their copies: the nearest within {RADIUS:g} m"
    table(title, "Way", "Time", "Over `join`", "Added memory", "Matched to their own")
    first = 0.0
    for name, match in {
        "`join`": partial(by_join, threads=1),
        "`join` on two threads": partial(by_join, threads=2),
        "`STRtree` and `frechet_distance`": partial(by_tree, sifted=False),
        "With candidates sifted by their bounds": partial(by_tree, sifted=True),
        "And with `densify=0.5`": partial(by_tree, sifted=True, densify=0.5),
    }.items():
        seconds, added, right = afresh(partial(matched, match))
        first = first or seconds
        row(
            name,
            duration(seconds),
            ratio(seconds, first),
            f"{figure(added / 1e6)} MB",
            f"{right:,}",
        )


def sql(bench: Bench) -> None:
    left, right = map(geopandas.GeoSeries, streets(MILLION))
    path = bench.build / "workloads" / "streets.parquet"
    path.parent.mkdir(exist_ok=True)
    geopandas.GeoDataFrame({"a": left, "b": right}, geometry="a").to_parquet(path)
    with duckdb.connect(config={"threads": 1}) as connection:
        frechet.duckdb.register(connection)
        query = "SELECT avg(frechet_distance(a, b)) FROM read_parquet(?)"
        ours, python = race(
            lambda: connection.execute(query, [str(path)]).fetchall(),
            partial(frechet.paired, left, right, threads=1),
        )
    print(
        f"\nIn DuckDB, `frechet_distance` on the million pairs from GeoParquet takes "
        f"{duration(ours)}, which is {ratio(ours, python)} times as long as `paired`."
    )
