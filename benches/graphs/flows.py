"""Maximum flow and minimum-cost flow."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random

import numpy as np
from ortools.graph.python import max_flow, min_cost_flow
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from .harness import PeerRun, Row, dimacs_lines, lemon, timed


def grid_arcs(width: int, length: int) -> list[tuple[int, int]]:
    """Both directions of each edge of a grid, whose nodes count from 1."""
    across = [(node, node + 1) for node in range(1, width * length) if node % width]
    down = [(node, node + width) for node in range(1, width * length - width + 1)]
    return sorted(arc for u, v in across + down for arc in ((u, v), (v, u)))


def max_flow_lines(nodes: int, arcs: list[tuple[int, int, int]]) -> Iterator[str]:
    yield from (f"p max {nodes} {len(arcs)}", "n 1 s", f"n {nodes} t")
    yield from (f"a {u} {v} {capacity}" for u, v, capacity in arcs)


def frames(random: Random, side: int, count: int) -> Iterator[str]:
    """Goldfarb and Grigoriadis's frames: roomy grids, each joined to the next by a random matching."""
    size, grid, arcs = side * side, grid_arcs(side, side), []
    for first in range(0, count * size, size):
        arcs += [(first + u, first + v, 1000 * size) for u, v in grid]
        if first + size < count * size:
            heads = enumerate(random.sample(range(1, size + 1), size), 1)
            arcs += [(first + u, first + size + v, random.randint(1, 1000)) for u, v in heads]
    return max_flow_lines(count * size, arcs)


def layers(
    random: Random, width: int, count: int, degree: int = 3, least: int = 1, most: int = 10_000
) -> Iterator[str]:
    """Each node has arcs to a few random nodes of the next layer."""
    sink = width * count + 2
    arcs = [(1, 2 + v, most * degree) for v in range(width)]
    for u in range(2, sink - width):
        first = u - (u - 2) % width + width
        arcs += [(u, first + v, random.randint(least, most)) for v in random.sample(range(width), degree)]
    return max_flow_lines(sink, arcs + [(u, sink, most * degree) for u in range(sink - width, sink)])


def transshipment(random: Random, nodes: int, arcs: list[tuple[int, int, int, int]]) -> Iterator[str]:
    """About √n sources and as many sinks, of 1,000 units each."""
    terminals = random.sample(range(1, nodes + 1), 2 * int(nodes**0.5))
    yield f"p min {nodes} {len(arcs)}"
    yield from (f"n {node} {1000 if position % 2 else -1000}" for position, node in enumerate(terminals))
    yield from (f"a {u} {v} 0 {capacity} {cost}" for u, v, capacity, cost in sorted(arcs))


def sparse_transshipment(
    random: Random, nodes: int, capacity: int = 1000, cheapest: int = 1
) -> Iterator[str]:
    """Eight arcs a node: random ones, and a dear ring that makes any supplies feasible."""
    ring = random.sample(range(1, nodes + 1), nodes)
    arcs = [(u, v, 10**6, 10_000) for u, v in zip(ring, ring[1:] + ring[:1], strict=True)]
    for u in ring * 7:
        head, cost = random.randint(1, nodes), random.randint(cheapest, 10_000)
        arcs.append((u, head, random.randint(1, capacity), cost))
    return transshipment(random, nodes, arcs)


def grid_transshipment(random: Random, width: int, length: int, capacity: int = 500) -> Iterator[str]:
    pairs = grid_arcs(width, length)
    arcs = [(u, v, random.randint(capacity, 4 * capacity), random.randint(1, 10_000)) for u, v in pairs]
    return transshipment(random, width * length, arcs)


def or_tools_max_flow(path: Path) -> PeerRun:
    lines = dimacs_lines(path)
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(*np.array(lines["a"], dtype=np.int64).T)

    def solve() -> int:
        solver.solve(1, int(lines["p"][0][1]))
        return int(solver.optimal_flow())

    return timed(solve)


def scipy_max_flow(path: Path) -> PeerRun:
    lines = dimacs_lines(path)
    tails, heads, capacities = np.array(lines["a"], dtype=np.int32).T
    sink = int(lines["p"][0][1])
    matrix = csr_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1))
    return timed(lambda: maximum_flow(matrix, 1, sink).flow_value)


def or_tools_min_cost_flow(path: Path) -> PeerRun:
    lines = dimacs_lines(path)
    tails, heads, _, capacities, costs = np.array(lines["a"], dtype=np.int64).T
    solver = min_cost_flow.SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, costs)
    solver.set_nodes_supplies(*np.array(lines["n"], dtype=np.int64).T)

    def solve() -> int:
        solver.solve()
        return int(solver.optimal_cost())

    return timed(solve)


MAX_FLOW = {"LEMON": lemon("flows", "preflow"), "OR-Tools": or_tools_max_flow, "SciPy": scipy_max_flow}
MIN_COST_FLOW = {
    "LEMON simplex": lemon("flows", "network-simplex"),
    "LEMON scaling": lemon("flows", "cost-scaling"),
    "OR-Tools": or_tools_min_cost_flow,
}
ROWS = [
    Row("max-flow", "frames-long-102k", partial(frames, side=20, count=256), MAX_FLOW),
    Row("max-flow", "frames-wide-102k", partial(frames, side=80, count=16), MAX_FLOW),
    Row("max-flow", "layers-long-100k", partial(layers, width=100, count=1000), MAX_FLOW),
    Row("max-flow", "layers-wide-100k", partial(layers, width=1000, count=100), MAX_FLOW),
    Row("max-flow", "layers-1m-arcs", partial(layers, width=2000, count=100, degree=5), MAX_FLOW),
    Row("max-flow", "thin-200k", partial(layers, width=5, count=40_000), MAX_FLOW),
    Row("max-flow", "unit-100k", partial(layers, width=1000, count=100, most=1), MAX_FLOW),
    Row("max-flow", "unit-long-100k", partial(layers, width=50, count=2000, most=1), MAX_FLOW),
    Row("max-flow", "near-equal-100k", partial(layers, width=300, count=333, least=9998), MAX_FLOW),
    Row("min-cost-flow", "sparse-40k", partial(sparse_transshipment, nodes=40_000), MIN_COST_FLOW),
    Row("min-cost-flow", "grid-40k", partial(grid_transshipment, width=200, length=200), MIN_COST_FLOW),
    Row("min-cost-flow", "sparse-1m-arcs", partial(sparse_transshipment, nodes=125_000), MIN_COST_FLOW),
    Row(
        "min-cost-flow",
        "thin-40k",
        partial(grid_transshipment, width=4, length=10_000, capacity=20_000),
        MIN_COST_FLOW,
    ),
    Row("min-cost-flow", "unit-6k", partial(sparse_transshipment, nodes=6000, capacity=1), MIN_COST_FLOW),
    Row(
        "min-cost-flow",
        "near-equal-40k",
        partial(sparse_transshipment, nodes=40_000, cheapest=9998),
        MIN_COST_FLOW,
    ),
]
