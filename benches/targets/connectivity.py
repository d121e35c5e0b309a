"""Augmenting, orienting and constructing graphs."""

import random
from functools import partial

from .harness import Instance, Row


def sparse(nodes: int, edges: int, keys: Instance, rng: random.Random) -> Instance:
    return {"nodes": nodes, "edges": [rng.sample(range(nodes), 2) for _ in range(edges)], **keys}


def with_costs(nodes: int, edges: int, keys: Instance, rng: random.Random) -> Instance:
    return {**sparse(nodes, edges, keys, rng), "node_costs": [rng.randint(1, 100) for _ in range(nodes)]}


ROWS = [
    Row("orientation-augmentation", "random-30", partial(sparse, 30, 80, {"k": 3, "l": 2})),
    Row("orientation-augmentation", "costs-30", partial(with_costs, 30, 80, {"k": 3, "l": 2})),
    Row(
        "connectivity-orientation",
        "degrees-30",
        partial(sparse, 30, 80, {"k": 3, "l": 2, "degrees": [4] * 30}),
    ),
    Row("vertex-connectivity-augmentation", "random-100", partial(sparse, 100, 200, {"k": 3})),
    Row("vertex-connectivity-augmentation", "random-2000", partial(sparse, 2000, 4000, {"k": 4})),
]
