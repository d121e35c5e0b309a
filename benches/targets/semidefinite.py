"""The family `semidefinite`. Rows on public files run if MAXCUT or TSPLIB names a folder with them."""

import json
import math
import os
import random
import subprocess
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations
from pathlib import Path

from .harness import CERTOPT, Instance, Row, random_edges, weighted

# The optima in Wiegele's Biq Mac Library, and of two Gset graphs.
MAXCUT = {
    "G11": 564,
    "G48": 6000,
    "g05_60.1": 532,
    "g05_60.2": 529,
    "g05_80.0": 929,
    "g05_100.0": 1430,
    "ising2.5-100_5555": 2460049,
    "pm1d_80.0": 227,
    "pm1d_80.1": 245,
    "pm1s_80.0": 79,
    "pm1s_80.1": 85,
    "pm1s_100.0": 127,
    "pw01_100.1": 2060,
    "pw05_100.0": 8190,
    "t2g10_5555": 6049461,
    "t2g15_5555": 15051133,
    "t3g5_5555": 10933215,
    "w01_100.0": 651,
}


def cut(nodes: int, rng: random.Random) -> Instance:
    return {"nodes": nodes, "edges": weighted(rng, random_edges(rng, nodes, nodes * nodes // 4))}


def bisection(nodes: int, pattern: str, rng: random.Random) -> Instance:
    links = weighted(rng, random_edges(rng, nodes, 5 * nodes))
    key = "edges" if pattern[1] == pattern[2] else "arcs"
    return {"nodes": nodes, key: links, "pattern": [int(share) for share in pattern]}


def signs(variables: int, order: int | None, rng: random.Random) -> Instance:
    objective = [[rng.randint(1, 100), pair] for pair in combinations(range(variables), 2)]
    keys: Instance = {"variables": variables, "domain": "pm1", "objective": objective}
    return keys if order is None else {**keys, "order": order}


def tours(distances: Sequence[Sequence[int]], integer: bool) -> Instance:
    nodes = len(distances)
    pairs = list(combinations(range(nodes), 2))
    second = Fraction(math.ceil(2 * math.cos(2 * math.pi / nodes) * 10**7), 10**7)
    constant = [[u, v, str((2 - second) / nodes)] for u in range(nodes) for v in range(u, nodes)]
    degrees = [[[at, 1] for at, pair in enumerate(pairs) if node in pair] for node in range(nodes)]
    model = {
        "objective": [distances[u][v] for u, v in pairs],
        "variables": [{"upper": 1, "integer": integer}] * len(pairs),
        "constraints": [{"terms": terms, "lower": 2, "upper": 2} for terms in degrees],
    }
    block = {
        "size": nodes,
        "constant": constant + [[node, node, str(second)] for node in range(nodes)],
        "terms": [[at, *pair, -1] for at, pair in enumerate(pairs)],
    }
    return {"model": model, "blocks": [block]}


def clustered_tours(nodes: int, rng: random.Random) -> Instance:
    points = [(rng.randrange(100) + 200 * (node % 2), rng.randrange(100)) for node in range(nodes)]
    return tours([[round(math.dist(a, b)) for b in points] for a in points], integer=True)


def tsplib_tours(path: Path, integer: bool, _rng: random.Random) -> Instance:
    text = subprocess.run([CERTOPT, "convert", "tsp", path], capture_output=True, check=True).stdout
    return tours(json.loads(text)["distances"], integer)


def encloses(low: float, high: float, claim: dict[str, str], _summary: str) -> bool:
    ends = [Fraction(claim["value"]), Fraction(claim.get("bound", claim["value"]))]
    return min(ends) <= high and low <= max(ends)


def is_close(claim: dict[str, str], _summary: str) -> bool:
    value = Fraction(claim["value"])
    return abs(value - Fraction(claim.get("bound", value))) <= abs(value) / 10**6


def public_rows() -> Iterator[Row]:
    for name, optimum in MAXCUT.items():
        for path in Path(os.environ["MAXCUT"]).glob(f"{name}*") if "MAXCUT" in os.environ else []:
            yield Row("max-cut", name, path, (), 60, partial(encloses, optimum, optimum))
    for path in Path(os.environ["TSPLIB"]).glob("burma14*") if "TSPLIB" in os.environ else []:
        relaxed, whole = partial(tsplib_tours, path, False), partial(tsplib_tours, path, True)
        yield Row("binary-sdp", "burma14-relaxed", relaxed, (), 10, partial(encloses, 3174.865, 3174.875))
        yield Row("binary-sdp", "burma14", whole, (), 60, partial(encloses, 3323, 3323))


ROWS = [
    Row("max-cut", "dense-100", partial(cut, 100)),
    Row("max-cut", "dense-100", partial(cut, 100), ("--algorithm", "triangles")),
    *(
        Row("graph-bisection", f"{pattern}-30", partial(bisection, 30, pattern))
        for pattern in ["0110", "1000", "1001", "1110", "0100", "1011"]
    ),
    Row("moment-relaxation", "signs-10", partial(signs, 10, 2), is_right=is_close),
    Row("binary-polynomial", "signs-10", partial(signs, 10, None), is_right=is_close),
    *(
        Row("binary-sdp", "tour-8", partial(clustered_tours, 8), ("--algorithm", name), is_right=is_close)
        for name in ["branch-and-cut", "cuts", "branch"]
    ),
    *public_rows(),
]
