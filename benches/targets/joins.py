"""Connected joins and isometric subgraphs."""

import random
from functools import partial

from .harness import Instance, Row, random_edges, weighted


def planted(nodes: int, edges: int, terminals: int, t_join: bool, rng: random.Random) -> Instance:
    """A tree, and other edges that are no shortcuts. The terminals are the odd nodes of a subtree."""
    parents = [0] + [rng.randrange(max(0, node - 200), node) for node in range(1, nodes)]
    tree = weighted(rng, [[node, parents[node]] for node in range(1, nodes)])
    depths = [0]
    for _, parent, weight in tree:
        depths.append(depths[parent] + weight)
    pairs = [rng.sample(range(nodes), 2) for _ in range(edges - len(tree))]
    others = [[u, v, depths[u] + depths[v] + rng.randint(0, 9)] for u, v in pairs]
    covered, odd = {0}, set[int]()
    while len(odd) < terminals:
        node = rng.randrange(nodes)
        while node not in covered:
            covered.add(node)
            odd ^= {node, parents[node]}
            node = parents[node]
    return {"nodes": nodes, "edges": tree + others, "terminals": sorted(odd), "t_join": t_join}


def scattered(nodes: int, edges: int, terminals: int, rng: random.Random) -> Instance:
    graph = weighted(rng, random_edges(rng, nodes, edges))
    return {"nodes": nodes, "edges": graph, "terminals": rng.sample(range(nodes), terminals)}


def cycle_in_graph(length: int, nodes: int, edges: int, rng: random.Random) -> Instance:
    pattern = {"nodes": length, "edges": random_edges(rng, length, length)}
    return {"nodes": nodes, "edges": random_edges(rng, nodes, edges), "pattern": pattern, "fixed": []}


ROWS = [
    Row("connected-join", "planted-5000", partial(planted, 5000, 20000, 30, False)),
    Row("connected-join", "t-join-5000", partial(planted, 5000, 20000, 30, True)),
    Row("connected-join", "random-5000", partial(scattered, 5000, 20000, 30)),
    Row("connected-t-join", "40-edges", partial(scattered, 18, 40, 10)),
    Row("isometric-subgraph", "10-in-40", partial(cycle_in_graph, 10, 40, 70)),
]
