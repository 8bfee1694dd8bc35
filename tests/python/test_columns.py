"""Columns of geometries as curves. The bytes and the offsets here follow the specifications."""

import gc
import io
import struct
import sys

import geoarrow.pyarrow as ga
import geopandas as gpd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import shapely

import frechet

LINES = [[[0, 0], [4, -1.5], [9, 2]], None, [[1, 1], [2, 3]], [], [[5, 5], [6, 6], [7, 5], [8, 8]]]
SHAPES = np.array([None if line is None else shapely.LineString(line) for line in LINES])
WKB = shapely.to_wkb(SHAPES)
POINT = pa.list_(pa.float64(), 2)


def rows(column, **options):
    return [curve.tolist() for curve in frechet.read(column, **options)]


def as_structs(first, second):
    return [line and [{second: y, "t": "noon", first: x} for x, y in line] for line in LINES]


COLUMNS = {
    "Shapely": lambda: SHAPES,
    "list": lambda: list(SHAPES),
    "pandas with NaN": lambda: pd.Series(SHAPES).fillna(np.nan),
    "GeometryArray": lambda: gpd.GeoSeries(SHAPES).values,
    "WKB": lambda: WKB,
    "big-endian WKB": lambda: list(shapely.to_wkb(SHAPES, byte_order=0)),
    "pandas WKB with NaN": lambda: pd.Series(WKB).fillna(np.nan),
    "bytearrays": lambda: [one and bytearray(one) for one in WKB],
    "memoryviews": lambda: [one and memoryview(one).cast("c") for one in WKB],
    "pandas WKT": lambda: gpd.GeoSeries(SHAPES).to_wkt(),
    "Polars hexadecimal": lambda: pl.Series(list(shapely.to_wkb(SHAPES, hex=True))),
    "pandas on Arrow": lambda: pd.Series(WKB, dtype=pd.ArrowDtype(pa.binary())),
    "binary": lambda: pa.array(WKB),
    "large binary": lambda: pa.array(WKB, pa.large_binary()),
    "binary view": lambda: pa.array(WKB, pa.binary_view()),
    "dictionary": lambda: pa.array(WKB).dictionary_encode(),
    "hexadecimal": lambda: pa.array(shapely.to_wkb(SHAPES, hex=True)),
    "geoarrow.wkt": lambda: ga.as_wkt(ga.as_wkb(pa.array(WKB))),
    "geoarrow.wkb": lambda: gpd.GeoSeries(SHAPES).to_arrow("WKB"),
    "separated": lambda: ga.as_geoarrow(pa.array(WKB)),
    "interleaved": lambda: ga.as_geoarrow(pa.array(WKB), coord_type=ga.CoordType.INTERLEAVED),
    "multi": lambda: ga.as_geoarrow(pa.array(WKB), ga.multilinestring()),
    "fixed lists": lambda: pa.array(LINES, pa.list_(POINT)),
    "list views": lambda: pa.array(LINES, pa.large_list_view(pa.list_view(pa.float64()))),
    "floats": lambda: pa.array(LINES, pa.list_(pa.list_(pa.float32()))),
    "decimals": lambda: pa.array(LINES).cast(pa.list_(pa.list_(pa.decimal128(30, 2)))),
    "structs": lambda: pa.array(as_structs("x", "y")),
    "chunks": lambda: pa.chunked_array([LINES[:2], [], LINES[2:]], pa.list_(POINT)),
    "Polars lists": lambda: pl.Series(LINES, dtype=pl.List(pl.List(pl.Float64))),
    "Polars arrays": lambda: pl.Series(LINES, dtype=pl.List(pl.Array(pl.Float64, 2))),
    "Polars WKB": lambda: pl.Series(list(WKB)),
    "Polars objects": lambda: pl.Series(list(SHAPES), dtype=pl.Object),
}


@pytest.mark.parametrize("kind", COLUMNS)
def test_every_form_of_a_column_gives_the_same_rows(kind):
    column, expected = COLUMNS[kind](), [line or [] for line in LINES]
    assert rows(column) == expected
    if hasattr(column, "__getitem__"):
        assert rows(column[2:]) == expected[2:]
        assert rows(column[1:3]) == expected[1:3]


