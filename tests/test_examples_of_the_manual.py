"""The examples of C++, of C and of the commands. Python's are in its docstrings."""

import re
import shlex
import shutil
import subprocess


def test_the_tour_prints_what_its_comments_say(root, build):
    source = (root / "examples" / "tour.cpp").read_text()
    printed = subprocess.check_output([build / "tests" / "tour"], cwd=root, text=True)
    assert printed.splitlines() == re.findall(r"^  show\(.*; +// (.*)", source, re.MULTILINE)


def test_the_tour_has_each_function(root):
    source = (root / "examples" / "tour.cpp").read_text()
    declared = set()
    for header in [*root.glob("include/frechet/*"), *root.glob("io/include/frechet/*")]:
        text = re.sub(r"namespace detail {.*?\n}  //", "", header.read_text(), flags=re.DOTALL)
        declared |= set(re.findall(r"^\[\[nodiscard]] [^(]* (\w+)\(", text, re.MULTILINE))
    assert "distance" in declared
    assert declared <= set(re.findall(r"frechet::(?:io::)?(\w+)\(", source))


def test_the_tour_in_c_has_each_function_and_prints_what_its_comments_say(root, build):
    source = (root / "examples" / "tour.c").read_text()
    printed = subprocess.check_output([build / "tests" / "tour-in-c"], text=True)
    assert printed.splitlines() == re.findall(r"^ +printf\(.*; +// (.*)", source, re.MULTILINE)
    calls = re.compile(r"\b(frechet_\w+)\(")
    header = (root / "include" / "frechet" / "c.h").read_text()
    assert set(calls.findall(header)) == set(calls.findall(source))


def test_the_example_of_each_command_runs(frechet, root):
    """A file's format is found from its content, so any of ours can take any name."""
    ours = {
        "route": "drive",
        "trace": "drive",
        "letter": "stroke",
        "stroke": "stroke",
        "lap": "lap",
        "run": "run",
        "log": "buses",
        "shapes": "routes",
        "positions": "buses",
        "roads": "routes",
    }
    for folder in ("commutes", "rides", "runs", "tracks", "drives"):
        (frechet.folder / folder).mkdir()
        shutil.copy(root / "examples" / "rides.csv", frechet.folder / folder)
    commands = re.findall(r"^  ([a-z]+)  ", frechet.output("--help"), re.MULTILINE)
    assert len(commands) == 19
    for command in commands:
        example = frechet.output(command, "--help").split("Example:\n  frechet ")[1]
        words = shlex.split(example.partition(">")[0])
        for word in words[: words.index("-o") if "-o" in words else None]:
            if re.fullmatch(r"[a-z]+\.[a-z]+", word):
                source = ours.get(word.partition(".")[0], "rides")
                shutil.copy(root / "examples" / f"{source}.csv", frechet.folder / word)
        assert words[0] == command
        frechet.output(*words)
