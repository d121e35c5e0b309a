"""Shortest paths, spanning trees, arborescences and minimum cuts."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from .flows import grid_arcs
from .harness import Row, lemon

Pairs = list[tuple[int, int]]
Shape = Callable[[Random], tuple[int, Pairs]]
"""Gives the number of nodes, which count from 1, and the ends of the edges or arcs."""


def rings(random: Random, nodes: int, count: int) -> tuple[int, Pairs]:
    """Random Hamiltonian cycles, so the graph is regular and connected."""
    orders = [random.sample(range(1, nodes + 1), nodes) for _ in range(count)]
    return nodes, sorted(pair for order in orders for pair in zip(order, order[1:] + order[:1], strict=True))


def scattered(random: Random, nodes: int, links: int) -> tuple[int, Pairs]:
    """One Hamiltonian cycle, and uniformly random links."""
    others = [(random.randint(1, nodes), random.randint(1, nodes)) for _ in range(links - nodes)]
    return nodes, sorted(rings(random, nodes, 1)[1] + others)


def halves(random: Random, nodes: int, count: int) -> tuple[int, Pairs]:
    """Two regular graphs joined by three edges, so the minimum cut is no single node."""
    half = nodes // 2
    second = [(half + u, half + v) for u, v in rings(random, half, count)[1]]
    return nodes, rings(random, half, count)[1] + second + [(node, half + node) for node in (1, 2, 3)]


def grid(_: Random, side: int, both_ways: bool) -> tuple[int, Pairs]:
    return side * side, [(u, v) for u, v in grid_arcs(side) if both_ways or u < v]


def lines(random: Random, kind: str, shape: Shape, most: int = 10_000, shift: int = 0) -> Iterator[str]:
    """Weights from 1 to `most`. Potentials up to `shift` make some negative, and no cycle."""
    nodes, pairs = shape(random)
    potential = [random.randint(0, shift) for _ in range(nodes + 1)]
    yield f"p {kind} {nodes} {len(pairs)}"
    for u, v in pairs:
        weight = random.randint(1, most) + potential[u] - potential[v]
        yield f"{'a' if kind == 'sp' else 'e'} {u} {v} {weight}"


def row(problem: str, algorithm: str, name: str, kind: str, shape: Shape, **weights: int) -> Row:
    peers = {"LEMON": lemon("weighted", algorithm)}
    return Row(problem, name, lambda random: lines(random, kind, shape, **weights), peers)


RANDOM_100K = partial(scattered, nodes=20_000, links=100_000)
RANDOM_1M = partial(scattered, nodes=200_000, links=1_000_000)
DIGRAPHS: dict[str, Shape] = {
    "random-100k-arcs": RANDOM_100K,
    "random-1m-arcs": RANDOM_1M,
    "grid-1m-arcs": partial(grid, side=500, both_ways=True),
}
GRAPHS: dict[str, Shape] = {
    "random-100k-edges": RANDOM_100K,
    "random-1m-edges": RANDOM_1M,
    "grid-1m-edges": partial(grid, side=708, both_ways=False),
}
cut_row = partial(row, "min-cut", "nagamochi-ibaraki", kind="edge")

ROWS = [
    *(row("shortest-paths", "dijkstra", name, "sp", shape) for name, shape in DIGRAPHS.items()),
    row("shortest-paths", "bellman-ford", "negative-1m-arcs", "sp", RANDOM_1M, shift=10_000),
    *(row("spanning-tree", "kruskal", name, "edge", shape) for name, shape in GRAPHS.items()),
    *(row("arborescence", "arborescence", name, "sp", shape) for name, shape in DIGRAPHS.items()),
    cut_row("random-80k", shape=partial(scattered, nodes=80_000, links=480_000), most=100),
    cut_row("regular-80k", shape=partial(rings, nodes=80_000, count=6), most=100),
    cut_row("regular-unit-80k", shape=partial(rings, nodes=80_000, count=6), most=1),
    cut_row("halves-80k", shape=partial(halves, nodes=80_000, count=6), most=100),
]
