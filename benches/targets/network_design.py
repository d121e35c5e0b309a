"""Steiner trees. The rows on SteinLib's set B run if the variable STEINLIB names a folder with its files."""

import os
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from .harness import Instance, Row, random_edges, weighted

# The optima that SteinLib publishes for B01 to B18.
SET_B = [82, 83, 138, 59, 61, 122, 111, 104, 220, 86, 88, 174, 165, 235, 318, 127, 131, 218]


def graph(rng: random.Random, nodes: int, edges: int) -> Instance:
    return {"nodes": nodes, "edges": weighted(rng, random_edges(rng, nodes, edges))}


def steiner(rng: random.Random) -> Instance:
    return {**graph(rng, 2000, 10_000), "terminals": rng.sample(range(2000), 500)}


def prizes(rng: random.Random) -> Instance:
    return {**graph(rng, 2000, 10_000), "root": 0, "penalties": [rng.randint(0, 30) for _ in range(2000)]}


def k_tree(rng: random.Random, nodes: int, rooted: bool) -> Instance:
    return {**graph(rng, nodes, 5 * nodes), "k": nodes // 2, "root": 0 if rooted else None}


def proves(optimum: int, claim: dict[str, str], _summary: str) -> bool:
    return claim == {"status": "optimal", "value": str(optimum)}


def steinlib() -> Iterator[Row]:
    for number, optimum in enumerate(SET_B, 1):
        path = Path(os.environ.get("STEINLIB", "")) / f"b{number:02}.stp"
        if path.exists():
            yield Row("steiner-tree", path.name, path, ("--exact",), 60, partial(proves, optimum))


ROWS = [
    Row("steiner-tree", "random-2000", steiner),
    Row("prize-collecting-steiner-tree", "random-2000", prizes),
    Row("k-mst", "rooted-60", partial(k_tree, nodes=60, rooted=True)),
    Row("k-mst", "unrooted-25", partial(k_tree, nodes=25, rooted=False)),
    Row(
        "k-mst",
        "guess-20",
        partial(k_tree, nodes=20, rooted=True),
        ("--algorithm", "guess", "--set", "epsilon=1/2"),
    ),
    *steinlib(),
]
