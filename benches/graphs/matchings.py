"""Matchings in general graphs, and T-joins, which no peer solves."""

import gzip
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random

from scipy.spatial import KDTree

from .harness import Row, lemon

Edges = list[tuple[int, int, int]]
"""Nodes count from 0."""
Graph = Callable[[Random], Edges]


def random_graph(random: Random, nodes: int, degree: int, low: int = 1, high: int = 10**6) -> Edges:
    """Random edges, and a perfect matching hidden among them."""
    order = random.sample(range(nodes), nodes)
    pairs = list(zip(order[::2], order[1::2], strict=True))
    pairs += [(random.randrange(nodes), random.randrange(nodes)) for _ in range(nodes * (degree - 1) // 2)]
    return [(u, v, random.randint(low, high)) for u, v in sorted(pairs) if u != v]


def grid(random: Random, side: int, diagonals: bool = False, kept: float = 1) -> Edges:
    steps = [(0, 1), (1, 0), (1, 1)] if diagonals else [(0, 1), (1, 0)]
    return [
        (row * side + column, (row + down) * side + column + across, random.randint(1, 10**6))
        for row in range(side)
        for column in range(side)
        for down, across in steps
        if row + down < side and column + across < side and random.random() < kept
    ]


def neighbours(random: Random, nodes: int, count: int = 8) -> Edges:
    """Random points in a square, each joined to its nearest. Their blossoms nest deeply."""
    points = [(random.random() * 10**6, random.random() * 10**6) for _ in range(nodes)]
    lengths, nearest = KDTree(points).query(points, count + 1)
    edges = {
        (min(u, v), max(u, v)): int(length)
        for u in range(nodes)
        for v, length in zip(nearest[u, 1:].tolist(), lengths[u, 1:], strict=True)
    }
    return [(u, v, length) for (u, v), length in sorted(edges.items())]


def node_sums(random: Random, nodes: int) -> Edges:
    """Each edge weighs the sum of two numbers on its ends, so all perfect matchings tie."""
    shares = [random.randint(1, 10**6) for _ in range(nodes)]
    return [(u, v, shares[u] + shares[v]) for u, v, _ in random_graph(random, nodes, 6)]


def nested(random: Random, nodes: int) -> Edges:
    """Each pair of nodes closes an odd cycle with the blossom before it, so each blossom holds the last."""
    edges = []
    for u in range(1, nodes - 1, 2):
        weight = 2 * (nodes - u)
        edges += [(random.randrange(u), u, weight), (random.randrange(u), u + 1, weight), (u, u + 1, weight)]
    return edges


def edge_lines(edges: Edges) -> Iterator[str]:
    yield f"p edge {1 + max(max(u, v) for u, v, _ in edges)} {len(edges)}"
    yield from (f"e {u + 1} {v + 1} {weight}" for u, v, weight in edges)


def postman_lines(edges: Edges) -> Iterator[str]:
    """The terminals are the nodes of odd degree."""
    degrees = Counter(node for u, v, _ in edges for node in (u, v))
    odd = ",".join(str(node + 1) for node in sorted(degrees) if degrees[node] % 2)
    yield f"c certopt terminals=[{odd}]"
    yield from edge_lines(edges)


GRAPHS: dict[str, Graph] = {
    "random-100k": partial(random_graph, nodes=100_000, degree=10),
    "random-thin-150k": partial(random_graph, nodes=150_000, degree=3),
    "near-equal-40k": partial(random_graph, nodes=40_000, degree=10, low=10**6, high=10**6 + 2),
    "square-grid-90k": partial(grid, side=300),
    "triangle-grid-90k": partial(grid, side=300, diagonals=True),
    "holed-grid-90k": partial(grid, side=300, diagonals=True, kept=0.6),
    "neighbours-40k": partial(neighbours, nodes=40_000),
    "node-sums-10k": partial(node_sums, nodes=10_000),
    "nested-40k": partial(nested, nodes=40_001),
}


def matching_row(problem: str, algorithm: str, name: str, *options: str) -> Row:
    peers = {"LEMON": lemon("matchings", algorithm)}
    suffix = "-perfect" if options else ""
    return Row(problem, name + suffix, lambda random: edge_lines(GRAPHS[name](random)), peers, options)


def postman_row(name: str) -> Row:
    return Row("t-join", f"{name}-postman", lambda random: postman_lines(GRAPHS[name](random)), {})


def file_rows(folder: Path) -> Iterator[Row]:
    """Each DIMACS `edge` file in the folder, which may be gzipped."""

    def lines(path: Path, _: Random) -> list[str]:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rt") as file:
            return [line.rstrip() for line in file]

    for problem, algorithm in ("matching", "largest"), ("weighted-matching", "heaviest"):
        for path in sorted(folder.glob("*.edge*")):
            peers = {"LEMON": lemon("matchings", algorithm)}
            yield Row(problem, path.name.split(".")[0], partial(lines, path), peers)


WEIGHTS_ONLY = ("near-equal-40k", "node-sums-10k")
PERFECT = ("random-100k", "triangle-grid-90k", "neighbours-40k")
ROWS = [
    *(matching_row("matching", "largest", name) for name in GRAPHS if name not in WEIGHTS_ONLY),
    *(matching_row("weighted-matching", "heaviest", name) for name in GRAPHS),
    *(
        matching_row("weighted-matching", "lightest-perfect", name, "--set", "goal=min-weight-perfect")
        for name in PERFECT
    ),
    *(postman_row(name) for name in ("random-100k", "holed-grid-90k", "neighbours-40k")),
]
