"""Runs the timing driver, or a peer that speaks its protocol."""

import gc
import multiprocessing
import os
import re
import subprocess
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from bench import corpus, workloads
from bench.workloads import Curve

# Every contender keeps its freed memory, so that repeats time the method and not the kernel.
KEEP_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**30), "MALLOC_TRIM_THRESHOLD_": str(2**30)}
ROUNDS = 5
SLOW_ROUND_SECONDS = 5

Value = TypeVar("Value")


@dataclass
class Run:
    seconds: float
    lines: list[str]
    peak_bytes: int = 0
    added_bytes: int = 0

    def intervals(self) -> list[corpus.Interval]:
        return [(float(lower), float(upper)) for lower, upper in map(str.split, self.lines)]


def run(command: list[str], folder: Path, mode: str, parameter: object, warm: bool = True) -> Run:
    arguments = [*command, str(folder), mode, str(parameter)]
    environment = os.environ | (KEEP_MEMORY if warm else {})
    output = subprocess.check_output(arguments, text=True, env=environment)
    first, *lines = output.splitlines()
    seconds, *memory = first.split()
    return Run(float(seconds), lines, *map(int, memory))


def timed(body: Callable[[], Value], seconds: float = 1) -> tuple[float, Value]:
    """The best time in `seconds` of repeats, or of one run if that is longer, and the result."""
    best, end = float("inf"), time.perf_counter() + seconds
    while True:
        start = time.perf_counter()
        value = body()
        now = time.perf_counter()
        best = min(best, now - start)
        if now > end:
            return best, value


def memory(field: str) -> int:
    return int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024


def metered(body: Callable[[], Value]) -> tuple[float, int, Value]:
    """The time of one run, the peak of memory that it adds, and the result."""
    gc.collect()
    Path("/proc/self/clear_refs").write_text("5")
    before, start = memory("VmRSS"), time.perf_counter()
    value = body()
    return time.perf_counter() - start, memory("VmHWM") - before, value


def afresh(body: Callable[[], Value]) -> Value:
    """Runs it in a new process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(body).result()


@dataclass
class Bench:
    build: Path
    peer: list[str] | None = None
    matrix_peer: list[str] | None = None
    baseline: list[str] | None = None
    cluster_peer: list[str] | None = None

    @property
    def ours(self) -> list[str]:
        return [str(self.build / "bench" / "frechet-bench")]

    def folder(self, name: str, seed: int = 1) -> Path:
        return workloads.folder(name, self.build / "workloads", seed)

    def curves(self, name: str) -> list[Curve]:
        files = sorted(self.folder(name).glob("*.npy"), key=lambda file: int(file.stem))
        return [np.load(file) for file in files]

    def checked(self, name: str, mode: str, eps: float, warm: bool = True) -> Run:
        """One run of ours, which must agree with the known distances."""
        result = run(self.ours, self.folder(name), mode, eps, warm)
        if wrong := corpus.misses(result.intervals(), corpus.expected(name)):
            raise SystemExit(f"{name}, {mode} at eps {eps}: wrong intervals for pairs {wrong}")
        return result

    def race(
        self, name: str, mode: str, parameter: object, rival: list[str] | None, seed: int = 1
    ) -> tuple[float, float | None]:
        """Our best time and the rival's, if there is one."""
        commands = [self.ours, rival] if rival else [self.ours]
        folder = self.folder(name, seed)
        times = in_turns([partial(run, one, folder, mode, parameter) for one in commands])
        return times[0], times[1] if rival else None


def in_turns(contenders: list[Callable[[], Run]]) -> list[float]:
    """The best time of each. They take turns, so that all meet the same noise."""
    rounds = [[contender().seconds for contender in contenders]]
    while len(rounds) < (ROUNDS if sum(rounds[0]) < SLOW_ROUND_SECONDS else 2):
        rounds.append([contender().seconds for contender in contenders])
    return [min(times) for times in zip(*rounds, strict=True)]


def duration(seconds: float) -> str:
    units = ("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9)
    unit, scale = next((pair for pair in units if seconds * pair[1] >= 1), units[-1])
    return f"{figure(seconds * scale)} {unit}"


def figure(value: float) -> str:
    """Two or three digits: the machine's noise allows no more."""
    return f"{value:.2g}" if value < 10 else f"{float(f'{value:.3g}'):,.0f}"


def ratio(theirs: float | None, ours: float) -> str:
    return "no peer" if theirs is None else figure(theirs / ours)


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    row("---", *["---:"] * (len(columns) - 1))
