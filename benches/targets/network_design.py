"""Network design. The rows on SteinLib's set B run if the variable STEINLIB names a folder with its files."""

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


def survivable(rng: random.Random, connectivity: str) -> Instance:
    pairs = rng.sample([(i, j) for j in range(40) for i in range(j)], 60)
    requirements = [[i, j, rng.randint(1, 2)] for i, j in pairs]
    return {**graph(rng, 40, 200), "requirements": requirements, "connectivity": connectivity}


def three_connected(rng: random.Random) -> Instance:
    ring = [[tail, (tail + step) % 25] for tail in range(25) for step in (1, 2, 3)]
    return {"nodes": 25, "arcs": weighted(rng, ring + random_edges(rng, 25, 125)), "k": 3}


def setpairs(rng: random.Random) -> Instance:
    pairs = [[rng.sample(range(30), 10), rng.sample(range(30), 10), rng.randint(1, 3)] for _ in range(200)]
    return {"nodes": 30, "arcs": weighted(rng, random_edges(rng, 30, 200)), "setpairs": pairs}


def simple_graph(rng: random.Random, nodes: int, edges: int) -> Instance:
    pairs = {(min(u, v), max(u, v)) for u, v in random_edges(rng, nodes, nodes)}
    while len(pairs) < edges:
        u, v = sorted(rng.sample(range(nodes), 2))
        pairs.add((u, v))
    return {"nodes": nodes, "edges": sorted(pairs)}


def spanner(rng: random.Random, nodes: int, edges: int) -> Instance:
    return {**simple_graph(rng, nodes, edges), "k": 3}


def single_sink(rng: random.Random, nodes: int, offers: Instance) -> Instance:
    demands = [[node, rng.randint(1, 20)] for node in rng.sample(range(1, nodes), 2 * nodes // 5)]
    return {**graph(rng, nodes, 2 * nodes), "sink": 0, "demands": demands, **offers}


def clique(rng: random.Random, nodes: int, most: int, integrality: str) -> Instance:
    edges = weighted(rng, [[u, v] for v in range(nodes) for u in range(v)], most)
    return {"nodes": nodes, "edges": edges, "integrality": integrality}


def stars(_: random.Random) -> Instance:
    return {"nodes": 40, "edges": [[node % 3, node, 1] for node in range(3, 40)]}


def wheel(_: random.Random) -> Instance:
    edges = [[u, v, 1] for rim in range(4) for u, v in ((rim, 4), (rim, (rim + 1) % 4))]
    return {"nodes": 5, "edges": edges, "integrality": "flows"}


def proves(optimum: int, claim: dict[str, str], _summary: str) -> bool:
    return claim == {"status": "optimal", "value": str(optimum)}


def steinlib() -> Iterator[Row]:
    for number, optimum in enumerate(SET_B, 1):
        path = Path(os.environ.get("STEINLIB", "")) / f"b{number:02}.stp"
        if path.exists():
            yield Row("steiner-tree", path.name, path, EXACT, 60, partial(proves, optimum))


TYPES: Instance = {"types": [[0, 1], [4, "1/5"], [12, "1/30"]]}
CABLES: Instance = {"cables": [[1, 1], [3, 5], [7, 16]]}
EXACT = ("--exact",)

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
    Row("survivable-network", "edge-40", partial(survivable, connectivity="edge")),
    Row("survivable-network", "vertex-40", partial(survivable, connectivity="vertex")),
    Row("directed-k-connected-subgraph", "three-25", three_connected),
    Row("setpair-cover", "random-200", setpairs),
    Row("spanner", "three-100", partial(spanner, nodes=100, edges=600)),
    Row("spanner", "three-25", partial(spanner, nodes=25, edges=80), ("--set", "path_lp=true")),
    Row("spanner", "exact-25-edges", partial(spanner, nodes=11, edges=25), EXACT),
    Row("tree-stretch", "random-100", partial(simple_graph, nodes=100, edges=600)),
    Row("tree-stretch", "exact-25-edges", partial(simple_graph, nodes=13, edges=25), EXACT),
    Row("deep-discount", "random-20", partial(single_sink, nodes=20, offers=TYPES)),
    Row("deep-discount", "exact-10", partial(single_sink, nodes=10, offers=TYPES), EXACT),
    Row("buy-at-bulk", "random-20", partial(single_sink, nodes=20, offers=CABLES)),
    Row("buy-at-bulk", "exact-10", partial(single_sink, nodes=10, offers=CABLES), EXACT),
    Row("protection-network", "lp-15", partial(clique, nodes=15, most=100, integrality="none")),
    Row("protection-network", "stars-40", stars, ("--algorithm", "closed-form")),
    Row("protection-network", "capacities-40", partial(clique, nodes=40, most=1, integrality="capacities")),
    Row("protection-network", "flows-40", partial(clique, nodes=40, most=1, integrality="flows")),
    Row("protection-network", "exact-7", partial(clique, nodes=7, most=9, integrality="capacities"), EXACT),
    Row("protection-network", "exact-wheel-5", wheel, EXACT),
    *steinlib(),
]
