"""On a cluster of worker processes that listen on loopback only."""

import os
import signal

import numpy as np
import pandas as pd
import pytest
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


def test_the_result_survives_a_worker_killed_midway(client):
    curves = list(np.random.default_rng(2).normal(size=(60, 1000, 2)).cumsum(axis=1))
    pids = client.run(os.getpid)
    lazy = frechet.dask.pdist(curves, discrete=True, block=4).persist()
    blocks = futures_of(lazy)
    first = next(as_completed(blocks))
    os.kill(pids[client.who_has([first])[first.key][0]], signal.SIGKILL)
    assert not all(block.done() for block in blocks)
    assert np.array_equal(lazy.compute(), frechet.pdist(curves, discrete=True))
    assert set(client.run(os.getpid).values()) != set(pids.values())
