"""Covers of clutters, and circuits in digraphs."""

import random
from functools import partial

from .harness import Instance, Row, random_edges, weighted


def walks(nodes: int, edges: int, blocker: bool, rng: random.Random) -> Instance:
    graph, odd = weighted(rng, random_edges(rng, nodes, edges)), sorted(rng.sample(range(edges), edges // 2))
    return {
        "family": "odd-walks",
        "nodes": nodes,
        "edges": graph,
        "odd": odd,
        "s": 0,
        "t": 1,
        "blocker": blocker,
    }


def circuits(nodes: int, edges: int, rng: random.Random) -> Instance:
    return {**walks(nodes, edges, False, rng), "t": 0}


def cuts(nodes: int, edges: int, blocker: bool, rng: random.Random) -> Instance:
    graph, terminals = (
        weighted(rng, random_edges(rng, nodes, edges)),
        rng.sample(range(nodes), nodes // 4 * 2),
    )
    keys = {"terminals": terminals, "s": 0, "t": 1, "blocker": blocker}
    return {"family": "st-t-cuts", "nodes": nodes, "edges": graph, **keys}


def odd_wheel(spokes: int, _: random.Random) -> Instance:
    """A planar graph, whose odd circuits are therefore ideal."""
    edges = [[at, other] for at in range(spokes) for other in (spokes, (at + 1) % spokes)]
    return {
        "family": "odd-walks",
        "nodes": spokes + 1,
        "edges": edges,
        "odd": list(range(len(edges))),
        "s": 0,
        "t": 0,
    }


def odd_circuits(nodes: int, edges: int, rng: random.Random) -> Instance:
    graph = random_edges(rng, nodes, edges)
    return {"family": "odd-walks", "nodes": nodes, "edges": graph, "odd": list(range(edges)), "s": 0, "t": 0}


def digraph(nodes: int, arcs: int, rng: random.Random) -> Instance:
    node_weights = [rng.randint(1, 200) for _ in range(nodes)]
    return {
        "nodes": nodes,
        "arcs": weighted(rng, random_edges(rng, nodes, arcs)),
        "node_weights": node_weights,
    }


def double_circuit(nodes: int, _: random.Random) -> Instance:
    return {"nodes": nodes, "arcs": [[at, (at + step) % nodes] for at in range(nodes) for step in (1, -1)]}


ROWS = [
    Row("clutter-cover", "lightest-walk-200", partial(walks, 200, 1000, True)),
    Row("clutter-cover", "cover-of-cuts-200", partial(cuts, 200, 1000, False)),
    Row("clutter-cover", "lightest-cut-60", partial(cuts, 60, 200, True)),
    Row("clutter-cover", "cover-of-walks-30", partial(walks, 30, 80, False)),
    Row("clutter-cover", "cover-of-circuits-30", partial(circuits, 30, 80), ("--exact",)),
    Row("clutter-ideal", "wheel-26", partial(odd_wheel, 13)),
    Row("clutter-ideal", "random-20", partial(odd_circuits, 8, 20)),
    Row("clutter-ideal", "random-22", partial(odd_circuits, 9, 22)),
    Row("feedback-set", "random-60", partial(digraph, 60, 200)),
    Row("feedback-set", "exact-20", partial(digraph, 20, 70), ("--exact",)),
    Row("circuit-packing", "random-60", partial(digraph, 60, 200)),
    Row("circuit-packing", "exact-20", partial(digraph, 20, 70), ("--exact",)),
    Row("circuit-mengerian", "double-circuit-8", partial(double_circuit, 8)),
    Row("circuit-mengerian", "double-circuit-9", partial(double_circuit, 9)),
]
