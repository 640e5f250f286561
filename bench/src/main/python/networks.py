"""The peer of the networks section. Prints nothing if igraph or NumPy is not installed.

usage: networks.py FOLDER SECONDS JOB...
"""

import sys
import time
import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

try:
    import igraph
    import numpy
except ModuleNotFoundError:
    sys.exit()

SOURCE, TARGET = 42, 4242
GROUP = 100


@cache
def load(network: str) -> igraph.Graph:
    numbers = numpy.fromfile(Path(sys.argv[1], network + ".bin"), dtype=">i4")
    edges = numbers[1:].reshape(-1, 3)
    graph = igraph.Graph(int(numbers[0]), edges[:, :2].tolist(), directed=network == "DIRECTED")
    graph.es["weight"] = edges[:, 2].astype(float).tolist()
    graph.vs["group"] = [node // GROUP for node in range(graph.vcount())]
    graph.vs["odd"] = [node % 2 == 1 for node in range(graph.vcount())]
    return graph


def ten_best(_graph: igraph.Graph, rows: list[list[float]]) -> Any:
    scores = numpy.array(rows)
    numpy.fill_diagonal(scores, 0)
    best = numpy.sort(scores, axis=1)[:, -10:]
    return best[best > 0]


def as_given(_graph: igraph.Graph, values: list[float]) -> list[float]:
    return values


# For each job: its graph, what is timed, and what turns that into Tendril's column.
JOBS: dict[str, tuple[str, Callable[[Any], Any], Callable[[Any, Any], Any]]] = {
    "EIGENVECTOR": (
        "LARGE",
        lambda g: g.eigenvector_centrality(),
        lambda g, scores: numpy.array(scores) / numpy.linalg.norm(scores),
    ),
    "HITS": ("DIRECTED", lambda g: g.hub_score(), lambda g, scores: numpy.array(scores) / sum(scores)),
    "MODULARITY": ("LARGE", lambda g: [g.modularity(g.vs["group"])], as_given),
    "LABEL_PROPAGATION": ("LARGE", lambda g: g.community_label_propagation().membership, as_given),
    "K_SHORTEST_PATHS": (
        "LARGE",
        lambda g: g.get_k_shortest_paths(SOURCE, TARGET, k=5, weights="weight", output="epath"),
        lambda g, paths: [sum(g.es[path]["weight"]) for path in paths],
    ),
    "SIMPLE_PATHS": (
        "LARGE",
        lambda g: g.get_all_simple_paths(
            SOURCE, TARGET, **{"cutoff" if igraph.__version__.startswith("0.") else "maxlen": 4}
        ),
        lambda g, paths: [len(path) - 1 for path in paths],
    ),
    "ADAMIC_ADAR": ("LARGE", lambda g: g.similarity_inverse_log_weighted(range(100)), ten_best),
    "MATCHING": ("BIPARTITE", lambda g: g.maximum_bipartite_matching("odd"), lambda g, pairs: [len(pairs)]),
    "JACCARD": ("SMALL", lambda g: g.similarity_jaccard(loops=False), ten_best),
    "HARMONIC": ("SMALL", lambda g: g.harmonic_centrality(normalized=False), as_given),
    "WEIGHTED_HARMONIC": ("SMALL", lambda g: g.harmonic_centrality(weights="weight", normalized=False), as_given),
    "EDGE_BETWEENNESS": ("SMALL", lambda g: g.edge_betweenness(), as_given),
    "WEIGHTED_EDGE_BETWEENNESS": ("SMALL", lambda g: g.edge_betweenness(weights="weight"), as_given),
    "ECCENTRICITY": ("SMALL", lambda g: g.eccentricity(), as_given),
    "SUMMARY": (
        "SMALL",
        lambda g: [g.density(), g.diameter(), g.assortativity_degree(), g.transitivity_undirected()],
        as_given,
    ),
}


def report(name: str, value: object) -> None:
    print(f"result {name}={value}")


def measure(job: str, seconds: float) -> None:
    """Reports the median of the later half of a job's times, and figures of its answer, as CallTimer does."""
    network, task, to_column = JOBS[job]
    graph = load(network)
    millis: list[float] = []
    first = time.perf_counter()
    while not millis or time.perf_counter() - first < seconds:
        start = time.perf_counter()
        result = task(graph)
        millis.append((time.perf_counter() - start) * 1e3)
    warm = sorted(millis[len(millis) // 2 :])
    cells = numpy.array(to_column(graph, result), dtype=float)
    report(job, warm[len(warm) // 2])
    report(job + " count", len(cells))
    report(job + " sum", cells.sum())
    report(job + " squares", (cells * cells).sum())
    report(job + " distinct", len(numpy.unique(cells)))


if __name__ == "__main__":
    # igraph warns of scores near zero, which these graphs have.
    warnings.simplefilter("ignore", RuntimeWarning)
    report("version", igraph.__version__)
    for name in sys.argv[3:]:
        measure(name, float(sys.argv[2]))
