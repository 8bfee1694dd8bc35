"""The table of a worker's memory as the data grows, on a local Dask cluster."""

import shutil
import time
from pathlib import Path

import dask.dataframe as dd
import dask_geopandas
import geopandas
from dask.distributed import Client, LocalCluster

import frechet.dask
from bench.streets import RADIUS, streets
from bench.timing import Bench, duration, figure, memory, row, table

ROWS_A_PARTITION = 50_000
SIZES = 500_000, 5_000_000


def write_streets(folder: Path, count: int) -> None:
    """Each side in the order of its Hilbert curve, as `spatial_shuffle` leaves it."""
    shutil.rmtree(folder, ignore_errors=True)
    left, right = map(geopandas.GeoSeries, streets(count))
    order = left.hilbert_distance().argsort()
    for name, side in (("left", left), ("right", right)):
        (folder / name).mkdir(parents=True)
        for start in range(0, count, ROWS_A_PARTITION):
            part = side.iloc[order[start : start + ROWS_A_PARTITION]].reset_index(drop=True)
            part.to_frame("geometry").to_parquet(folder / name / f"{start:09}.parquet")


def measured(folder: Path, function: str) -> tuple[float, int, int, int]:
    """The time, a worker's memory before it and at its peak, and the rows of the result."""
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            local_directory=folder / "scratch",
        ) as cluster,
        Client(cluster) as client,
    ):
        idle, start = max(client.run(memory, "VmRSS").values()), time.perf_counter()
        sides = [dask_geopandas.read_parquet(folder / name) for name in ("left", "right")]
        if function == "join":
            result = frechet.dask.join(sides[0], sides[1], RADIUS)
        else:
            result = frechet.dask.paired(sides[0], sides[1]).to_frame("distance")
        result.to_parquet(folder / function)
        seconds, peak = time.perf_counter() - start, max(client.run(memory, "VmHWM").values())
        return seconds, idle, peak, len(dd.read_parquet(folder / function))


def partitions(bench: Bench) -> None:
    title = f"Two workers, on partitions of {ROWS_A_PARTITION:,} street segments in Parquet"
    table(title, "Call", "Rows a side", "Result", "Time", "Idle worker", "Its peak")
    folder = bench.build / "workloads" / "partitions"
    for count in SIZES:
        write_streets(folder, count)
        for function in ("join", "paired"):
            seconds, idle, peak, rows = measured(folder, function)
            sizes = (f"{figure(size / 1e6)} MB" for size in (idle, peak))
            row(f"`{function}`", f"{count:,}", f"{rows:,}", duration(seconds), *sizes)
    shutil.rmtree(folder)
