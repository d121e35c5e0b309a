"""Minimum cuts, their linear programs, and multicuts."""

import random
from functools import partial

from .harness import Instance, Row, random_edges, weighted


def graph(nodes: int, edges: int, rng: random.Random) -> Instance:
    return {"nodes": nodes, "edges": weighted(rng, random_edges(rng, nodes, edges))}


def degree_four(nodes: int, rng: random.Random) -> Instance:
    cycles = random_edges(rng, nodes, nodes) + random_edges(rng, nodes, nodes)
    return {"nodes": nodes, "edges": weighted(rng, cycles, 1)}


def subtour(nodes: int, rng: random.Random) -> Instance:
    edges = weighted(rng, [[u, v] for v in range(nodes) for u in range(v)])
    return {"nodes": nodes, "edges": edges, "connectivity": 2, "upper": 1, "regular": True}


def two_distances(points: int, rng: random.Random) -> Instance:
    far = {(u, v) for v in range(points) for u in range(v) if rng.random() < 0.2}
    rows = [[(u != v) + ((min(u, v), max(u, v)) in far) for v in range(points)] for u in range(points)]
    return {"distances": rows}


def multicut(key: str, nodes: int, links: int, terminals: int, rng: random.Random) -> Instance:
    """Heavy links at the terminals keep their isolating cuts from being the plain answer."""
    edges = weighted(rng, random_edges(rng, nodes, links))
    heavy = [[u, v, weight * (5 if min(u, v) < terminals else 1)] for u, v, weight in edges]
    pairs = [[s, t] for s in range(terminals) for t in range(terminals) if s != t and rng.random() < 0.3]
    return {"nodes": nodes, key: heavy, "demands": pairs}


def labeling(nodes: int, edges: int, labels: int, rng: random.Random) -> Instance:
    costs = [[rng.randrange(400) for _ in range(labels)] for _ in range(nodes)]
    return {**graph(nodes, edges, rng), "labels": labels, "costs": costs}


def csp(nodes: int, links: int, rng: random.Random) -> Instance:
    pins = [[4 * side + at, name, at] for side, name in enumerate(["source", "sink"]) for at in range(4)]
    demands = [[i, j] for j in range(4) for i in range(j + 1)]
    arcs = weighted(rng, random_edges(rng, nodes, links // 2))
    keys = {"sources": 4, "sinks": 4, "demands": demands, "pins": pins, "arcs": arcs}
    return {**graph(nodes, links // 2, rng), **keys}


def by(algorithm: str) -> tuple[str, str]:
    return ("--algorithm", algorithm)


ROWS = [
    Row("min-cut", "sparse-25", partial(graph, 25, 60), by("compact-lp")),
    Row("min-cut", "dense-25", partial(graph, 25, 600), by("compact-lp")),
    Row("min-cut", "sparse-60", partial(graph, 60, 200), by("splitting-off")),
    Row("min-cut", "dense-60", partial(graph, 60, 3000), by("splitting-off")),
    Row("min-cut", "degree-four-100000", partial(degree_four, 100_000)),
    Row("connectivity-lp", "subtour-15", partial(subtour, 15), by("compact")),
    Row("connectivity-lp", "subtour-100", partial(subtour, 100), by("cuts")),
    Row("l1-embedding", "two-distances-12", partial(two_distances, 12)),
    Row("multicut", "edges-60", partial(multicut, "edges", 60, 200, 8)),
    Row("multicut", "edges-60", partial(multicut, "edges", 60, 200, 8), by("partitions")),
    Row("multicut", "edges-60", partial(multicut, "edges", 60, 200, 8), by("ball")),
    Row("multicut", "arcs-60", partial(multicut, "arcs", 60, 200, 8)),
    Row("multicut", "four-terminals-60", partial(multicut, "arcs", 60, 200, 4), by("label-lp")),
    Row("multicut", "edges-15", partial(multicut, "edges", 15, 50, 8), ("--exact",)),
    Row("multicut", "arcs-15", partial(multicut, "arcs", 15, 50, 8), ("--exact",)),
    Row("uniform-labeling", "labels-60", partial(labeling, 60, 200, 8)),
    Row("uniform-labeling", "labels-15", partial(labeling, 15, 50, 8), ("--exact",)),
    Row("multicut-csp", "tri-cast-60", partial(csp, 60, 200)),
    Row("multicut-csp", "tri-cast-15", partial(csp, 15, 50), ("--exact",)),
]
