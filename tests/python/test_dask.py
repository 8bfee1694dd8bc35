"""On a cluster of worker processes that listen on loopback only."""

import os
import signal
import warnings

import dask
import dask.dataframe as dd
import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
import zarr
from dask.distributed import Client, LocalCluster, as_completed, futures_of
from scipy.spatial.distance import squareform

import frechet
import frechet.dask


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    options["local_directory"] = tmp_path_factory.mktemp("dask")
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as it,
    ):
        yield it


@pytest.mark.parametrize(("count", "block"), [(30, 2), (30, 7), (30, 100), (2, 1), (1, 5), (0, 5)])
def test_pdist_is_the_same_in_any_blocks(client, walks, count, block):
    lazy = frechet.dask.pdist(walks[:count], block=block)
    assert max(lazy.chunks[0]) <= block**2
    assert np.array_equal(lazy.compute(), frechet.pdist(walks[:count]))


def test_the_workers_write_a_matrix_to_zarr(client, walks, tmp_path):
    frechet.dask.cdist(walks[:11], walks, geo=True, block=4).to_zarr(tmp_path / "c.zarr")
    frechet.dask.pdist(walks, discrete=True, block=8).to_zarr(tmp_path / "p.zarr")
    assert np.array_equal(
        zarr.load(tmp_path / "c.zarr"), frechet.cdist(walks[:11], walks, geo=True)
    )
    assert np.array_equal(zarr.load(tmp_path / "p.zarr"), frechet.pdist(walks, discrete=True))


@pytest.mark.parametrize("itself", [True, False])
def test_the_workers_write_a_join_to_parquet(client, walks, tmp_path, itself):
    exact = squareform(frechet.pdist(walks, eps=0))
    frechet.dask.join(walks, None if itself else walks[:20], 4, block=8).to_parquet(tmp_path)
    table = pd.read_parquet(tmp_path).sort_values(["left", "right"])
    near = np.triu(exact <= 4, 1) if itself else exact[:, :20] <= 4
    assert 0 < len(table) < near.size / 2
    assert table[["left", "right"]].to_numpy().tolist() == np.argwhere(near).tolist()
    assert table.index.tolist() == np.flatnonzero(near).tolist()
    np.testing.assert_allclose(table["distance"], exact[near.nonzero()], rtol=1e-3)


def test_no_curves_give_empty_results(client, walks):
    assert frechet.dask.cdist([], walks).compute().shape == (0, 30)
    assert len(frechet.dask.join(walks, [], 1).compute()) == 0


def test_a_bad_curve_is_named_before_any_work(walks):
    with pytest.raises(ValueError, match=r"right\[30\]: coordinate 1 of vertex 0 is nan"):
        frechet.dask.cdist(walks, [*walks, [(0, np.nan)]], block=4)


def kill_a_worker_midway(client, pids, lazy):
    blocks = futures_of(lazy)
    first = next(as_completed(blocks))
    os.kill(pids[client.who_has([first])[first.key][0]], signal.SIGKILL)
    assert not all(block.done() for block in blocks)


def test_the_result_survives_a_worker_killed_midway(client):
    curves = list(np.random.default_rng(2).normal(size=(60, 1000, 2)).cumsum(axis=1))
    pids = client.run(os.getpid)
    lazy = frechet.dask.pdist(curves, discrete=True, block=4).persist()
    kill_a_worker_midway(client, pids, lazy)
    assert np.array_equal(lazy.compute(), frechet.pdist(curves, discrete=True))
    assert set(client.run(os.getpid).values()) != set(pids.values())


def roads(count, seed=1, crs=None):
    """Short lines from west to east, with labels of their own. Some are missing."""
    random = np.random.default_rng(seed)
    starts = np.column_stack([np.linspace(0, count / 10, count), random.uniform(0, 2, count)])
    lines = shapely.linestrings(starts[:, None] + random.normal(0, 0.2, (count, 5, 2)).cumsum(1))
    lines[3::19] = None
    labels = [f"road {k:06}" for k in range(count)]
    return gpd.GeoDataFrame({"lanes": 2}, geometry=lines, index=labels, crs=crs)


def assert_same_pairs(table, pairs):
    assert len(table) > 0
    np.testing.assert_array_equal(table[["left", "right", "distance"]].to_numpy().T, pairs)


def stored(table, partitions, folder):
    dask_geopandas.from_geopandas(table, npartitions=partitions).to_parquet(folder)
    return dask_geopandas.read_parquet(folder)


def task_names(collection):
    return [dask.utils.key_split(key) for key in collection.__dask_graph__()]


