"""On a real DuckDB, in this process."""

import duckdb
import geopandas as gpd
import numpy as np
import pyarrow as pa
import pyarrow.parquet
import pyproj
import pytest
import shapely
from numpy.testing import assert_array_equal

import frechet
import frechet.duckdb

LINE, TENT = "[[0, 0], [100, 0]]", "[[0, 0], [50.0, 50], [100, 0]]"
APART = pyproj.Geod(ellps="WGS84").inv(13, 52, 13.01, 52)[2]


@pytest.fixture(scope="module")
def sql():
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as connection:
        frechet.duckdb.register(connection)
        yield lambda query: connection.execute(query).fetchall()


def column(rows):
    return np.array([np.nan if value is None else value for (value,) in rows])


def test_many_batches_from_parquet_give_what_python_does(sql, tmp_path):
    arrays = np.random.default_rng(1).normal(size=(2, 7000, 5, 2)).cumsum(axis=2)
    a, b = shapely.linestrings(arrays)
    a[::11], b[::13], b[5] = None, None, shapely.LineString()
    table = gpd.GeoDataFrame({"a": gpd.GeoSeries(a), "b": gpd.GeoSeries(b)}, geometry="a")
    table.to_parquet(tmp_path / "geo.parquet", row_group_size=3000)
    lists = [None if one is None else shapely.get_coordinates(one).tolist() for one in b]
    pyarrow.parquet.write_table(
        pa.table({"a": shapely.to_wkb(a), "b": lists}), tmp_path / "plain.parquet"
    )
    for name, types in (("geo", ("GEOMETRY",) * 2), ("plain", ("BLOB", "DOUBLE[][]"))):
        source = f"FROM '{tmp_path / name}.parquet'"
        assert sql(f"SELECT DISTINCT typeof(a), typeof(b) {source}") == [types]
        for call, options in (
            ("frechet_distance(a, b)", {}),
            ("frechet_distance(a, b, discrete := true)", {"discrete": True}),
            ("frechet_distance(a, b, closed := true, eps := 0.1)", {"closed": True, "eps": 0.1}),
            ("frechet_distance(a, b, either_direction := true)", {"either_direction": True}),
            ("frechet_partial_distance(a, b)", {"partial": True}),
        ):
            expected = frechet.paired(a, b, **options)
            assert_array_equal(column(sql(f"SELECT {call} {source}")), expected)
        exact = frechet.paired(a, b, eps=0)
        answers = column(sql(f"SELECT frechet_within(a, b, 4) {source}"))
        assert_array_equal(answers, np.where(np.isnan(exact), np.nan, exact <= 4))


@pytest.mark.parametrize(
    "tent",
    [
        TENT,
        "[(0, 0), (50, 50), (100, 0)]",
        f"{TENT}::FLOAT[2][]",
        "[{'y': 0, 'x': 0}, {'y': 50, 'x': 50}, {'y': 0, 'x': 100}]",
        "'LINESTRING (0 0, 50 50, 100 0)'",
        "'LINESTRING M (0 0 1, 50 50 2, 100 0 3)'::GEOMETRY",
        "ST_AsWKB('LINESTRING (0 0, 50 50, 100 0)'::GEOMETRY)",
    ],
)
def test_every_form_of_a_curve_gives_the_same(sql, tent):
    calls = f"frechet_distance({LINE}, {tent}), frechet_within({tent}, {LINE}, 50)"
    assert sql(f"SELECT {calls}, frechet_within({tent}, {LINE}, 49.9)") == [(50, True, False)]


def test_null_gives_null(sql):
    calls = [
        f"frechet_distance(NULL, {LINE})",
        f"frechet_distance({LINE}, [])",
        f"frechet_partial_distance({LINE}, NULL::BLOB)",
        f"frechet_distance({LINE}, {LINE}, geo := NULL)",
        f"frechet_within({LINE}, {LINE}, NULL)",
        f"frechet_within(NULL::GEOMETRY, {LINE}, 1)",
    ]
    assert sql(f"SELECT {', '.join(calls)}") == [(None,) * 6]


def test_the_radius_and_the_options_may_differ_by_row(sql):
    rows = "(VALUES (50, false), (50, true), (NULL, true), (71, true), (49, false)) t(r, hops)"
    found = sql(f"SELECT frechet_within({LINE}, {TENT}, r, discrete := hops) FROM {rows}")
    assert found == [(True,), (False,), (None,), (True,), (False,)]


