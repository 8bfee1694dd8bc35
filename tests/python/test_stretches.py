import csv

import numpy as np
import pytest

import frechet
import frechet.dask
from bench import part_checks, workloads
from bench.timing import Bench

ROAD, BACK = [(0, 0), (100, 0)], [(75, 2), (25, 2)]
SQUARE, TURNED = [(0, 0), (4, 0), (4, 4), (0, 4)], [(4, 5), (0, 4), (0, 0), (4, 0)]


@pytest.mark.parametrize(
    ("a", "b", "options", "expected"),
    [
        (BACK[::-1], ROAD, {"partial": True}, 2),
        (BACK, ROAD, {"partial": True, "either_direction": True}, 2),
        (
            [(1, 1), (2, 1)],
            [(0, 0), (1, 0), (2, 0), (9, 0)],
            {"partial": True, "discrete": True},
            1,
        ),
        (SQUARE, TURNED, {"closed": True}, 1),
        (ROAD, [(100, 3), (0, 3)], {"either_direction": True}, 3),
    ],
)
def test_every_function_takes_the_options(a, b, options, expected):
    lower, upper = frechet.bounds(a, b, **options)
    assert lower <= expected <= upper
    assert frechet.within(a, b, expected, **options)
    assert not frechet.within(a, b, 0.999 * expected, **options)
    found = [
        frechet.distance(a, b, **options),
        frechet.matching(a, b, **options).distance,
        frechet.cdist([a], [b], **options)[0, 0],
        frechet.Index([b], **options).nearest(a, return_distance=True)[1][0],
        frechet.dask.cdist([a], [b], **options).compute(scheduler="sync")[0, 0],
        frechet.dask.join([a], [b], 5, **options).compute(scheduler="sync")["distance"].item(),
    ]
    if "partial" not in options:
        found += [*frechet.pdist([a, b], **options)]
        found += [*frechet.dask.pdist([a, b], **options).compute(scheduler="sync")]
    assert found == pytest.approx([expected] * len(found), rel=1e-3)


def test_half_a_matrix_refuses_the_partial_distance():
    for call in (
        frechet.pdist,
        frechet.dask.pdist,
        lambda c, **o: frechet.dask.join(c, None, 1, **o),
    ):
        with pytest.raises(ValueError, match="not symmetric"):
            call([ROAD, BACK], partial=True)


def test_a_matching_says_which_stretch_and_which_way():
    found = frechet.matching(BACK, ROAD, partial=True, either_direction=True)
    assert (found.start, found.end, found.reversed) == (0.75, 0.25, True)
    assert frechet.subcurve(ROAD, found.start, found.end).tolist() == [[75, 0], [25, 0]]
    assert found.plot_profile().lines[0].get_xydata().tolist() == [[75, 2], [25, 2]]
    with pytest.raises(ValueError, match="end is 1.5.*from 0 to 1"):
        frechet.subcurve(ROAD, 0, 1.5)


def test_the_leashes_on_open_rings_have_the_lengths_they_claim():
    found = frechet.matching(SQUARE, TURNED, closed=True)
    np.testing.assert_allclose(np.hypot(*np.subtract(*found.points()).T), found.leashes, atol=1e-12)
    assert found.start == found.end == 2
    assert 0 < found.mean_leash < 0.5
    drawn = found.plot().lines[0].get_xydata().reshape(-1, 3, 2)
    assert np.hypot(*(drawn[:, 0] - drawn[:, 1]).T).max() <= 1


def test_the_quick_matching_has_the_leash_of_distance(walks):
    a, b = walks[3], walks[4]
    assert frechet.matching(a, b, tight=False).distance == frechet.distance(a, b)
    assert frechet.matching(a, b).distance <= frechet.distance(a, b) * (1 + 1e-12)


def test_a_diff_is_plotted_with_what_each_curve_has_alone():
    found = frechet.diff(ROAD, [(20, 0), (50, 0), (50, 30)], 0)
    _, first, second = (line.get_xydata() for line in found.plot().lines)
    np.testing.assert_allclose(first[[0, 1, 3, 4], 0], [0, 20, 50, 100], atol=1e-6)
    np.testing.assert_allclose(second[-3:-1], [(50, 0), (50, 30)], atol=1e-6)
    assert frechet.diff(ROAD, BACK, 1).same.shape == (0, 4)
    assert len(frechet.diff(ROAD, BACK, 1).plot().lines) == 3


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_every_bus_trip_has_its_known_distances_from_its_shape(corpus):
    folder = corpus / "data" / "buses"
    trips, shapes = frechet.read(folder / "positions.csv"), frechet.read(folder / "shapes.txt")
    index = frechet.Index(shapes, partial=True)
    with (folder / "expected.csv").open() as file:
        known = list(csv.DictReader(file))
    assert len(known) == 109
    for row in known:
        trip, shape = trips[row["trip"]], shapes[row["shape"]]
        for column, partial in (("whole_m", False), ("partial_m", True)):
            lower, upper = frechet.bounds(trip, shape, eps=1e-6, partial=partial)
            assert lower - 0.1 <= float(row[column]) <= upper + 0.1, row
        assert shapes.ids.index(row["shape"]) in index.within(trip, upper)


def test_real_matchings_are_tight_and_real_diffs_near_the_best(corpus, tmp_path):
    flights = Bench(tmp_path, None).curves("pigeons")
    buses, pigeons = (
        workloads.bus_pairs()[::6],
        list(zip(flights[::8], flights[1::8], strict=True)),
    )
    for pairs, r in ((buses, 50), (pigeons, 100)):
        assert part_checks.slack_share(pairs, 50) < 0.01
        ours = sum(part_checks.shared_total(a, b, r) for a, b in pairs)
        assert ours > 0.98 * sum(part_checks.sampled_total(a, b, r, r / 5) for a, b in pairs)