@pytest.mark.parametrize("in_files", [False, True])
@pytest.mark.parametrize("itself", [False, True])
@pytest.mark.parametrize(
    "question",
    [{"r": 1}, {"nearest": 3}, {"r": 0.8, "nearest": 2}, {"nearest": 2, "partial": True}],
)
def test_a_join_of_partitions_is_that_of_the_whole(client, tmp_path, question, itself, in_files):
    left, right = roads(200), None if itself else roads(150, seed=2)
    frames = [
        stored(side, count, tmp_path / str(count))
        if in_files
        else dask_geopandas.from_geopandas(side, npartitions=count)
        for side, count in ((left, 5), (right, 4))[: 1 if itself else 2]
    ]
    table = frechet.dask.join(*frames, **question, eps=0, labels=True).compute()
    assert_same_pairs(table, frechet.join(left, right, **question, eps=0))
    assert table["left_label"].tolist() == left.index[table["left"]].tolist()
    assert table["right_label"].tolist() == left.index[table["right"]].tolist()


def test_partitions_that_are_far_apart_are_never_compared(client):
    frame = dask_geopandas.from_geopandas(roads(2000), npartitions=20)
    for question in ({"r": 1}, {"nearest": 1}):
        tasks = task_names(frechet.dask.join(frame, frame, **question))
        assert 20 <= tasks.count("near_pairs") <= 3 * 20
        assert tasks.count("Indexed") == 20


def test_dask_keeps_a_stored_partition_only_if_many_need_it(client, tmp_path):
    table = roads(400)
    frame = stored(table, 20, tmp_path)
    for radius, kept in ((1, 0), (50, 20)):
        lazy = frechet.dask.join(frame, frame, radius, nearest=1)
        assert task_names(lazy).count("Indexed") == kept
        assert_same_pairs(lazy.compute(), frechet.join(table, table, radius, nearest=1, eps=0))


def test_partitions_may_come_from_the_cluster_or_from_shared_work(client, tmp_path):
    table = roads(60)
    frame, expected = stored(table, 3, tmp_path), frechet.join(table, table, 1)
    pieces = client.scatter([table[:25], table[25:]])
    shift = dask.delayed(client.scatter(0.0))
    for right in (
        frame.persist(),
        frame.repartition(npartitions=6),
        dd.from_delayed(pieces, meta=table[:0]),
        frame.geometry.map_partitions(gpd.GeoSeries.translate, shift, meta=table.geometry[:0]),
    ):
        assert_same_pairs(frechet.dask.join(frame, right, 1).compute(), expected)


def test_metres_hold_across_partitions_and_the_antimeridian(client, tmp_path):
    east = roads(100, crs=4326).translate(175, 40)
    west = east.translate(-360, 0.001)[::-1].reset_index(drop=True)
    frame = stored(east.to_frame("geometry"), 4, tmp_path)
    table = frechet.dask.join(frame, west, 200, block=30).compute()
    assert_same_pairs(table, frechet.join(east, west, 200))
    assert table["distance"].tolist() == pytest.approx([111] * east.count(), abs=1)

    # Only the last rows say that they are on the Earth.
    marked = shapely.set_srid(np.asarray(east), [0] * 90 + [4326] * 10)
    with dask.config.set({"dataframe.convert-string": False}):
        wkb = dd.from_pandas(pd.Series(shapely.to_wkb(marked, include_srid=True)), npartitions=4)
        assert_same_pairs(
            frechet.dask.join(wkb, west.to_numpy(), 200).compute(), table.to_numpy().T
        )


def test_partitions_may_be_empty(client):
    frame = dask_geopandas.from_geopandas(whole := roads(100).assign(row=range(100)), npartitions=5)
    kept, whole = (one[(one.row < 10) | (one.row > 70)] for one in (frame, whole))
    table = frechet.dask.join(kept, nearest=12, eps=0).compute()
    assert_same_pairs(table, frechet.join(whole, nearest=12, eps=0))
    others = dask_geopandas.from_geopandas(roads(len(whole), seed=2), npartitions=2)
    for sides in ((kept, others), (others, kept)):
        expected = frechet.paired(*(side.compute() for side in sides))
        pd.testing.assert_series_equal(frechet.dask.paired(*sides).compute(), expected)


@pytest.mark.parametrize("partitions", [1, 3, 7, None])
def test_paired_rows_need_not_line_up_with_partitions(client, partitions):
    frame = dask_geopandas.from_geopandas(roads(50), npartitions=3)
    left, right = frame.compute(), roads(50, seed=2)
    other = dask_geopandas.from_geopandas(right, npartitions=partitions) if partitions else right
    lazy = frechet.dask.paired(frame, other, partial=True)
    assert lazy.divisions == frame.divisions
    pd.testing.assert_series_equal(lazy.compute(), frechet.paired(left, right, partial=True))
    for one in (right.geometry.iloc[0], [(0, 0), (5, 1)]):
        found = frechet.dask.paired(one, frame, partial=True).compute()
        pd.testing.assert_series_equal(found, frechet.paired(one, left, partial=True))