@pytest.mark.parametrize(
    "make",
    [
        lambda array: array,
        shapely.linestrings,
        lambda array: gpd.GeoSeries(shapely.linestrings(array), crs=32632),
        lambda array: shapely.to_wkb(shapely.linestrings(array)),
        lambda array: gpd.GeoSeries(shapely.linestrings(array)).to_arrow("geoarrow"),
        lambda array: pl.Series(array.tolist()),
    ],
)
def test_no_python_runs_for_each_curve(make):
    def steps(count):
        column, events = make(np.random.default_rng(0).random((count, 4, 2))), []

        def trace(frame, event, _):
            events.append(event)
            return trace

        frechet.paired(column, column)
        sys.settrace(trace)
        try:
            frechet.paired(column, column), frechet.join(column, r=0), frechet.read(column)
            frechet.Index(column).join(column, nearest=1), frechet.pdist(column)
        finally:
            sys.settrace(None)
        return len(events)

    assert steps(300) < steps(20) + 280


def test_interleaved_doubles_are_not_copied_and_outlive_their_column():
    array = np.arange(24.0).reshape(3, 4, 2)
    assert np.shares_memory(frechet.read(array)[1], array)
    assert array.flags.writeable
    points = pa.FixedSizeListArray.from_arrays(array.ravel(), 2)
    assert np.shares_memory(frechet.read(pa.ListArray.from_arrays([0, 4, 12], points))[1], array)
    series = pl.Series(array.tolist())
    first, second = frechet.read(series), frechet.read(series)
    assert np.shares_memory(first[2], second[2])

    before = pa.total_allocated_bytes()
    curves = frechet.read(pa.array(array.tolist()))
    gc.collect()
    assert pa.total_allocated_bytes() > before
    assert curves[2].tolist() == array[2].tolist()
    del curves
    assert pa.total_allocated_bytes() == before


def line_wkb(order, code, vertices, srid=None):
    numbers = [x for vertex in vertices for x in vertex]
    head = struct.pack(f"{order}BI", order == "<", code)
    head += b"" if srid is None else struct.pack(f"{order}i", srid)
    return head + struct.pack(f"{order}I{len(numbers)}d", len(vertices), *numbers)


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(
    ("code", "width", "dimension"),
    [
        *((2, 2, 2), (1002, 3, 3), (2002, 3, 2), (3002, 4, 3)),
        *((0x80000002, 3, 3), (0x40000002, 3, 2), (0xC0000002, 4, 3)),
    ],
)
def test_wkb_keeps_z_and_drops_m_in_both_forms(order, code, width, dimension):
    vertices = np.arange(2.0 * width).reshape(2, width)
    assert rows([line_wkb(order, code, vertices)]) == [vertices[:, :dimension].tolist()]
    # A part has its own byte order.
    multi = struct.pack("<BII", 1, code + 3, 1) + line_wkb(order, code, vertices)
    assert rows(pa.array([multi])) == [vertices[:, :dimension].tolist()]


@pytest.mark.parametrize("interleaved", [False, True])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("LINESTRING Z (0 1 2, 3 4 5)", [[0, 1, 2], [3, 4, 5]]),
        ("LINESTRING M (0 1 2, 3 4 5)", [[0, 1], [3, 4]]),
        ("LINESTRING ZM (0 1 2 9, 3 4 5 9)", [[0, 1, 2], [3, 4, 5]]),
        ("POINT (1 2)", [[1, 2]]),
        ("POINT M (1 2 3)", [[1, 2]]),
        ("MULTIPOINT (1 2, 3 4)", [[1, 2], [3, 4]]),
        ("POLYGON ((0 0, 1 0, 0 1, 0 0))", [[0, 0], [1, 0], [0, 1], [0, 0]]),
        ("MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)))", [[0, 0], [1, 0], [0, 1], [0, 0]]),
    ],
)
def test_each_kind_of_geometry_reads_alike_everywhere(text, expected, interleaved):
    shapes = shapely.from_wkt([text, text.split("(")[0] + "EMPTY"])
    layout = ga.CoordType.INTERLEAVED if interleaved else ga.CoordType.SEPARATED
    native = ga.as_geoarrow(ga.as_wkb(shapely.to_wkt(shapes).tolist()), coord_type=layout)
    for column in (shapes, shapely.to_wkb(shapes), pa.array(shapely.to_wkt(shapes)), native):
        assert rows(column) == [expected, []]


def test_flat_lines_may_stand_among_high_ones():
    lines = [[[0, 1, 2], [3, 4, 5]], [[6, 7], [8, 9]], [[1, 1, 1], [2, 2, 2]]]
    series = gpd.GeoSeries([shapely.LineString(line) for line in lines])
    for column in (series.values, series.to_wkb(), series.to_arrow("geoarrow")):
        assert rows(column) == lines


def test_a_union_gives_each_row_by_its_type():
    children = [
        pa.array([[1.0, 2]], POINT),
        pa.array([[[0.0, 1, 7]]], pa.list_(pa.list_(pa.float64(), 3))),
    ]
    union = pa.UnionArray.from_dense(
        pa.array([22, 1], pa.int8()), pa.array([0, 0], pa.int32()), children, type_codes=[1, 22]
    )
    assert rows(Marked(union, "geoarrow.geometry")) == [[[0, 1]], [[1, 2]]]


