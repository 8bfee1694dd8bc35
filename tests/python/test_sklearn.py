import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.cluster import DBSCAN
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import cross_val_score
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline

import frechet
from frechet.sklearn import NeighborsTransformer


@pytest.mark.parametrize("options", [{"eps": 0}, {"discrete": True}, {"mean": True}])
def test_dbscan_finds_the_clusters_of_the_whole_matrix(walks, options):
    whole = frechet.cdist(walks, walks, **options)
    radius = np.quantile(whole, 0.12) * 1.0001
    dbscan = DBSCAN(eps=radius, min_samples=3, metric="precomputed")
    expected = dbscan.fit_predict(whole).tolist()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        found = make_pipeline(NeighborsTransformer(radius=radius, **options), dbscan).fit_predict(
            walks
        )
    assert found.tolist() == expected
    assert {-1, 0} <= set(expected)


@pytest.mark.parametrize("options", [{"eps": 0}, {"align": "rigid", "max_turn": 30}])
def test_a_row_has_the_nearest_in_order_and_one_more(walks, options, monkeypatch):
    monkeypatch.setattr("frechet.sklearn.BLOCK", 50)
    graph = NeighborsTransformer(3, **options).fit(walks[:20]).transform(walks[15:])
    nearest = np.sort(frechet.cdist(walks[15:], walks[:20], **options), axis=1)[:, :4]
    assert graph.shape == (15, 20)
    assert graph.data.reshape(15, 4) == pytest.approx(nearest)


def test_a_neighbour_just_within_the_radius_stays_within_it():
    # Their distance is 3, and at this eps it may be given as more.
    graph = NeighborsTransformer(radius=3, eps=1).fit_transform([[0, 10], [0, 8, 2, 10]])
    assert (graph.nnz, graph.max()) == (4, 3)


def test_a_classifier_is_validated_cloned_and_pickled(root):
    rides = frechet.read(root / "examples" / "rides.csv")
    labels = frechet.cluster(rides, radius=100).labels
    rides, labels = rides[labels < 3], labels[labels < 3]
    for options in ({}, {"mean": True}):
        vote = KNeighborsClassifier(1, metric="precomputed")
        model = clone(make_pipeline(NeighborsTransformer(1, **options), vote))
        assert cross_val_score(model, rides, labels, cv=3).tolist() == [1, 1, 1]
        stored = pickle.loads(pickle.dumps(model.fit(rides, labels)))
        assert stored.predict(iter(rides)).tolist() == labels.tolist()
        # Metres, since the rides are longitude and latitude.
        assert stored[0].transform(rides).data[1::2].min() > 1


@pytest.mark.parametrize("method", ["fit", "fit_transform"])
def test_a_wide_frame_is_not_taken_for_one_curve(walks, method):
    with pytest.raises(ValueError, match=r"just one curve.*X\.to_numpy"):
        getattr(NeighborsTransformer(), method)(pd.DataFrame(walks[1]))


def test_wrong_options_are_refused_by_fit(walks):
    with pytest.raises(ValueError, match="does not go with closed"):
        NeighborsTransformer(mean=True, closed=True).fit(walks)


def test_it_must_be_fitted_first(walks):
    with pytest.raises(NotFittedError):
        NeighborsTransformer().transform(walks)
