"""The table of reading delimited text, against pandas."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl

from bench.timing import Bench, Run, duration, figure, in_turns, ratio, row, table

SIZES = 1_000_000, 10_000_000
SHIPS = 2000
# A process of its own for each read, so that its peak memory is that read's.
READ = """
import re, sys, time, {module}
def peak():
    return 1024 * int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
before, start = peak(), time.perf_counter()
{module}.{function}(sys.argv[1])
print(time.perf_counter() - start, peak() - before)
"""


def walks(rows: int, tracks: int) -> pl.DataFrame:
    """Random walks that report in turns, once a second."""
    random = np.random.default_rng(1)
    steps = random.normal(0, 1e-4, (rows // tracks, tracks, 2))
    places = (random.uniform(40, 50, (tracks, 2)) + steps.cumsum(axis=0)).reshape(rows, 2)
    seconds, track = np.divmod(np.arange(rows), tracks)
    times = np.datetime64("2026-03-01", "ms") + 1000 * seconds
    columns = {"mmsi": 211_000_000 + track, "time": times, "lat": places[:, 1], "lon": places[:, 0]}
    return pl.DataFrame(columns)


FILES: dict[str, Callable[[int], pl.DataFrame]] = {
    "`x,y`": lambda rows: walks(rows, 1).select(x="lon", y="lat") * 1000,
    "`time,lat,lon`": lambda rows: walks(rows, 1).drop("mmsi"),
    f"`mmsi,time,lat,lon` of {SHIPS:,} ships": lambda rows: walks(rows, SHIPS),
}


def write(rows: pl.DataFrame, file: Path) -> None:
    rows.write_csv(file, float_precision=6, datetime_format="%FT%TZ")


def read(module: str, function: str, file: Path) -> Run:
    program = READ.format(module=module, function=function)
    seconds, added = subprocess.check_output([sys.executable, "-c", program, file]).split()
    return Run(float(seconds), [], added_bytes=int(added))


def reading(_: Bench) -> None:
    columns = "Time", "Over a million", "pandas / ours", "Memory", "Over a million"
    table("Reading ten million rows", "File", *columns)
    for name, make in FILES.items():
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder) / f"{rows}.csv" for rows in SIZES]
            for file, rows in zip(files, SIZES, strict=True):
                write(make(rows), file)
            ours = [partial(read, "frechet", "read", file) for file in files]
            few, many, pandas = in_turns([*ours, partial(read, "pandas", "read_csv", files[1])])
            small, large = (one().added_bytes for one in ours)
        memory = f"{figure(large / 1e6)} MB", ratio(large, small)
        row(name, duration(many), ratio(many, few), ratio(pandas, many), *memory)
