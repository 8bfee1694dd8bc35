"""Every instruction set gives the same bits."""

RESULTS = """
    import hashlib
    random = np.random.default_rng(1)
    digest = hashlib.sha256()
    for dimension in (1, 2, 3, 5, 130):
        sizes = [*random.integers(1 if dimension < 6 else 4, 40, 20), *random.integers(40, 3000, 8)]
        curves = [random.normal(size=(n, dimension)).cumsum(0).cumsum(0) / n**1.5 for n in sizes]
        for options in ({}, {"discrete": True}, {"geo": dimension == 2, "eps": 0.01}):
            digest.update(frechet.pdist(curves, **options).tobytes())
            digest.update(frechet.matching(*curves[-2:], **options).leashes.tobytes())
        trips = [curves[-1][: 1 + k * len(curves[-1]) // 9 : k] for k in range(2, 9)]
        digest.update(frechet.cdist(trips, curves[-1:], partial=True).tobytes())
        digest.update(frechet.pdist([curves[-1][::k] for k in range(6, 20)]).tobytes())
    layered = frechet.distance(*(curve[:, :2] for curve in curves[-2:]), eps=0.3, method="layered")
    digest.update(repr(layered).encode())
    print(digest.hexdigest())
"""


def test_the_portable_path_and_each_vector_path_agree(script, monkeypatch):
    digests = set()
    for setting in ("portable", "avx2", "widest"):
        monkeypatch.setenv("FRECHET_SIMD", setting)
        digests.add(script(RESULTS))
    assert len(digests) == 1