class Marked:
    """Has nothing but the C interface."""

    def __init__(self, array, name, metadata=""):
        marks = {"ARROW:extension:name": name, "ARROW:extension:metadata": metadata}
        self.array, self.field = array, pa.field("", array.type, metadata=marks)

    def __arrow_c_array__(self, requested_schema=None):
        return self.field.__arrow_c_schema__(), self.array.__arrow_c_array__()[1]


def test_a_column_carries_its_crs():
    degrees = gpd.GeoSeries(SHAPES, crs=4326)
    for column in (
        degrees.values,
        degrees.to_arrow("WKB"),
        shapely.set_srid(SHAPES, 4326),
        shapely.to_wkb(shapely.set_srid(SHAPES, 4326), include_srid=True),
        pa.array(as_structs("lon", "lat")),
        Marked(pa.array(WKB), "geoarrow.wkb", '{"crs": "OGC:CRS84"}'),
        Marked(pa.array(WKB), "geoarrow.wkb", '{"edges": "spherical"}'),
    ):
        assert (frechet.read(column).geo, rows(column)[0]) == (True, LINES[0])
        assert not frechet.read(column, planar=True).geo
    assert frechet.read(degrees.to_crs(32632).to_arrow("WKB")).crs == "EPSG:32632"
    assert (frechet.read(WKB).crs, frechet.read(WKB, geo=True).crs) == (None, "EPSG:4326")
    mixed = shapely.set_srid(SHAPES, [0, 0, 4326, 4326, 3857])
    for column in (mixed, shapely.to_wkb(mixed, include_srid=True)):
        with pytest.raises(ValueError, match=r"\[2\] has the CRS EPSG:4326 but source\[4\] has"):
            frechet.read(column)


def test_a_plain_geoseries_reads_as_its_table_does():
    series = gpd.GeoSeries(SHAPES[[0, 2]], crs=32632)
    quick, slow = frechet.read(series), frechet.read(series.to_frame("geometry"))
    assert (quick.ids, quick.crs, quick[::-1].ids) == (slow.ids, slow.crs, slow[::-1].ids)
    assert quick["2"].tolist() == slow["2"].tolist()


def with_offsets(array, offsets):
    """Written after Arrow's own check."""
    buffer = pa.py_buffer(own := np.frombuffer(array.buffers()[1], np.int32).copy())
    children = None if pa.types.is_binary(array.type) else [array.values]
    buffers = [None, buffer, *array.buffers()[2:3] * (children is None)]
    broken = pa.Array.from_buffers(array.type, len(array), buffers, children=children)
    own[: len(offsets)] = offsets
    return broken