def test_labels_that_dask_has_sorted_give_a_warning(client):
    table = roads(9)[::-1]
    with pytest.warns(UserWarning, match="same labels in another order"):
        frechet.dask.paired(dask_geopandas.from_geopandas(table, npartitions=2), table)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", UserWarning)
        frechet.dask.paired(dask_geopandas.from_geopandas(table, npartitions=2), table[::-1])
    assert not [one for one in said if "another order" in str(one.message)]


def test_a_partitioned_series_keeps_its_crs_where_it_is_gathered(client):
    table = roads(3, crs=4326)
    series = dask_geopandas.from_geopandas(table, npartitions=2).geometry
    assert frechet.dask.pdist(series).compute().tolist() == frechet.pdist(table).tolist()


def test_a_fault_in_a_partition_is_named_before_any_comparison(client):
    table = roads(40)
    frame = dask_geopandas.from_geopandas(table, npartitions=4)
    with pytest.raises(ValueError, match="40 curves on the left and 2 on the right"):
        frechet.dask.paired(frame, table[:2])
    with pytest.raises(ValueError, match="EPSG:3857 but .*EPSG:4326"):
        frechet.dask.join(frame.set_crs(3857), table.set_crs(4326), 1)
    with pytest.raises(TypeError, match="no geometry"):
        frechet.dask.join(dd.from_pandas(pd.DataFrame({"x": [0], "y": [0]})), frame, 1)
    table.loc["road 000025", "geometry"] = shapely.Point(1e3, 0, 0)
    with pytest.raises(ValueError, match=r"right.partitions\[2\]\[5\] has dimension 3"):
        frechet.dask.join(frame, dask_geopandas.from_geopandas(table, npartitions=4), 1)


@pytest.mark.parametrize("function", ["join", "paired"])
def test_partitioned_work_survives_a_worker_killed_midway(client, tmp_path, function):
    client.wait_for_workers(2)
    sides = [roads(4000, seed) for seed in (1, 2)]
    frames = [stored(side, 40, tmp_path / str(k)) for k, side in enumerate(sides)]
    options = {"closed": True, "eps": 0} | ({"r": 1} if function == "join" else {})
    pids = client.run(os.getpid)
    lazy = getattr(frechet.dask, function)(*frames, **options).persist()
    kill_a_worker_midway(client, pids, lazy)
    expected = getattr(frechet, function)(*sides, **options)
    np.testing.assert_array_equal(lazy.compute().to_numpy().T, expected)
    assert set(client.run(os.getpid).values()) != set(pids.values())


@pytest.fixture(scope="module")
def town(root):
    return frechet.Network(root / "examples" / "town.geojson")


@pytest.mark.filterwarnings("ignore:.*(leaves the network|wild fix)")
@pytest.mark.parametrize("table", ["roads", "fixes", "paths", "breaks", "passes"])
def test_snap_finds_tracks_whole_whichever_partitions_they_lie_in(client, root, town, table):
    feed = pd.read_csv(root / "examples" / "vans.csv").sort_values("time", kind="stable")
    lazy = frechet.dask.snap(town, dd.from_pandas(feed, npartitions=5, sort=False), table)
    found, expected = lazy.compute(), getattr(town.snap(feed), table).to_pandas()
    assert found.dtypes.to_dict() == lazy.dtypes.to_dict()
    if "path" in expected:
        firsts = expected["path"].where(expected["path"] >= 0).groupby(expected["curve"])
        expected["path"] = (expected["path"] - firsts.transform("min")).where(
            expected["path"] >= 0, -1
        )
    key = found.columns[0]
    found, expected = (
        one.sort_values(key, kind="stable", ignore_index=True) for one in (found, expected)
    )
    pd.testing.assert_frame_equal(found, expected, check_dtype=False)


def test_snap_takes_lines_and_gives_lines(client, town, tmp_path):
    lines = [shapely.LineString(town.roads[k]) for k in (0, 3, 4)]
    shapes = gpd.GeoDataFrame(index=list("abc"), geometry=lines, crs=4326)
    lazy = frechet.dask.snap(town, dask_geopandas.from_geopandas(shapes, 2), "paths", geometry=True)
    lazy.to_parquet(tmp_path)
    found = gpd.read_parquet(tmp_path)
    assert (found["curve"].tolist(), found.crs) == (["a", "b", "c"], shapes.crs)
    assert found.geometry.geom_equals_exact(
        gpd.GeoSeries(lines, found.index, 4326), 1e-9, align=False
    ).all()
    with pytest.raises(ValueError, match="say with id="):
        frechet.dask.snap(town, dd.from_pandas(pd.DataFrame({"x": [1], "y": [2]}), 1))
