"""Prints the benchmark tables as Markdown. Run it with nothing else running."""

import argparse
import shlex
from pathlib import Path

from bench import (
    adaptive,
    clusters,
    collection,
    columns,
    corpus,
    discrete,
    layered,
    modes,
    networks,
    partitions,
    parts,
    python_peers,
    reading,
    shapes,
    simplify,
    tracks,
)
from bench.timing import Bench

TABLES = {
    "agreement": adaptive.agreement,
    "distance": adaptive.distance,
    "within": adaptive.within,
    "modes": modes.modes,
    "baseline": modes.against_baseline,
    "growth": adaptive.growth,
    "vectors": adaptive.vectors,
    "dimensions": adaptive.dimensions,
    "second-thread": adaptive.second_thread,
    "layered-agreement": layered.agreement,
    "oracles": layered.oracles,
    "layered": layered.scaling,
    "discrete": discrete.discrete,
    "discrete-growth": discrete.growth,
    "short": discrete.short_curves,
    "pieces": parts.pieces,
    "rings": parts.rings,
    "diff": parts.diffs,
    "tight": parts.tight,
    "parts-growth": parts.growth,
    "align": shapes.alignment,
    "letters": shapes.letters,
    "mean": shapes.mean_accuracy,
    "warping": shapes.against_time_warping,
    "mean-growth": shapes.mean_growth,
    "trips": tracks.against_movingpandas,
    "tracks-growth": tracks.growth,
    "mismatch": networks.mismatch,
    "matchers": networks.race,
    "network-growth": networks.growth,
    "cores": collection.cores,
    "search": collection.search,
    "fewest": simplify.fewest,
    "fewest-growth": simplify.growth,
    "costs": clusters.costs,
    "routes": clusters.routes,
    "cluster-growth": clusters.growth,
    "cluster-race": clusters.race,
    "paired": columns.rows,
    "columns": columns.inputs,
    "streets": columns.matching,
    "sql": columns.sql,
    "partitions": partitions.partitions,
    "reading": reading.reading,
    "call": collection.call,
    "python": python_peers.against_pypi,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--peer", type=shlex.split, help="a command to race against")
    parser.add_argument("--matrix-peer", type=shlex.split, help="one for the discrete matrix")
    parser.add_argument("--cluster-peer", type=shlex.split, help="one for groups and centres")
    parser.add_argument("--baseline", type=shlex.split, help="the driver of an earlier release")
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(TABLES)}; all by default")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(TABLES):
        parser.error(f"there is no table {', '.join(unknown)}")
    if not corpus.CORPUS.exists():
        raise SystemExit(corpus.MISSING)
    peers = arguments.peer, arguments.matrix_peer, arguments.baseline, arguments.cluster_peer
    bench = Bench(arguments.build, *peers)
    for name in arguments.tables or TABLES:
        TABLES[name](bench)


if __name__ == "__main__":
    main()
