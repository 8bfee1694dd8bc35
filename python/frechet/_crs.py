"""Coordinate reference systems. One is kept as text, so that pickles do not depend on pyproj."""

import functools
import math
from typing import Any

LON_LAT = "EPSG:4326"
# Every ellipsoid that is used for the Earth has a radius within this share of WGS84's.
EARTH_RADIUS, RADIUS_SPREAD = 6378137.0, 2e-3


def text_of(crs: Any) -> str | None:
    return None if crs is None else str(getattr(crs, "srs", crs))


@functools.lru_cache(maxsize=64)
def _parsed(crs: str) -> Any:
    try:
        import pyproj
    except ImportError:
        raise ImportError(f"to look up the CRS {crs}, install pyproj") from None
    try:
        return pyproj.CRS(crs)
    except pyproj.exceptions.CRSError:
        raise ValueError(f"the CRS {crs} is not known") from None


def label(crs: str) -> str:
    return crs if len(crs) <= 40 else str(_parsed(crs).name)


@functools.lru_cache(maxsize=64)
def same(first: str, second: str) -> bool:
    """GeoPandas and Shapely put x first whatever the CRS says, so its axis order is ignored."""
    return first == second or bool(_parsed(first).equals(_parsed(second), ignore_axis_order=True))


@functools.lru_cache(maxsize=64)
def is_geographic(crs: str) -> bool:
    if crs == LON_LAT:
        return True
    parsed = _parsed(crs)
    if not parsed.is_geographic:
        return False
    in_degrees = math.isclose(parsed.axis_info[0].unit_conversion_factor, math.radians(1))
    on_earth = math.isclose(parsed.ellipsoid.semi_major_metre, EARTH_RADIUS, rel_tol=RADIUS_SPREAD)
    if not (in_degrees and on_earth):
        raise ValueError(
            f"the CRS {label(crs)} is not in degrees on the Earth: convert it with to_crs"
        )
    return True
