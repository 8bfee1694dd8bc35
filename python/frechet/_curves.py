"""Reads the users' objects as curves.

An object of Shapely, GeoPandas or MovingPandas can exist only if its package has been imported.
So they are looked up among the loaded modules, and never imported here.
"""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from frechet import _core, _crs
from frechet._types import CurveLike, CurvesLike, Floats

SHAPES = "shape (vertices, dimensions), or (vertices,) for a series"
# The names of a frame's columns that mean something, in lower case.
LONGITUDES, LATITUDES = ("lon", "lng", "long", "longitude"), ("lat", "latitude")
FLOAT = np.dtype(np.float64)


@dataclass(slots=True)
class Curve:
    vertices: Floats
    name: str
    crs: str | None = None

    def copy(self) -> "Curve":
        return Curve(self.vertices.copy(), self.name, self.crs)


def as_curve(value: CurveLike, name: str, crs: str | None = None) -> Curve:
    """Views the value's own memory if that is contiguous float64."""
    if type(value) is np.ndarray and value.dtype == FLOAT:
        return Curve(_table(value, name), name, crs)
    if isinstance(value, Curve):
        return value
    if _is(value, "movingpandas", "Trajectory"):
        value = value.to_point_gdf()
    value, crs = _geometry_column(value, crs)
    if _is(value, "shapely", "Geometry"):
        return _from_shapes(np.array([value]), name, crs)
    if _is(value, "pandas", "DataFrame"):
        value, crs = _named_columns(value, name, crs)
    array = _array(value, name)
    if array.ndim == 1 and array.dtype == object and any(map(_is_shape, array)):
        return _from_shapes(array, name, crs)
    return Curve(_table(_numbers(array, name), name), name, crs)


def as_curves(values: CurvesLike, name: str) -> list[Curve]:
    if _is(values, "movingpandas", "TrajectoryCollection"):
        values = values.trajectories
    values, crs = _geometry_column(values, None)
    if _is_shape(values) and hasattr(values, "geoms"):
        values, crs = values.geoms, _srid([values], name)
    is_table = _is(values, "pandas", "DataFrame")
    if is_table or isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a sequence of curves, not a {type(values).__name__}")
    return [as_curve(value, f"{name}[{k}]", crs) for k, value in enumerate(values)]


def shared_crs(curves: Sequence[Curve]) -> Curve | None:
    """The first curve that has a CRS, which those without one are taken to share."""
    first = None
    for curve in curves:
        if curve.crs is None:
            continue
        if first is None or first.crs is None:
            first = curve
        elif not _crs.same(first.crs, curve.crs):
            raise ValueError(
                f"{first.name} has the CRS {_crs.label(first.crs)} but {curve.name} has "
                f"{_crs.label(curve.crs)}: convert one with to_crs"
            )
    return first


def in_metres(curves: Sequence[Curve], geo: bool) -> bool:
    """Whether the curves hold longitude and latitude."""
    first = shared_crs(curves)
    if first is None or first.crs is None:
        return bool(geo)
    geographic = _crs.is_geographic(first.crs)
    if geo and not geographic:
        raise ValueError(
            f"geo=True means longitude and latitude, but {first.name} has the CRS "
            f"{_crs.label(first.crs)}"
        )
    return geographic


def prepared(curves: Iterable[Curve]) -> _core.Curves:
    return _core.Curves([(curve.vertices, curve.name) for curve in curves])


def _is(value: Any, module: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def _is_shape(value: Any) -> bool:
    return _is(value, "shapely", "Geometry")


def _geometry_column(value: Any, crs: str | None) -> tuple[Any, str | None]:
    if _is(value, "geopandas", "GeoDataFrame"):
        value = value.geometry
    if _is(value, "geopandas", "GeoSeries") or _is(value, "geopandas.array", "GeometryArray"):
        return np.asarray(value), _crs.text_of(value.crs)
    return value, crs


def _named_columns(frame: Any, name: str, crs: str | None) -> tuple[Any, str | None]:
    """The columns that are named as coordinates, in the order of the axes, or else all."""
    labels = [str(label).strip().lower() for label in frame.columns]

    def named(*axes: tuple[str, ...]) -> list[int]:
        return [k for names in axes for k, label in enumerate(labels) if label in names]

    pairs = (LONGITUDES, LATITUDES), (("x",), ("y",)), (("easting",), ("northing",))
    found = [named(first, second) for first, second in pairs if named(first) and named(second)]
    if not found:
        return frame, crs
    if len(found) > 1 or len(found[0]) > 2:
        raise ValueError(f"{name} has more than one pair of coordinates: select the columns")
    if labels[found[0][0]] in LONGITUDES:
        return frame.iloc[:, found[0]], crs or _crs.LON_LAT
    return frame.iloc[:, found[0] + named(("z",))], crs


def _array(value: Any, name: str) -> Any:
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        vertex = np.argwhere(np.atleast_1d(value.mask))[0, 0]
        raise ValueError(f"{name}: vertex {vertex} is masked")
    try:
        return np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} has rows of differing lengths; expected {SHAPES}") from error


def _numbers(array: Any, name: str) -> Floats:
    if array.ndim == 0 and array.dtype.kind in "OSU":
        raise TypeError(f"{name} is a {type(array.item()).__name__}; expected an array of {SHAPES}")
    if array.dtype == object:
        for place, item in np.ndenumerate(array):
            if not hasattr(item, "__float__") or np.ndim(item) > 0 or np.iscomplexobj(item):
                raise ValueError(f"{name}: vertex {place[0]} holds {item!r:.60}, not a number")
    elif array.dtype.kind not in "biuf":
        raise ValueError(f"{name} holds values of type {array.dtype}, not real numbers")
    return np.asarray(array, dtype=FLOAT)


def _table(array: Floats, name: str) -> Floats:
    if array.ndim == 1:
        array = array[:, None]
    if array.ndim != 2 or array.shape[1] == 0:
        raise ValueError(f"{name} has shape {array.shape}; expected {SHAPES}")
    flags = array.flags
    return array if flags.c_contiguous and flags.aligned else array.copy()


def _srid(shapes: Any, name: str) -> str | None:
    srids = sorted(set(sys.modules["shapely"].get_srid(shapes).tolist()) - {0})
    if len(srids) > 1:
        raise ValueError(f"{name} has points with the SRIDs {srids[0]} and {srids[1]}")
    return f"EPSG:{srids[0]}" if srids else None


def _from_shapes(shapes: Any, name: str, crs: str | None) -> Curve:
    """Points make a curve in their order. Anything else must be one line or one ring."""
    shapely = sys.modules["shapely"]
    absent = ~shapely.is_geometry(shapes)
    if absent.any() or (absent := shapely.is_empty(shapes)).any():
        place = f": vertex {absent.argmax()} is missing" if len(shapes) > 1 else " is empty"
        raise ValueError(name + place)
    parts = shapely.get_parts(shapes) if shapely.get_type_id(shapes).max() > 3 else shapes
    if shapely.get_type_id(parts).any():
        lines = int(
            np.sum(shapely.get_num_geometries(parts) + shapely.get_num_interior_rings(parts))
        )
        if lines > 1:
            raise ValueError(
                f"{name} holds {lines} curves: pick one, join them with shapely.line_merge, or "
                "compare them all with pdist or cdist"
            )
    srid = _srid(shapes, name)
    vertices = shapely.get_coordinates(parts, include_z=bool(shapely.has_z(parts).any()))
    return Curve(_table(vertices, name), name, crs or srid)
