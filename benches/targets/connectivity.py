"""Augmenting, orienting and constructing graphs."""

import random
from functools import partial

from .harness import Instance, Row, random_edges


def sparse(nodes: int, edges: int, keys: Instance, rng: random.Random) -> Instance:
    return {"nodes": nodes, "edges": [rng.sample(range(nodes), 2) for _ in range(edges)], **keys}


def with_costs(nodes: int, edges: int, keys: Instance, rng: random.Random) -> Instance:
    return {**sparse(nodes, edges, keys, rng), "node_costs": [rng.randint(1, 100) for _ in range(nodes)]}


def cycles(nodes: int, key: str, paths_back: int, rng: random.Random) -> Instance:
    """Three cycles through all nodes, which make a digraph 3-edge-connected."""
    links = [edge for _ in range(3) for edge in random_edges(rng, nodes, nodes)]
    return {"nodes": nodes, key: links, "k": 3, "l": paths_back}


ROWS = [
    Row("orientation-augmentation", "random-30", partial(sparse, 30, 80, {"k": 3, "l": 2})),
    Row("orientation-augmentation", "costs-30", partial(with_costs, 30, 80, {"k": 3, "l": 2})),
    Row(
        "connectivity-orientation",
        "degrees-30",
        partial(sparse, 30, 80, {"k": 3, "l": 2, "degrees": [4] * 30}),
    ),
    Row("vertex-connectivity-augmentation", "random-100", partial(sparse, 100, 200, {"k": 3})),
    Row("vertex-connectivity-augmentation", "random-500", partial(sparse, 500, 1000, {"k": 4})),
    *(
        Row("pinching-construction", f"{key}-40-{back}", partial(cycles, 40, key, back))
        for key in ("edges", "arcs")
        for back in (0, 1, 3)
    ),
]