def test_metres_come_from_a_crs_from_names_or_on_request(sql, tmp_path):
    west = gpd.GeoDataFrame(geometry=[shapely.Point(13, 52)], crs=4326)
    west.to_parquet(degrees := tmp_path / "degrees.parquet")
    west.to_crs(32633).to_parquet(metres := tmp_path / "metres.parquet")
    east = "[[13.01, 52]]"
    for query in (
        f"frechet_distance([[13, 52]], {east}, geo := true)",
        f"frechet_distance([{{'lat': 52, 'lon': 13}}], {east})",
        f"frechet_distance('POINT (13 52)'::GEOMETRY('OGC:CRS84'), {east})",
        f"frechet_distance(geometry, {east}) FROM '{degrees}'",
    ):
        assert sql(f"SELECT {query}") == [(pytest.approx(APART, abs=1e-3),)]
    planar = f"SELECT frechet_distance(geometry, {east}, planar := true) FROM '{degrees}'"
    assert sql(planar) == [(pytest.approx(0.01),)]
    with pytest.raises(duckdb.Error, match=r"EPSG:4326 but b\[0\] has EPSG:32633"):
        sql(f"SELECT frechet_distance(d.geometry, m.geometry) FROM '{degrees}' d, '{metres}' m")


def test_a_bad_value_is_shown_with_the_cause(sql):
    rows = "(VALUES (NULL), (unhex('010200000009000000AB'))) t(line)"
    with pytest.raises(duckdb.Error, match=r"b\[1\]: the WKB is .* holds 010200000009000000AB"):
        sql(f"SELECT frechet_distance({LINE}, line) FROM {rows}")
    # The third argument of PostGIS is no switch.
    with pytest.raises(duckdb.BinderException):
        sql(f"SELECT frechet_distance({LINE}, {LINE}, 0.5)")


def test_it_registers_again_on_a_cursor_and_on_a_read_only_database(tmp_path):
    duckdb.connect(tmp_path / "data.db").close()
    with duckdb.connect(tmp_path / "data.db", read_only=True) as connection:
        for one in (connection, connection, connection.cursor()):
            frechet.duckdb.register(one)
            assert one.execute(f"SELECT frechet_distance({LINE}, {TENT})").fetchall() == [(50,)]


def test_a_row_does_not_take_the_srid_of_another(sql):
    rows = [
        (f"{srid}POINT (13 52)", f"{srid}POINT (13.01 52)")
        for srid in ("", "SRID=4326;", "SRID=32633;")
    ]
    found = sql(
        f"SELECT frechet_distance(a, b) FROM (VALUES {', '.join(map(str, rows * 2))}) t(a, b)"
    )
    assert column(found) == pytest.approx([0.01, APART, 0.01] * 2)


def test_a_crs_without_an_epsg_code_is_looked_up_on_any_thread(script, tmp_path):
    for k, crs in enumerate(["ESRI:102003", "ESRI:54009", "ESRI:54030", "ESRI:102008"] * 2):
        table = gpd.GeoDataFrame(geometry=shapely.points(np.ones((5000, 2))), crs=crs)
        table.to_parquet(tmp_path / f"{k}.parquet", row_group_size=1000)
    code = """
        import duckdb, frechet.duckdb
        frechet.duckdb.register(connection := duckdb.connect(config={"threads": 4}))
        for k in range(8):
            query = f"SELECT avg(frechet_distance(geometry, [[4, 5]])) FROM '{k}.parquet'"
            print(*connection.execute(query).fetchall()[0])
    """
    assert script(code) == "5.0\n" * 8


def test_what_duckdb_hands_to_python_is_read_as_geometries():
    query = "SELECT 'POINT (9 9)'::GEOMETRY AS other, 'POINT (3 4)'::GEOMETRY AS geometry"
    with duckdb.connect() as connection:
        relation = connection.sql(query + " FROM range(2)")
        for source in (relation, relation.df()["geometry"], relation.df()[["geometry"]]):
            assert set(frechet.paired(source, [(0, 0)])) == {5}


def test_arrow_may_hand_over_views():
    settings = {"arrow_output_version": "1.4", "produce_arrow_string_view": True}
    with duckdb.connect(config=settings | {"arrow_output_list_view": True}) as connection:
        frechet.duckdb.register(connection)
        line = "'LINESTRING (0 0, 100 0)'"
        for curve in (line, f"{line}::GEOMETRY", LINE):
            query = f"""
                SELECT frechet_within(a, {TENT}, r), frechet_distance(a, {TENT}, eps := r / 1e9)
                FROM (VALUES ({curve}, 49), ({curve}, NULL), ({curve}, 51), ({curve}, 49))
                AS v(a, r)"""
            within, distances = zip(*connection.execute(query).fetchall(), strict=True)
            assert within == (False, None, True, False)
            assert distances == pytest.approx((50, None, 50, 50))
