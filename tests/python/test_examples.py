import doctest
import importlib
import io
import pkgutil
import re
import runpy

import frechet


def test_the_docstrings_run_and_cover_the_functions():
    runner, tested = doctest.DocTestRunner(), set()
    for found in pkgutil.walk_packages(frechet.__path__, "frechet."):
        module = importlib.import_module(found.name)
        for test in doctest.DocTestFinder().find(module, globs={"frechet": frechet, "io": io}):
            if runner.run(test).attempted:
                tested.add(test.name.split(".")[2])
    assert runner.failures == 0
    assert set(frechet.__all__) - tested == {"Bounds", "Decision", "Packedness", "Pairs", "Pass"}


def test_the_example_finds_its_three_roads(root, capsys):
    runpy.run_path(root / "examples" / "cluster.py")
    clusters = {line.split("traces ")[1] for line in capsys.readouterr().out.splitlines()}
    assert clusters == {" ".join(map(str, range(road, 24, 3))) for road in range(3)}


def test_the_readme_runs(root):
    (code,) = re.findall(r"```python\n(.*?)```", (root / "README.md").read_text(), re.DOTALL)
    names = {}
    exec(code, names)
    assert frechet.distance(names["route"], names["trace"]) == 50
