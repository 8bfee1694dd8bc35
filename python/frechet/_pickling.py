"""The stored form of the package's objects: a kind, a version and plain fields.

Pickles name `restore`, so it keeps its name and its module. To change an object's fields, raise
VERSION and have `restore` convert the older ones. A new field's default must be right for the
versions before it. A new option of the distance is so by itself, and needs no new version.

Version 2 adds the kinds Curves and Vertices, and version 3 Diff, Pass and a Matching's `reversed`.
Version 4 adds Pairs, and an Index has `coordinates` and `extents` in place of a list of `curves`.
Version 5 adds Clusters, and version 6 Table, Network, Snap, Aligned, the `_about` of a Matching and
a Diff, the times and rows of Curves and Vertices, and the `axes` of all that holds curves.
"""

import pickle
import sys
from typing import Any

VERSION = 6

Reduced = tuple[Any, ...]


def reduced(kind: str, **fields: object) -> Reduced:
    return restore, (kind, VERSION, fields)


def restore(kind: str, version: int, fields: dict[str, Any]) -> object:
    if version > VERSION:
        raise pickle.UnpicklingError(
            f"this {kind} was stored in format {version}, and this frechet reads up to format "
            f"{VERSION}: upgrade frechet-curves"
        )
    cls = getattr(sys.modules["frechet"], kind)
    return getattr(cls, "_restored", cls)(**fields)
