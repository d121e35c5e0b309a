"""Decoding, and matching by matrices."""

import random
from functools import partial, reduce

from .harness import Instance, Row

PRIME = 2**61 - 1


def word(points: int, errors: int, wrong: int, rng: random.Random) -> Instance:
    degree = points - 2 * errors - 1
    message = [rng.randrange(PRIME) for _ in range(degree + 1)]
    spoilt = set(rng.sample(range(points), wrong))

    def received(at: int) -> int:
        sent = reduce(lambda value, coefficient: (value * at + coefficient) % PRIME, message)
        return rng.randrange(PRIME) if at in spoilt else sent

    pairs = [[at, received(at)] for at in range(points)]
    return {"field": {"prime": PRIME}, "degree": degree, "errors": errors, "points": pairs}


def graph(nodes: int, edges: int, rng: random.Random) -> Instance:
    return {"nodes": nodes, "edges": [rng.sample(range(nodes), 2) for _ in range(edges)]}


def bipartite(side: int, edges: int, rng: random.Random) -> Instance:
    pairs = [[rng.randrange(side), side + rng.randrange(side)] for _ in range(edges)]
    return {"nodes": 2 * side, "edges": pairs, "left": list(range(side))}


ROWS = [
    Row("polynomial-decode", "100-errors-in-500", partial(word, 500, 100, 100)),
    Row("polynomial-decode", "101-errors-in-500", partial(word, 500, 100, 101)),
    Row("algebraic-matching", "random-150", partial(graph, 150, 600)),
    Row("algebraic-matching", "bipartite-150", partial(bipartite, 75, 600), ("--algorithm", "edmonds")),
]
