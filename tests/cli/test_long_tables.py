"""Tables that are long enough to be loaded in parts, on several cores."""

import numpy as np
import pytest

ROWS, SHIPS = 120_000, 7
# It makes the file some five parts long.
PADDING = "x" * 60


def lines(note=lambda _: PADDING):
    return [f"s{k % SHIPS},{k // SHIPS},{k % SHIPS},{note(k)}" for k in range(ROWS)]


def write(frechet, rows, end="\n", header="id,x,y,remark"):
    return frechet.write("a.csv", end.join([header, *rows, ""]))


def sizes(rows):
    return {f"s{k}": len(range(k, rows, SHIPS)) for k in range(SHIPS)}


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_every_row_is_read_once_and_in_order(frechet, end):
    file = write(frechet, lines(), end)
    assert frechet.sizes(file) == sizes(ROWS)
    assert frechet.vertices(f"{file}#s3") == [[k, 3] for k in range(sizes(ROWS)["s3"])]


def test_the_number_of_threads_changes_no_curve(frechet):
    """The ships run side by side, one unit apart, and the last is one step short."""
    file = write(frechet, lines())
    one, three = (frechet.output("matrix", file, "--threads", count) for count in "13")
    assert one == three
    first = [float(value) for value in one.splitlines()[1].split(",")[1:]]
    assert first == pytest.approx([0, 1, 2, 3, 4, 5, np.hypot(6, 1)], rel=1e-3)


def test_a_line_inside_quotes_is_never_taken_for_a_row(frechet):
    inner = "\n".join(["ghost,1,2,3"] * 6)
    assert frechet.sizes(write(frechet, lines(lambda _: f'"a\n{inner}\nb"'))) == sizes(ROWS)


@pytest.mark.parametrize("row", [ROWS // 2, ROWS - 1])
def test_a_late_fault_has_its_line(frechet, row):
    rows = lines(lambda k: '"two\nlines"' if k == ROWS // 3 else PADDING)
    rows[row] = "s0,oops,1,"
    file = write(frechet, rows)
    assert f"a.csv:{row + 3}: " in frechet.error("info", file)
    rows[-2] = rows[row]
    result = frechet.run("info", write(frechet, rows), "--skip-invalid")
    assert f"a.csv:{min(row, ROWS - 2) + 3}: " in result.stdout + result.stderr
    assert "skipped 2 invalid rows" in result.stdout + result.stderr


def test_one_late_date_settles_which_comes_first(frechet):
    """Read day first, the ride would run backwards in time from its second day on."""
    days = ["01/12/2026", "02/01/2026", "02/13/2026"]
    rows = [f"{days[3 * k // ROWS]} 10:00:00,{k},0,{PADDING}" for k in range(ROWS)]
    file = write(frechet, rows, header="time,x,y,remark")
    assert np.array_equal(np.array(frechet.vertices(file))[:, 0], np.arange(ROWS))


def test_ids_that_only_come_back_late_still_tell_the_curves_apart(frechet):
    count = ROWS // 3
    rows = [f"n{k % count},{k % count * 100 + k // count},0,{PADDING}" for k in range(ROWS)]
    found = frechet.sizes(write(frechet, rows, header="name,x,y,remark"))
    assert found == {f"n{k}": 3 for k in range(count)}
