"""Curves from files and tables."""

import os
from typing import Any

from frechet import _core, _notes
from frechet._collection import Curves
from frechet._frames import as_frame, is_frame
from frechet._types import Reading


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
    reading: Reading = [], [], order, geo, None, None, "", False, False, by_rows
    return read_source(source, name, reading, in_read=False)


def warned(curves: Curves) -> Curves:
    for note in curves.notes:
        _notes.warn(note)
    return curves


def read_source(source: Any, name: str, reading: Reading, in_read: bool) -> Curves:
    frame = as_frame(source) if is_frame(source) else None
    if frame is not None and frame.width == 0:
        raise ValueError(f"{name} has no columns")
    if isinstance(source, str | os.PathLike) and b"\0" in (path := os.fsencode(source)):
        raise ValueError(f"the path {source!r} holds a zero byte")
    content = None if frame or isinstance(source, str | os.PathLike) else source.read()
    try:
        if frame is not None:
            found = _core.read_frame(frame, name, reading)
        elif content is None:
            found = _core.read_path(path, reading)
        else:
            if isinstance(content, str):
                content, reading = (
                    content.encode(errors="surrogateescape"),
                    (*reading[:6], "", *reading[7:]),
                )
            own = getattr(source, "name", None)
            own = (
                own.encode(errors="replace").decode()
                if isinstance(own, str) and own
                else "the file"
            )
            found = _core.read_bytes(bytes(content), own, reading)
    except ValueError as error:
        raise ValueError(_notes.respelled(str(error), in_read)) from None
    coordinates, extents, ids, crs, geo, notes = found
    return Curves(
        coordinates,
        extents.reshape(-1, 3),
        [one.decode(errors="surrogateescape") for one in ids],
        crs,
        geo,
        [_notes.respelled(note, in_read) for note in notes],
    )