GOOD = WKB[2]
SEVERAL = shapely.MultiLineString([LINES[0], LINES[2]])
HOLED = shapely.box(0, 0, 9, 9) - shapely.box(1, 1, 2, 2)
MIXED = shapely.GeometryCollection([shapely.Point(0, 0), SHAPES[0]])
TWO_LISTS = pa.array([LINES[2]] * 3, pa.list_(POINT))


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ([GOOD, GOOD[:-1]], "cut short at byte 33"),
        ([GOOD, b""], "cut short at byte 0"),
        ([GOOD, GOOD + b"\0"], "1 byte after its end"),
        ([GOOD, b"\2" + GOOD[1:]], "start with 0 or 1"),
        ([GOOD, GOOD[:5] + b"\xff" * 4 + GOOD[9:]], "cut short"),
        ([GOOD, line_wkb("<", 8, LINES[0])], "CIRCULARSTRING"),
        ([GOOD, line_wkb("<", 4002, LINES[0])], "broken before byte 5"),
        ([GOOD, line_wkb("<", 2, [(0, np.inf)])], "not finite"),
        ([GOOD, struct.pack("<BII", 1, 7, 1) * 1000], "nested more than 200"),
        *(([SHAPES[0], shape], "holds 2 curves") for shape in (SEVERAL, HOLED, MIXED)),
        *(([GOOD, shape.wkb], "holds 2 curves") for shape in (SEVERAL, HOLED, MIXED)),
        (pa.array([SHAPES[0].wkt, MIXED.wkt]), "holds 2 curves"),
        (gpd.GeoSeries([SHAPES[0], SEVERAL]).to_arrow("geoarrow"), "holds 2 curves"),
        (pa.array([SHAPES[0].wkt, "LINESTRING (0 0"]), "expected"),
        (pa.array([[[0, 0]], [[0, 0], None]]), "vertex 1 is null"),
        (pa.array([[[0.0, 0]], [[0, 0], [1, None]]]), "vertex 1 has a null coordinate"),
        (pa.array([[[0.0, 0]], [[0, 0], [1]]]), "vertex 1 has 1 number, but the first has 2"),
        (pa.array([[[0.0, 0]], [[]]]), "vertex 0 has no coordinates"),
        (pa.array([[[0.0, 0]], [[0, np.nan]]]), "coordinate 1 of vertex 0 is nan"),
        (with_offsets(TWO_LISTS, [0, 2, 1]), "from 2 to 1 among 6"),
        (with_offsets(TWO_LISTS, [0, 2, 2**31 - 1]), "offsets are broken"),
        (with_offsets(pa.array([GOOD] * 3), [0, 41, -5]), "from 41 to -5 among 123"),
        (with_offsets(pa.array([GOOD] * 3), [0, 41, 10**9]), "offsets are broken"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_malformed_row_is_named_with_the_cause(column, message):
    with pytest.raises(ValueError, match=rf"right\[1\].*{message}"):
        frechet.paired([(0, 0)], column)


def test_a_column_of_the_wrong_type_is_refused():
    with pytest.raises(ValueError, match="neither geometries nor lists of vertices"):
        frechet.pdist(pa.array([True]))
    with pytest.raises(ValueError, match='the fields "lat", "b"'):
        frechet.pdist(pa.array([[{"lat": 1, "b": 2}]]))
    with pytest.raises(ValueError, match=r"curves\[1\] has no vertices"):
        frechet.pdist(SHAPES)
    with pytest.raises(ValueError, match="do not go with a column"):
        frechet.read(SHAPES, id="name")


def test_damaged_wkb_is_read_as_shapely_reads_it_or_refused():
    random, read = np.random.default_rng(1), 0
    for shape in (SHAPES[0], shapely.box(0, 0, 1, 1), shapely.MultiPoint(LINES[0]), MIXED):
        for _ in range(500):
            damaged = bytearray(shape.wkb)
            damaged[random.integers(len(damaged))] = random.choice([0, 1, 2, 3, 7, 128, 255])
            theirs = shapely.from_wkb(bytes(damaged), on_invalid="ignore")
            try:
                (ours,) = frechet.read([bytes(damaged)], planar=True)
            except ValueError:
                continue
            if theirs is not None:
                assert ours[:, :2].tolist() == shapely.get_coordinates(theirs).tolist()
                read += 1
    assert read > 500


def test_numbers_that_name_no_coordinates_count_in_their_order():
    assert rows(pl.Series([[{"b": 1, "a": 2, "c": 3}]])) == [[[1, 2, 3]]]
    assert frechet.pdist(pl.Series([[False], [True]])).tolist() == [1]


def test_one_curve_may_be_wkb_or_wkt():
    point = shapely.set_srid(shapely.Point(0, 1), 4326)
    for one in (point.wkb, bytearray(point.wkb), point.wkt, point.wkb_hex):
        assert frechet.distance(one, [(0, 0)]) == 1
    assert round(frechet.distance(shapely.to_wkb(point, include_srid=True), [(0, 0)])) == 110574


def test_other_text_in_a_series_is_paths(tmp_path):
    (tmp_path / "a.csv").write_text("x,y\n0,0\n")
    (tmp_path / "b.csv").write_text("x,y\n3,4\n")
    paths = [str(tmp_path / "a.csv"), str(tmp_path / "b.csv")]
    for series in (pd.Series(paths), pl.Series(paths), [paths[0], io.StringIO("x,y\n3,4\n")]):
        assert frechet.pdist(series).tolist() == [5]


@pytest.mark.parametrize("dtype", [np.float32, np.float64, np.int16, ">f8"])
def test_a_list_of_arrays_is_taken_as_its_curves_one_by_one_would_be(dtype):
    random = np.random.default_rng(1)
    arrays = [(9 * random.normal(size=(3, size))).astype(dtype).T for size in (1, 5, 2, 7)]
    curves = frechet.read(arrays)
    assert [curve.tolist() for curve in curves] == [array.tolist() for array in arrays]
    arrays[1][:] = 0
    assert curves[1].any()
    with pytest.raises(ValueError, match=r"\[4\].* dimension 2"):
        frechet.pdist([*arrays, arrays[1][:, :2]])
    with pytest.raises(ValueError, match=r"\[4\]: coordinate 1 of vertex 1 "):
        frechet.pdist([*arrays, np.array([[0, 0, 0], [0, np.nan, 0]], np.float32)])
