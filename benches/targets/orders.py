"""Integer programs in two variables, and linear ordering."""

import math
import random
from functools import partial

from .harness import Instance, Row, random_edges, weighted


def tangents(rng: random.Random, rows: int, bits: int) -> Instance:
    """Every row touches one disc, so none is redundant."""

    def large() -> int:
        return rng.choice([-1, 1]) * rng.getrandbits(bits // 2)

    normals = [(large(), large()) for _ in range(rows - 3)] + [(abs(large()), 1), (-1, abs(large()))]
    normals.append((-abs(large()), -abs(large())))
    radius = rng.getrandbits(bits // 2)
    constraints = [[a, b, radius * math.isqrt(a * a + b * b)] for a, b in normals]
    return {"constraints": constraints, "objective": [large(), large()]}


def dense(rng: random.Random, rows: int, bits: int) -> Instance:
    """All numbers have the full length."""
    instance = tangents(rng, rows, 2 * bits)
    constraints = instance["constraints"]
    assert isinstance(constraints, list)
    return {**instance, "constraints": [[a, b, side >> (bits - 40)] for a, b, side in constraints]}


def sparse_digraph(rng: random.Random) -> Instance:
    return {"nodes": 200_000, "arcs": weighted(rng, random_edges(rng, 200_000, 1_000_000))}


def tournament(rng: random.Random, nodes: int, **structures: int) -> Instance:
    arcs = [rng.sample([u, v], 2) for v in range(nodes) for u in range(v)]
    return {"nodes": nodes, "arcs": weighted(rng, arcs), **structures}


def equations(rng: random.Random) -> Instance:
    return {"variables": 6, "equations": [[*rng.sample(range(6), 3), rng.randint(0, 1)] for _ in range(10)]}


TRIANGULATE = ("--algorithm", "triangulate")

ROWS = [
    Row("two-variable-ip", "rows-10000", partial(tangents, rows=10_000, bits=256)),
    Row("two-variable-ip", "dense-rows-10000", partial(dense, rows=10_000, bits=256)),
    Row("two-variable-ip", "bits-4096", partial(tangents, rows=10, bits=4096)),
    Row("two-variable-ip", "dense-bits-4096", partial(dense, rows=10, bits=4096)),
    Row("two-variable-ip", "triangulate-4096", partial(tangents, rows=10, bits=4096), TRIANGULATE),
    Row("linear-ordering", "million-arcs", sparse_digraph),
    Row("linear-ordering", "exact-20", partial(tournament, nodes=20), ("--exact",)),
    Row("linear-ordering-lp", "tournament-30", partial(tournament, nodes=30)),
    Row("linear-ordering-lp", "cycles-30", partial(tournament, nodes=30), ("--algorithm", "cycles")),
    Row("linear-ordering-lp", "fences-20", partial(tournament, nodes=20, fence=3)),
    Row("linear-ordering-lp", "ladders-11", partial(tournament, nodes=11, fence=5, ladder=5)),
    Row("max-xor3", "gadget-10", equations),
]
