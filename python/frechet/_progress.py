"""A progress bar on standard error."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator

WIDTH = 30
SECONDS_A_FRAME = 0.1


@contextlib.contextmanager
def progress_bar(shown: bool) -> Iterator[Callable[[int, int], None] | None]:
    started = due = time.monotonic()

    def draw(done: int, total: int) -> None:
        nonlocal due
        now = time.monotonic()
        if now >= due or done == total:
            due = now + SECONDS_A_FRAME
            bar = "#" * (WIDTH * done // total if total else WIDTH)
            line = f"\r[{bar:<{WIDTH}}] {done:,} of {total:,} pairs, {now - started:.0f} s"
            print(line, end="", file=sys.stderr, flush=True)

    try:
        yield draw if shown else None
    finally:
        if shown:
            print(file=sys.stderr)
