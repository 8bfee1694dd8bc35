"""Curves from files and tables."""

import os
from typing import Any

from frechet import _core
from frechet._inputs.frames import as_frame, is_frame
from frechet._model.curves import Curves, decoded
from frechet._model.road_facts import RoadFacts
from frechet._options import Reading
from frechet._warnings import warn


def is_file(value: Any) -> bool:
    return (
        isinstance(value, str | os.PathLike)
        or callable(getattr(type(value), "read", None))
        or (hasattr(value, "fileno") and hasattr(value, "read"))
    )


def read_plainly(
    source: Any, name: str, geo: bool | None, order: str = "", by_rows: bool = False
) -> Curves:
    """For a source that is given where curves are wanted. It gives no warnings yet."""
    return read_source(source, name, Reading(geo, order=order, by_rows=by_rows), in_read=False)


def warned(curves: Curves) -> Curves:
    for note in curves.notes:
        warn(note)
    return curves


def read_source(source: Any, name: str, reading: Reading, in_read: bool) -> Curves:
    return read_with_facts(source, name, reading, in_read)[0]


def read_with_facts(
    source: Any, name: str, reading: Reading, in_read: bool
) -> tuple[Curves, RoadFacts]:
    frame = as_frame(source) if is_frame(source) else None
    if frame is not None and frame.width == 0:
        raise ValueError(f"{name} has no columns")
    if isinstance(source, str | os.PathLike) and b"\0" in (path := os.fsencode(source)):
        raise ValueError(f"the path {source!r} holds a zero byte")
    content = None if frame or isinstance(source, str | os.PathLike) else source.read()
    if frame is not None:
        found = _core.read_frame(frame, name, reading, in_read)
    elif content is None:
        found = _core.read_path(path, reading, in_read)
    else:
        if isinstance(content, str):
            content, reading = (
                content.encode(errors="surrogateescape"),
                reading._replace(encoding=""),
            )
        own = getattr(source, "name", None)
        own = own.encode(errors="replace").decode() if isinstance(own, str) and own else "the file"
        found = _core.read_bytes(bytes(content), own, reading, in_read)
    arrays, ids, crs, geo, notes, axes, facts = found
    own_ids = decoded(ids) if isinstance(ids, list) else ids
    curves = Curves._of(arrays, own_ids, crs, geo, notes)
    curves._axes = tuple(decoded(axes))
    return curves, RoadFacts(*facts)
