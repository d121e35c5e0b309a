"""Matroids, stable matchings and submodular functions."""

import random
from collections.abc import Callable
from functools import partial

from .harness import Instance, Row, random_edges


def market(left: int, right: int, degree: int, rng: random.Random) -> Instance:
    edges = [[u, left + v] for u in range(left) for v in rng.sample(range(right), degree)]
    preferences: list[list[int]] = [[] for _ in range(left + right)]
    for edge in rng.sample(range(len(edges)), len(edges)):
        preferences[edges[edge][0]].append(edge)
    for edge in rng.sample(range(len(edges)), len(edges)):
        preferences[edges[edge][1]].append(edge)
    capacities = [1] * left + [left // right] * right
    return {
        "nodes": left + right,
        "left": left,
        "edges": edges,
        "preferences": preferences,
        "capacities": capacities,
    }


def graphic(elements: int, rng: random.Random) -> Instance:
    return {"type": "graphic", "nodes": elements // 5, "edges": random_edges(rng, elements // 5, elements)}


def partition(elements: int, rng: random.Random) -> Instance:
    order, count = rng.sample(range(elements), elements), elements // 5
    return {
        "type": "partition",
        "blocks": [order[at::count] for at in range(count)],
        "capacities": [1] * count,
    }


def two_matroids(
    kind: Callable[[int, random.Random], Instance], elements: int, rng: random.Random
) -> Instance:
    weights = [rng.randint(-20, 100) for _ in range(elements)]
    a, b = kind(elements, rng), kind(elements, rng)
    return {"elements": elements, "matroid_a": a, "matroid_b": b, "weights": weights}


def opposed(kind: Callable[[int, random.Random], Instance], elements: int, rng: random.Random) -> Instance:
    order = rng.sample(range(elements), elements)
    return {**two_matroids(kind, elements, rng), "order_a": order, "order_b": order[::-1]}


def bidirected(elements: int, rng: random.Random) -> Instance:
    pairs = [rng.sample(range(elements), 2) for _ in range(3 * elements)]
    edges = [[u, rng.choice([1, -1]), v, rng.choice([1, -1]), rng.randint(1, 100)] for u, v in pairs]
    plus = [rng.randint(-100, 100) for _ in range(elements)]
    minus = [min(100, rng.randint(0, 10) - value) for value in plus]
    terms = [{"type": "bidirected", "edges": edges}, {"type": "unary", "plus": plus, "minus": minus}]
    return {"elements": elements, "terms": terms}


def graph(nodes: int, edges: int, keys: Instance, rng: random.Random) -> Instance:
    return {"nodes": nodes, "edges": random_edges(rng, nodes, edges), **keys}


ROWS = [
    Row("matroid-intersection", "graphic-3000", partial(two_matroids, graphic, 3000)),
    Row("stable-matching", "complete-100000", partial(market, 317, 317, 317)),
    Row("stable-matching", "hospitals-100000", partial(market, 10000, 100, 10)),
    Row("matroid-kernel", "graphic-300", partial(opposed, graphic, 300)),
    Row("matroid-kernel", "partition-300", partial(opposed, partition, 300)),
    Row("bisubmodular-min", "bidirected-15", partial(bidirected, 15), ("--algorithm", "scaling")),
    Row("bisubmodular-min", "bidirected-40", partial(bidirected, 40), ("--algorithm", "columns")),
    Row("tree-packing-covering", "pack-300", partial(graph, 300, 3000, {"mode": "pack"})),
    Row("tree-packing-covering", "cover-300", partial(graph, 300, 3000, {"mode": "cover"})),
    Row("laman-rank", "k2-500", partial(graph, 500, 1100, {"k": 2})),
    Row("laman-rank", "k4-100", partial(graph, 100, 420, {"k": 4})),
]
