"""GeoPackage, Shapefile, FlatGeobuf, Parquet and OpenStreetMap, through the package's extras."""

import os
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from frechet._inputs.frames import Frame, from_arrow
from frechet._inputs.geoarrow import with_parquet_types
from frechet._inputs.openstreetmap import read_ways
from frechet._model import crs as _crs

SUFFIXES = {"GeoPackage": ".gpkg", "Shapefile": ".shp", "FlatGeobuf": ".fgb", "Parquet": ".parquet"}


def load(
    kind: str, path: bytes, parts: Sequence[tuple[bytes, bytes]], travel: str
) -> Frame | str | None:
    """The table, or what is wrong with the file, or None without the extra.

    A file that is in memory has no path, and comes first among `parts`. `travel` chooses among the
    ways of OpenStreetMap.
    """
    try:
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always", RuntimeWarning)
            file = _on_disk(
                Path(os.fsdecode(path)), parts, Path(folder) / f"data{SUFFIXES.get(kind, '')}"
            )
            if kind == "OpenStreetMap":
                frame = read_ways(file, travel or "driving")
            else:
                frame = _parquet(file) if kind == "Parquet" else _layers(file)
            frame.notes += [str(one.message) for one in said if one.category is RuntimeWarning]
            return frame
    except ImportError:
        return None
    except (OSError, RuntimeError, ValueError, KeyError, TypeError) as error:
        kind += " file" * (kind == "OpenStreetMap")
        return f"this {kind} cannot be read: {error}".encode(errors="replace").decode()


def _on_disk(path: Path, parts: Sequence[tuple[bytes, bytes]], scratch: Path) -> Path:
    """GDAL goes by a file's suffix, and takes some names for addresses: it gets a plain one."""
    if not parts:
        scratch.symlink_to(path.resolve())
        for suffix in (".shx", ".dbf", ".prj", ".cpg") if scratch.suffix == ".shp" else ():
            for part in (path.with_suffix(suffix), path.with_suffix(suffix.upper())):
                if part.exists() and not scratch.with_suffix(suffix).exists():
                    scratch.with_suffix(suffix).symlink_to(part.resolve())
    for k, (name, content) in enumerate(parts):
        suffix = Path(os.fsdecode(name)).suffix.lower() if k > 0 else scratch.suffix
        scratch.with_suffix(suffix).write_bytes(content)
    return scratch


def _parquet(path: Path) -> Frame:
    import pyarrow.parquet

    with path.open("rb") as file:
        parquet = pyarrow.parquet.ParquetFile(file)
        return from_arrow(with_parquet_types(parquet.read(), parquet))


def _layers(path: Path) -> Frame:
    """As in any format, points count only in a file without lines."""
    import pyarrow
    import pyogrio

    if path.suffix == ".shp":
        if not path.with_suffix(".shx").exists():
            raise ValueError("it needs its .shx beside it: pass a path, or a zip of all its files")
        # GDAL takes the shapes that are cut off for empty ones.
        with path.open("rb") as file:
            if 2 * int.from_bytes(file.read(28)[24:], "big") > path.stat().st_size:
                raise ValueError("it is cut short")
    layers: dict[str, tuple[Any, Any]] = {}
    for name, kind in pyogrio.list_layers(path):
        if kind is not None and len((read := pyogrio.read_arrow(path, layer=name))[1]) > 0:
            layers[name] = read
    lines = [name for name, (about, _) in layers.items() if "Point" not in about["geometry_type"]]
    chosen = lines or list(layers)
    if not chosen:
        raise ValueError("it has no geometries")
    systems = {_crs.for_readers(layers[name][0]["crs"]) for name in chosen}
    if len(systems) > 1:
        raise ValueError(f"its layers {', '.join(chosen)} differ in their CRS: convert them to one")
    tables, shapes = [], []
    for name in chosen:
        about, table = layers[name]
        geometry = about["geometry_name"] or "wkb_geometry"
        shapes += table[geometry].to_pylist()
        if len(chosen) > 1:
            table = table.append_column("layer", pyarrow.array([name] * len(table)))
        tables.append(table.drop_columns(geometry))
    frame = from_arrow(pyarrow.concat_tables(tables, promote_options="permissive"))
    frame.rows, frame.crs = len(shapes), systems.pop()
    frame.add_coordinate("geometry", np.fromiter(shapes, object))
    if path.suffix == ".fgb" and not lines:
        frame.is_shuffled = pyogrio.read_info(path)["capabilities"]["fast_spatial_filter"]
    if len(layers) > 1:
        frame.notes.append(f"of its {len(layers)} layers, it reads {', '.join(chosen)}")
    return frame
