"""Coordinate reference systems. One is kept as text, so that pickles do not depend on pyproj.

An EPSG code is looked up in the readers' list. Only a CRS without one needs pyproj.
"""

import functools
import json
from typing import Any

from frechet import _core
from frechet._optional import imported

LON_LAT = "EPSG:4326"
LAST_EPSG_CODE = 32767


def text_of(crs: Any) -> str | None:
    return None if crs is None else str(getattr(crs, "srs", crs))


def public(crs: str | None) -> str | None:
    return LON_LAT if crs == _core.assumed_crs else crs or None


@functools.lru_cache(maxsize=64)
def _parsed(crs: str) -> Any:
    pyproj = imported("pyproj", f"to look up the CRS {crs}")
    try:
        return pyproj.CRS(public(crs))
    except pyproj.exceptions.CRSError:
        raise ValueError(f"the CRS {crs} is not known") from None


@functools.lru_cache(maxsize=64)
def _coded(crs: str) -> str:
    """As EPSG:CODE if it has a code, and that can be found out."""
    if crs == _core.assumed_crs:
        return crs
    name = _core.crs_named(crs)[0]
    try:
        code = None if name.startswith("EPSG:") else _parsed(crs).to_epsg(100)
    except (ImportError, ValueError):
        code = None
    return name if code is None else f"EPSG:{code}"


def for_readers(crs: str | dict[str, Any] | None) -> str:
    """A code, or else a definition. A dictionary is PROJJSON, as GeoParquet has it."""
    if isinstance(crs, dict):
        code = crs.get("id", {})
        crs = f"EPSG:{code['code']}" if code.get("authority") == "EPSG" else json.dumps(crs)
    if not crs or (coded := _coded(crs)).startswith(("EPSG:", "GEOG", "PROJ")):
        return coded if crs else ""
    try:
        return str(_parsed(crs).to_wkt())
    except (ImportError, ValueError):
        return crs


def of_srid(srid: int) -> str:
    """A number beyond EPSG's range may still be known to pyproj, and else is an error."""
    crs = f"EPSG:{srid}"
    if srid > LAST_EPSG_CODE:
        _parsed(crs)
    return crs


def _same(first: str, second: str) -> bool:
    """GeoPandas and Shapely put x first whatever the CRS says, so its axis order is ignored."""
    try:
        return bool(_parsed(first).equals(_parsed(second), ignore_axis_order=True))
    except (ImportError, ValueError):
        return False


@functools.lru_cache(maxsize=64)
def for_core(crs: str | None) -> str:
    return crs if crs == _core.assumed_crs else for_readers(crs)


@functools.lru_cache(maxsize=256)
def shared(sources: tuple[tuple[str, str], ...], geo: bool | None) -> tuple[int | None, bool]:
    """Of some names with CRSs: the one that says the most, and whether all are geographic."""
    described = [(name, for_core(crs), crs != "" and _is_geographic(crs)) for name, crs in sources]
    return _core.shared_crs(described, geo, _same)


@functools.lru_cache(maxsize=64)
def _is_geographic(crs: str) -> bool:
    name, geographic, has_other_angles = _core.crs_named(for_core(crs))
    if has_other_angles:
        label = name if len(name) <= 40 else name[:40] + "..."
        raise ValueError(f"the CRS {label} is not in degrees on the Earth: convert it with to_crs")
    return geographic


@functools.lru_cache(maxsize=64)
def note_on_mercator(name: str, crs: str) -> str:
    """Empty for any other CRS."""
    return _core.note_on_mercator(name, for_core(crs))
