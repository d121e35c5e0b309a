"""Shortest paths, spanning trees, arborescences and minimum cuts."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra, minimum_spanning_tree

from .flows import grid_arcs
from .harness import Peer, PeerRun, Row, lemon, timed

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


def grid(_: Random, width: int, length: int, both_ways: bool) -> tuple[int, Pairs]:
    return width * length, [(u, v) for u, v in grid_arcs(width, length) if both_ways or u < v]


def band(_: Random, nodes: int) -> tuple[int, Pairs]:
    """A ring in which each node is joined to the next two. Half of a cut lies far from the other half."""
    return nodes, [(node + 1, (node + step) % nodes + 1) for node in range(nodes) for step in (1, 2)]


def lines(
    random: Random, kind: str, shape: Shape, least: int = 1, most: int = 10_000, shift: int = 0
) -> Iterator[str]:
    """Weights from `least` to `most`. Potentials up to `shift` make some negative, and no cycle."""
    nodes, pairs = shape(random)
    potential = [random.randint(0, shift) for _ in range(nodes + 1)]
    yield f"p {kind} {nodes} {len(pairs)}"
    for u, v in pairs:
        weight = random.randint(least, most) + potential[u] - potential[v]
        yield f"{'a' if kind == 'sp' else 'e'} {u} {v} {weight}"


def read_matrix(path: Path) -> csr_array:
    """Of parallel links the lightest counts."""
    links = np.loadtxt(path, dtype=np.int32, skiprows=1, usecols=(1, 2, 3))
    links = links[np.argsort(links[:, 2], kind="stable")]
    _, lightest = np.unique(links[:, 0].astype(np.int64) << 32 | links[:, 1], return_index=True)
    tails, heads, weights = links[lightest].T
    nodes = int(links[:, :2].max())
    return csr_array((weights.astype(float), (tails - 1, heads - 1)), shape=(nodes, nodes))


def scipy_dijkstra(path: Path) -> PeerRun:
    matrix = read_matrix(path)
    return timed(lambda: dijkstra(matrix, indices=0).sum())


def scipy_kruskal(path: Path) -> PeerRun:
    matrix = read_matrix(path)
    return timed(lambda: minimum_spanning_tree(matrix, overwrite=True).sum())


SCIPY: dict[str, dict[str, Peer]] = {
    "dijkstra": {"SciPy": scipy_dijkstra},
    "kruskal": {"SciPy": scipy_kruskal},
}


def row(problem: str, algorithm: str, name: str, kind: str, shape: Shape, **weights: int) -> Row:
    peers = {"LEMON": lemon("weighted", algorithm), **SCIPY.get(algorithm, {})}
    return Row(problem, name, lambda random: lines(random, kind, shape, **weights), peers)


RANDOM_100K = partial(scattered, nodes=20_000, links=100_000)
RANDOM_1M = partial(scattered, nodes=200_000, links=1_000_000)
DIGRAPHS: dict[str, Shape] = {
    "random-100k-arcs": RANDOM_100K,
    "random-1m-arcs": RANDOM_1M,
    "grid-1m-arcs": partial(grid, width=500, length=500, both_ways=True),
    "thin-1m-arcs": partial(grid, width=4, length=72_000, both_ways=True),
}
GRAPHS: dict[str, Shape] = {
    "random-100k-edges": RANDOM_100K,
    "random-1m-edges": RANDOM_1M,
    "grid-1m-edges": partial(grid, width=708, length=708, both_ways=False),
    "thin-1m-edges": partial(grid, width=4, length=143_000, both_ways=False),
}
cut_row = partial(row, "min-cut", "nagamochi-ibaraki", kind="edge")

ROWS = [
    *(row("shortest-paths", "dijkstra", name, "sp", shape) for name, shape in DIGRAPHS.items()),
    row("shortest-paths", "bellman-ford", "negative-1m-arcs", "sp", RANDOM_1M, shift=10_000),
    row("shortest-paths", "dijkstra", "near-equal-1m-arcs", "sp", RANDOM_1M, least=9998),
    *(row("spanning-tree", "kruskal", name, "edge", shape) for name, shape in GRAPHS.items()),
    row("spanning-tree", "kruskal", "near-equal-1m-edges", "edge", RANDOM_1M, least=9998),
    *(row("arborescence", "arborescence", name, "sp", shape) for name, shape in DIGRAPHS.items()),
    cut_row("random-80k", shape=partial(scattered, nodes=80_000, links=480_000), most=100),
    cut_row("regular-80k", shape=partial(rings, nodes=80_000, count=6), most=100),
    cut_row("regular-unit-80k", shape=partial(rings, nodes=80_000, count=6), most=1),
    cut_row("halves-80k", shape=partial(halves, nodes=80_000, count=6), most=100),
    cut_row("grid-90k", shape=partial(grid, width=300, length=300, both_ways=False), most=100),
    cut_row("band-10k", shape=partial(band, nodes=10_000), most=100),
    cut_row("band-near-equal-10k", shape=partial(band, nodes=10_000), least=9998),
]
