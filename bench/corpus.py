"""The corpus of real and synthetic curves with known distances, kept outside the repository."""

import csv
import os
import runpy
from pathlib import Path
from typing import Any

Interval = tuple[float, float]

CORPUS = Path(os.environ.get("FRECHET_CORPUS", Path(__file__).parents[2] / "shared" / "corpus"))
MISSING = f"the corpus is not at {CORPUS} (FRECHET_CORPUS moves it)"
PACKED_FAMILIES = ("noisy", "twins", "dwell", "scribble", "shuttle")


def names() -> list[str]:
    """The workloads whose distances are known."""
    return sorted(path.stem for path in (CORPUS / "expected").glob("*.csv"))


def expected(name: str) -> list[Interval]:
    """An interval that holds each pair's distance."""
    with (CORPUS / "expected" / f"{name}.csv").open() as file:
        return [(float(row["lower"]), float(row["upper"])) for row in csv.DictReader(file)]


def drives() -> list[Path]:
    """The folders of the drives whose routes are known."""
    return sorted((CORPUS / "data" / "roads").iterdir())


def drive(folder: Path) -> Any:
    """The corpus's own `Case`, which has a drive's fixes and scores a path."""
    return runpy.run_path(str(CORPUS / "mismatch.py"))["Case"](folder)


def misses(found: list[Interval], known: list[Interval]) -> list[int]:
    """The pairs whose two intervals have nothing in common."""
    pairs = enumerate(zip(found, known, strict=True))
    return [k for k, (ours, theirs) in pairs if ours[0] > theirs[1] or ours[1] < theirs[0]]
