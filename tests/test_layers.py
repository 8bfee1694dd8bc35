"""The order of the folders in docs/development.md is the one that the sources keep."""

import re
from pathlib import Path

import pytest

# Where the compiler looks for a header, after the folder of the file that names it.
SEARCHED = "include", "io/include", "src", "io", "cli"


@pytest.fixture(scope="module")
def layers(root):
    page = (root / "docs" / "development.md").read_text(encoding="utf-8")
    table = page.partition("| Folder | Holds |")[2].partition("\n\n")[0]
    return re.findall(r"^\| `([^`]+)` \|", table, re.MULTILINE)


def layer_of(path, layers):
    """The innermost listed folder that holds it."""
    return max((one for one in layers if path.is_relative_to(one)), key=len)


def included(root, path):
    text = (root / path).read_text(encoding="utf-8")
    for name in re.findall(r'^#include (?:"|<(?=frechet/))([^">]+)', text, re.MULTILINE):
        places = (Path(folder) / name for folder in (path.parent, *SEARCHED))
        yield next(place for place in places if (root / place).exists())


def imported(root, path):
    text = (root / path).read_text(encoding="utf-8")
    for name in re.findall(r"^ *from frechet\.(\w+)", text, re.MULTILINE):
        if (root / "python" / "frechet" / name).is_dir():
            yield Path("python", "frechet", name, "__init__.py")


def uses(root):
    for folder in ("include", "src", "io", "c", "cli", "python", "js/bindings"):
        for pattern, needs in (("*.[ch]pp", included), ("frechet/_*/*.py", imported)):
            for file in (root / folder).rglob(pattern):
                path = file.relative_to(root)
                yield from ((path, other) for other in needs(root, path))


def test_each_folder_uses_only_those_before_it(root, layers):
    pairs = [(path, layer_of(path, layers), layer_of(other, layers)) for path, other in uses(root)]
    assert [one for one in pairs if layers.index(one[2]) > layers.index(one[1])] == []
    assert {own for _, own, _ in pairs} == set(layers)


def test_only_the_library_includes_its_private_headers(root):
    outside = [(path, other) for path, other in uses(root) if not path.is_relative_to("src")]
    assert [pair for pair in outside if pair[1].is_relative_to("src")] == []
