"""What differs between systems. `make cross` runs these on Windows and on ARM too."""

import subprocess

import numpy as np
import pytest


def test_names_of_files_and_folders_are_unicode(frechet):
    (frechet.folder / "Пути" / "東京 🚌").mkdir(parents=True)
    frechet.write("Пути/東京 🚌/é.csv", "x,y\n0,1\n100,1\n")
    frechet.write("résultat ✓.csv", "old")
    frechet.output("search", "Пути", "line.csv", "--nearest", 1, "-o", "résultat ✓.csv")
    written = (frechet.folder / "résultat ✓.csv").read_bytes()
    assert written == "query,curve,distance\nline.csv,東京 🚌/é.csv,1\n".encode()
    assert "Пути/нет.csv: No such file" in frechet.error("info", "Пути/нет.csv")
    assert "also an input" in frechet.error("matrix", "line.csv", "-o", "./line.csv")


def test_standard_streams_pass_bytes_unchanged(frechet):
    """As text, Windows would drop the 13 before a 10, end at the 26, and add a 13 to a line."""
    np.save(frechet.folder / "a.npy", np.array([[13, 10], [26, 13], [10, 0]], np.uint8))
    command = [*frechet.program, "simplify", "-", "--tolerance", "0"]
    printed = subprocess.check_output(command, input=(frechet.folder / "a.npy").read_bytes())
    assert printed == b"x,y\n13,10\n26,13\n10,0\n"


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("ISO-8859-2", "Łódź"),
        ("latin1", "Zürich"),
        ("windows-1253", "Αθήνα"),
        ("KOI8-R", "Омск"),
        ("Shift_JIS", "東京"),
        ("GBK", "北京"),
        ("Big5", "臺北"),
        ("EUC-KR", "서울"),
        ("UTF-16BE", "🚌"),
        ("UTF-32BE", "🚌"),
    ],
)
def test_code_pages_go_by_their_usual_names(frechet, encoding, name):
    mark = "\ufeff" if encoding.startswith("UTF") else ""
    frechet.write("a", f"{mark}id,x,y\n{name},0,0\n{name},1,1\nb,2,2\nb,3,3".encode(encoding))
    assert frechet.sizes("a", "--encoding", encoding) == {name: 2, "b": 2}


def test_bytes_that_an_encoding_lacks_are_an_error_with_their_line(frechet):
    frechet.write("a", b"x,y\n0,0\n\xff,1\n")
    assert "a:3: the bytes are not valid" in frechet.error("info", "a", "--encoding", "UTF-8")
    assert '"cp99" is not known' in frechet.error("info", "a", "--encoding", "cp99")
    frechet.write("a", "\ufeffx,y\n0,0\n\ud800,1\n".encode("utf-16-le", "surrogatepass"))
    assert "a:3: the bytes are not valid" in frechet.error("info", "a")
