"""Which columns tell curves apart."""

import re

import numpy as np
import pytest


def fleet(frechet, header, row, count=3, steps=12, interleaved=True):
    """Mover k goes east along its own parallel, with a fix each minute."""
    fixes = [(k, t) for k in range(count) for t in range(steps)]
    fixes.sort(key=lambda fix: fix[::-1] if interleaved else fix)
    rows = (f"{row(k, t)},{60 * t},{40 + k / 100},{8 + t / 1e4}\n" for k, t in fixes)
    return frechet.write("a", f"{header},time,lat,lon\n" + "".join(rows))


@pytest.mark.parametrize("interleaved", [True, False])
@pytest.mark.parametrize(
    ("header", "row", "ids"),
    [
        ("vehicle_id,trip_id,stop_id", lambda k, t: f"7,t{k},s{t // 2}", "t0 t1 t2"),
        ("trip_id,vehicle_id", lambda k, t: f"t{k},{k}{t // 6}", "t0 t1 t2"),
        ("name,mmsi", lambda k, t: f"{'' if t % 3 else 'SEA'},2{k}", "20 21 22"),
        ("icao24,track", lambda k, t: f"a{k},{45 + 45 * (t // 6)}", "a0 a1 a2"),
        ("track", lambda k, t: k + 1, "1 2 3"),
        ("id,tagLocalIdentifier", lambda k, t: f"{100 * k + t},g{k}", "g0 g1 g2"),
        ("user_id,trip", lambda k, t: f"u{k // 2},{k % 2}", "0/u0 1/u0 0/u1"),
        (
            "trip_id,service_date",
            lambda k, t: f"9,2026-03-0{k + 1}",
            "2026-03-01 2026-03-02 2026-03-03",
        ),
        ("tail_number", lambda k, t: f"N{k}AB", "N0AB N1AB N2AB"),
        ("lane_no,bib_no", lambda k, t: f"{t // 4},4{k}", "40 41 42"),
        ("Fahrzeugnummer", lambda k, t: f"f{k}", "f0 f1 f2"),
        ("mode,kennzeichen", lambda k, t: f"m{t // 6},k{k}", "k0 k1 k2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_column_that_tells_tracks_apart_is_the_id(frechet, header, row, ids, interleaved):
    fleet(frechet, header, row, interleaved=interleaved)
    assert frechet.sizes("a") == dict.fromkeys(ids.split(), 12)
    assert frechet.notes("a") == ""


@pytest.mark.parametrize("name", ["mmsi", "id", "hull"])
def test_thousands_of_ships_may_take_turns(frechet, name):
    fleet(frechet, name, lambda k, t: 211000000 + k, count=4500, steps=3)
    assert list(frechet.sizes("a").values()) == [3] * 4500


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("id", lambda k, t: t),
        ("track", lambda k, t: 90 + t // 40),
        ("stop_id", lambda k, t: t // 10),
        ("name", lambda k, t: f"WPT{t}" if t % 50 == 7 else ""),
        ("label", lambda k, t: ["walk", "bus"][t // 10 % 2]),
    ],
)
def test_one_track_is_not_cut_up(frechet, header, row):
    assert frechet.sizes(fleet(frechet, header, row, count=1, steps=5000)) == {"": 5000}


def test_rows_without_an_id_are_noted(frechet):
    fleet(frechet, "trip_id,vehicle_id", lambda k, t: f"{f't{k}' if t < 9 else ''},v{k}", count=2)
    assert frechet.sizes("a") == {"t0": 9, "t1": 9, "/v0": 3, "/v1": 3}
    assert '"trip_id" is blank in 6 rows, told apart by column "vehicle_id"' in frechet.notes("a")
    fleet(frechet, "trip", lambda k, t: "" if t else f"t{k}", interleaved=False)
    assert frechet.sizes("a") == {"t0": 12, "t1": 12, "t2": 12}
    assert "each name holds until the next" in frechet.notes("a")


def test_columns_can_be_joined_and_an_id_of_several_columns_picks_its_curve(frechet):
    fleet(frechet, "vehicle_id,trip_id", lambda k, t: f"v{t // 6},t{k}", count=1)
    assert frechet.sizes("a", "--id", "trip_id,vehicle_id") == {"t0/v0": 6, "t0/v1": 6}
    fleet(frechet, "route_id,trip_id", lambda k, t: f"r,t{k}")
    assert frechet.vertices("a#r/t1") == frechet.vertices("a#t1")


@pytest.mark.parametrize(
    "text",
    [
        "1,0.5,0.5\n1,0.1,0.7\n2,0.2,0.2\n2,0.3,0.2\n",
        "a,0.5,0.5\na,0.1,0.7\nb,0.2,0.2\nb,0.3,0.2\n",
    ],
)
def test_the_hint_in_an_error_gives_the_curves(frechet, text):
    hint = re.search(r"--id (\w+)", frechet.error("info", frechet.write("a", text)))[1]
    curves = list(frechet.curves("a", "--id", hint).values())
    np.testing.assert_equal(curves, [[[0.5, 0.5], [0.1, 0.7]], [[0.2, 0.2], [0.3, 0.2]]])


def test_a_stray_fix_is_no_track(frechet):
    rows = (f"47,{8 + t / 1e4},gps" if t != 20 else "48,9,network" for t in range(40))
    frechet.write("a", "lat,lon,provider\n" + "\n".join(rows))
    assert frechet.sizes("a") == {"": 40}
    assert '"provider" could tell 2 apart' in frechet.notes("a")


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("activity", "STILL ON_FOOT IN_VEHICLE"),
        ("activity", "Gehen Fahren Gehen"),
        ("activity", "3 7 3"),
        ("vehicle", "bike train bus"),
    ],
)
@pytest.mark.parametrize("count", [1, 3])
def test_a_mode_of_travel_is_no_id(frechet, name, values, count):
    fleet(frechet, f"user,{name}", lambda k, t: f"u{k},{values.split()[t // 4]}", count)
    assert frechet.sizes("a") == {f"u{k}": 12 for k in range(count)}
    assert f"mode of travel (--id {name} " in frechet.notes("a")


@pytest.mark.parametrize(
    "rows",
    [
        [(f"{t // 4 + 1}", t, t) for t in range(8)],
        [(["run", "ride"][t // 4], t + t // 4 * 9000, t) for t in range(8)],
        [(["run", "ride"][t % 2], t // 2, t // 2 + t % 2 * 50) for t in range(8)],
    ],
    ids=["numbered", "hours apart", "at once"],
)
def test_activities_that_are_tracks_stay_apart(frechet, rows):
    text = "".join(f"{name},{time},47,{8 + east / 1e4}\n" for name, time, east in rows)
    assert list(frechet.sizes(frechet.write("a", "activity,time,lat,lon\n" + text)).values()) == [
        4,
        4,
    ]


def test_a_snapshot_of_a_fleet_has_a_curve_for_each_row(frechet):
    places = np.random.default_rng(1).uniform(40, 41, (20, 2))
    rows = (f"{200 + k},{'' if k % 2 else 'IMO0'},{y},{x}\n" for k, (y, x) in enumerate(places))
    frechet.write("a", "mmsi,imo,lat,lon\n" + "".join(rows))
    assert frechet.sizes("a") == {str(200 + k): 1 for k in range(20)}
    assert frechet.sizes(fleet(frechet, "vehicle", lambda k, t: t, count=1)) == {"": 12}


def test_the_folder_of_each_rows_file_may_be_the_id(frechet):
    fleet(frechet, "file", lambda k, t: f"dac/{k}/R{k}_{t}.nc", interleaved=False)
    assert frechet.sizes("a") == {f"dac/{k}": 12 for k in range(3)}
    fleet(frechet, "file", lambda k, t: f"card{t // 6}/{t}.jpg", count=1)
    assert (frechet.sizes("a"), frechet.notes("a")) == ({"": 12}, "")


def test_a_time_that_rows_share_may_be_the_id(frechet):
    def row(run, step, lat):
        return f"2026-03-01 0{run}:00,2026-03-02 0{step}:00,{lat},{step / 10}\n"

    runs = "".join(row(run, step, 50 + run) for run in range(3) for step in range(5))
    frechet.write("a", "date,valid_time,lat,lon\n" + runs)
    assert frechet.sizes("a") == {f"2026-03-01 0{run}:00": 5 for run in range(3)}
    times = frechet.json("simplify", "a#2026-03-01 01:00", "--tolerance", 0)["times"]
    assert np.diff(times).tolist() == [3600] * 4
    frechet.write("a", "date,valid_time,lat,lon\n" + "".join(row(t // 3, t, 50) for t in range(9)))
    assert frechet.sizes("a") == {"": 9}
    start = 1_770_000_000
    rows = (
        f"{start + r},{start + 60 * s},{50 + r},{s / 100}\n" for r in range(3) for s in range(5)
    )
    frechet.write("a", "time,valid_time,lat,lon\n" + "".join(rows))
    assert list(frechet.sizes("a").values()) == [5, 5, 5]
    assert 'share each time in column "time"' in frechet.notes("a")


def test_a_feed_that_repeats_each_fix_is_one_track(frechet):
    def row(k):
        minute = f"2026-03-01T10:{k // 3:02}"
        return f"{minute}:00Z,{minute}:{5 + k % 3 * 20:02}Z,47,{8 + k // 3 / 300}\n"

    frechet.write("a", "timestamp,fetched_at,lat,lon\n" + "".join(map(row, range(60))))
    assert frechet.sizes("a") == {"": 60}


def test_a_heading_starts_each_curve(frechet):
    def storm(name, north):
        rows = (f"2031080{t}, 0600,  , TS, {north + t}.0N, 45.5W, 35, 1005,\n" for t in range(1, 4))
        return f"{name},   UNNAMED,  3,\n" + "".join(rows)

    frechet.write("a", storm("AL01", 10) + storm("AL02", 20) + storm("AL02", 30))
    assert frechet.curves("a") == {
        name: [[-45.5, north + t] for t in range(1, 4)]
        for name, north in (("AL01", 10), ("AL02", 20), ("AL02.2", 30))
    }
    assert frechet.sizes("a", "--id", "none") == {"": 9}
    frechet.write("a", ">\n0 0\n1 0\n>\n5 5\n6 5\n")
    assert list(frechet.curves("a").values()) == [[[0, 0], [1, 0]], [[5, 5], [6, 5]]]
    assert "a:6: the row has 3 fields, not 2" in frechet.error(
        "info", frechet.write("a", ">\n0 0\n1 0\n>\n5 5\n6 5 7\n")
    )
    assert "a:3:" in frechet.error("info", frechet.write("a", "x y\n0 0\noops\n1 0\noops\n2 0\n"))


@pytest.mark.parametrize("space", ["\u00a0", "\u202f"])
def test_the_kind_of_space_in_an_id_does_not_matter(frechet, space):
    fleet(frechet, "trip", lambda k, t: f"bus{' ' if t % 2 else space}{k}", count=2)
    assert frechet.sizes("a") == {f"bus{space}0": 12, f"bus{space}1": 12}
    assert len(frechet.vertices("a#bus 1")) == 12


@pytest.mark.parametrize(("jump", "sizes"), [(20, [4, 4, 4]), (0, [8, 4])])
def test_a_name_that_comes_back_far_away_in_another_year_is_another_curve(frechet, jump, sizes):
    storms = [("Ana", 1979, 10), ("Ana", 1985, 12 + jump), ("Bob", 1985, 40)]
    rows = (
        f"{n},{year},8,{1 + t},{lat + t / 2},-50\n" for n, year, lat in storms for t in range(4)
    )
    frechet.write("a", "name,year,month,day,lat,long\n" + "".join(rows))
    assert list(frechet.sizes("a").values()) == sizes
