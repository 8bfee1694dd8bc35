import io

import numpy as np
import pandas as pd
import pytest

import frechet
from bench import shapes

LINE, TENT = [(0, 0), (100, 0)], [(7, 0), (57, 50), (107, 0)]


def test_the_matrix_gives_the_moved_curve_and_that_the_distance(walks):
    for by in shapes.MOTIONS:
        found = frechet.align(walks[1], walks[2], by, max_turn=90)
        moved = walks[2] @ found.matrix[:-1, :-1].T + found.matrix[:-1, -1]
        assert found.curve == pytest.approx(moved)
        assert found.distance == pytest.approx(frechet.distance(walks[1], moved), rel=1e-3)
        assert (found.certain, abs(found.turn) <= 90 + 1e-9) == (by == "translation", True)


def test_a_moved_series_is_a_series_and_a_moved_track_keeps_its_times():
    assert frechet.align([0, 4, 2], [10, 14, 12]).curve.tolist() == [0, 4, 2]
    track = frechet.read(io.StringIO("t,x,y\n5,7,0\n9,107,0"))
    assert frechet.align(LINE, track).curve.times.tolist() == [5, 9]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: frechet.align(LINE, TENT, "affine"), 'by must be "translation", "rigid" or'),
        (lambda: frechet.align(LINE, TENT, None), "by must be"),
        (lambda: frechet.align(LINE, TENT, "rigid", max_turn=-1), "largest turn"),
        (lambda: frechet.align(*[frechet.read(io.StringIO("lon,lat\n5,52"))] * 2), "planar=True"),
        (lambda: frechet.pdist([LINE], mean=True, align="rigid"), "mean or align, not both"),
        (lambda: frechet.pdist([LINE], max_turn=5), "max_turn goes with align"),
        (lambda: frechet.cdist([LINE], [LINE], mean=True, closed=True), "does not go with closed"),
    ],
)
def test_a_wrong_choice_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_collections_give_what_pairs_do(walks):
    curves = walks[1:5]
    for how, measure in (
        ({"mean": True}, frechet.mean_distance),
        ({"align": "rigid"}, lambda a, b: frechet.align(a, b, "rigid").distance),
    ):
        whole = np.array([[measure(a, b) for b in curves] for a in curves])
        assert frechet.cdist(curves, curves, **how).tolist() == whole.tolist()
        assert frechet.pdist(curves, **how).tolist() == whole[np.triu_indices(4, 1)].tolist()
        rows = frechet.paired([*curves, None], curves[0], **how)
        np.testing.assert_array_equal(rows, [*whole[:, 0], np.nan])


def test_half_a_matrix_of_similarities_warns_of_unequal_sizes():
    with pytest.warns(UserWarning, match="from 10 to 100 across"):
        frechet.pdist([LINE, np.divide(TENT, 10)], align="similarity")


def test_the_gradient_has_the_shape_and_the_columns_of_its_curve():
    # Raising either end by h adds h / 2 to the mean leash.
    a = pd.DataFrame({"strain": [0, 100], "stress": [0, 0]})
    b = pd.DataFrame({"stress": [3, 3], "strain": [0, 100]})
    mean, slopes = frechet.mean_distance(a, b, gradient=True)
    assert (mean, slopes) == (3, pytest.approx(np.array([[0.5, 0], [0.5, 0]]), abs=1e-9))
    padded = np.array([[0, 3], [100, 3], [np.nan, np.nan]])
    slopes = frechet.mean_distance(LINE, padded, gradient=True)[1]
    assert slopes == pytest.approx(np.array([[0, 0.5], [0, 0.5], [0, 0]]), abs=1e-9)
    assert frechet.mean_distance([0], [2, 6], gradient=True)[1] == pytest.approx([0.5, 0.5])


def test_the_mean_of_real_strokes_is_that_of_plain_time_warping(corpus):
    strokes = frechet.read(corpus / "data" / "characters.csv")
    for a, b in zip(strokes[::50], strokes[7::50], strict=True):
        plain = shapes.plain_mean(np.asarray(a), np.asarray(b), 1500)
        assert frechet.mean_distance(a, b) == pytest.approx(plain, rel=0.01)


def test_real_strokes_lie_nearer_than_after_procrustes(corpus):
    strokes = list(frechet.read(corpus / "data" / "characters.csv"))
    for by in ("rigid", "similarity"):
        shares = [
            frechet.align(a, b, by).distance / frechet.distance(a, shapes.procrustes(a, b, by))
            for a, b in shapes.sample(strokes, 200)
        ]
        assert max(shares) <= 1.001
        assert np.median(shares) < 0.75


@pytest.mark.usefixtures("corpus")
def test_real_letters_are_recognised_at_least_as_well_as_by_procrustes():
    found = shapes.letter_accuracies(1)
    assert found.pop("`align`") > max(0.75, *found.values())
