"""Threads, signals and forks, each in an interpreter of its own."""

import pytest

# The discrete distance of p and q takes minutes, so only a signal can end it in time.
ENDLESS = """
        import os, signal, threading, time
        p, q = np.random.default_rng(1).random((2, 1_000_000, 2))
        p[[0, -1]] = q[[0, -1]] = 0.5
"""


@pytest.mark.parametrize(
    "call",
    [
        "frechet.distance(p, q, discrete=True)",
        "frechet.pdist([p, q, p], discrete=True, threads=3)",
        "frechet.Index([p], discrete=True).nearest(q)",
        "frechet.paired([p, p, p], q, discrete=True, threads=2)",
        "frechet.join([p, q, p], nearest=2, discrete=True, threads=2)",
        "frechet.join(p.reshape(-1, 4, 2), nearest=1, partial=True)",
        "frechet.cluster([p, q, p[::-1]], count=2, threads=2)",
        "frechet.cluster(p.reshape(-1, 10, 2), radius=0.3, threads=2)",
        "frechet.align(p, q)",
        "frechet.mean_distance(p, q)",
        "frechet.centre(p.reshape(-1, 10, 2), threads=1)",
    ],
)
def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_work(script, call):
    code = f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {call}
        except KeyboardInterrupt:
            print("stopped", frechet.distance([0], [3]))
    """
    assert script(ENDLESS + code) == "stopped 3.0\n"


def test_python_exits_cleanly_while_daemon_threads_work(script):
    code = """
        def again_and_again():
            while True:
                frechet.distance(p[:300], q[:300], discrete=True)
        class SlowToExit:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)
        time.slow = SlowToExit()
        for work in (again_and_again, lambda: frechet.pdist([p, q, p], discrete=True)):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.3)
        print("done")
    """
    assert script(ENDLESS + code) == "done\n"


def test_threads_and_the_index_work_after_a_fork(script):
    code = """
        import multiprocessing
        curves = np.arange(40.0).reshape(20, 2)
        before, index = frechet.pdist(curves, threads=2), frechet.Index(curves)
        def work(k):
            assert (frechet.pdist(curves, threads=2) == before).all()
            return index.nearest(curves[k])[0]
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(*pool.map(work, [3, 7]))
    """
    assert script(code) == "3 7\n"


@pytest.mark.parametrize("option", ["closed", "either_direction", "geo"])
def test_a_child_can_query_an_index_that_another_thread_was_querying(script, option):
    code = f"""
        import os, signal, threading, time, warnings
        warnings.simplefilter("ignore")
        curve = np.linspace((0, 0), (10, 10), 1_000_000)
        # The first query has the index make the curve's ring, its reverse or its metres.
        query = curve[[-1, 0]]
        for delay in (0.001, 0.003, 0.006, 0.01, 0.02, 0.04):
            index = frechet.Index([curve], {option}=True)
            thread = threading.Thread(target=index.nearest, args=(query,))
            thread.start()
            time.sleep(delay)
            if (child := os.fork()) == 0:
                signal.alarm(60)
                os._exit(int(index.nearest(query)[0]))
            print(os.waitpid(child, 0)[1], end="")
            thread.join()
    """
    assert script(code) == "000000"


def test_numpy_is_all_that_it_imports(script):
    code = """
        import sys
        frechet.pdist([[0, 1], [0, 2]])
        optional = {"dask", "duckdb", "matplotlib", "pandas", "pyarrow", "pyproj", "shapely"}
        print(*optional & set(sys.modules))
    """
    assert script(code) == "\n"


def test_a_polars_column_needs_no_pyarrow(script):
    code = """
        import sys
        sys.modules["pyarrow"] = None
        import polars
        print(frechet.pdist(polars.Series([[[0, 0]], [[3, 4]]])))
    """
    assert script(code) == "[5.]\n"
