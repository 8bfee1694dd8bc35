"""Commands written for 0.1.0, with each of its flags. They must go on passing as they are."""

import numpy as np
import pytest

FILES = {
    "all.csv": "name,x,y\nline,0,0\nline,100,0\ntent,0,0\ntent,50,50\ntent,100,0\n",
    "odd.txt": "кто;a;b\nОмск;0,0;3,5\nОмск;n/a;1\nОмск;100,0;3,5\n".encode("cp1251"),
    "west.gpx": '<gpx><trk><trkseg><trkpt lat="0" lon="0"/></trkseg></trk></gpx>',
    "east.csv": "lon,lat\n1,0\n",
}
READING = "--delimiter semicolon --decimal comma --encoding cp1251 --columns a,b --id кто"


@pytest.fixture
def run(frechet):
    for name, content in FILES.items():
        frechet.write(name, content)
    return lambda line, **options: frechet.run(*line.split(), **options)


@pytest.mark.parametrize(
    ("line", "status", "printed"),
    [
        ("distance line.csv tent.csv --eps 0 --stats", 0, "50\n"),
        ("distance all.csv#line - --method adaptive", 0, "50\n"),
        ("distance line.csv tent.csv --discrete", 0, "70.71067811865476\n"),
        ("distance west.gpx east.csv --planar", 0, "1\n"),
        ("within west.gpx east.csv 111320 --geo", 0, "yes\n"),
        ("within line.csv tent.csv 49", 1, "no\n"),
        ("within line.csv tent.csv 60 --method layered --oracle grids --eps 0.3", 0, "yes\n"),
        ("distance line.csv missing.csv", 2, ""),
        ("simplify tent.csv --tolerance 80", 0, "x,y\n0,0\n100,0\n"),
        (f"simplify odd.txt --tolerance 0 --skip-invalid {READING}", 0, "x,y\n0,3.5\n100,3.5\n"),
        ("matrix all.csv --threads 2", 0, "id,line,tent\nline,0,50\ntent,50,0\n"),
        ("search all.csv tent.csv --nearest 1", 0, "query,curve,distance\ntent.csv,tent,0\n"),
        ("search all.csv line.csv --radius 9", 0, "query,curve,distance\nline.csv,line,0\n"),
    ],
)
def test_text(run, frechet, line, status, printed):
    result = run(line, input=(frechet.folder / "tent.csv").read_text())
    assert (result.returncode, result.stdout) == (status, printed), result.stderr


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("distance line.csv tent.csv", "distance lower upper method eps longest"),
        ("distance west.gpx east.csv", "distance unit"),
        ("match line.csv tent.csv", "distance lower upper method eps longest matching"),
        ("within line.csv tent.csv 50", "within radius"),
        ("simplify tent.csv --tolerance 1", "tolerance indices vertices"),
        ("packedness tent.csv", "lower upper vertex centre radius"),
        ("matrix all.csv line.csv", "rows columns distances"),
        ("search all.csv line.csv --nearest 1", "matches"),
    ],
)
@pytest.mark.usefixtures("run")
def test_json(frechet, line, keys):
    assert frechet.json(*line.split()).keys() >= set(keys.split())


def test_other_output(run, frechet):
    assert run("--version").stdout.startswith("frechet 0.")
    between = run("within line.csv tent.csv 50 --method layered --eps 0.1")
    assert (between.returncode, between.stdout.split()[::2]) == (3, ["between", "and"])
    rows = run("match line.csv tent.csv").stdout.splitlines()
    assert (rows[0], rows[1], rows[-1]) == ("a,b,leash", "0,0,0", "1,2,0")
    assert run("plot line.csv tent.csv --free-space -o out.svg").returncode == 0
    assert "<svg" in (frechet.folder / "out.svg").read_text(encoding="utf-8")
    assert run("matrix all.csv --output out.npy").stdout.startswith("axis,index,id\nrow,0,line\n")
    assert np.load(frechet.folder / "out.npy").tolist() == [[0, 50], [50, 0]]
