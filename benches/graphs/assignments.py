"""Assignment and bipartite matching."""

import json
import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from pathlib import Path
from random import Random
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching, min_weight_full_bipartite_matching

from .harness import Peer, PeerRun, Row, lemon, timed

Column: TypeAlias = NDArray[np.int64]


def matrix_lines(side: int, cost: Callable[[int, int], int]) -> Iterator[str]:
    """A full matrix goes as JSON, since DIMACS could only list its pairs."""
    yield json.dumps({"costs": [[cost(row, column) for column in range(side)] for row in range(side)]})


def uniform(random: Random, side: int, top: int) -> Iterator[str]:
    return matrix_lines(side, lambda _row, _column: random.randint(1, top))


def distances(random: Random, side: int) -> Iterator[str]:
    points = [(random.randrange(10**5), random.randrange(10**5)) for _ in range(2 * side)]
    return matrix_lines(side, lambda row, column: int(math.dist(points[row], points[side + column])))


def products(_: Random, side: int) -> Iterator[str]:
    """Machol and Wien's matrix, on which every augmenting path is long."""
    return matrix_lines(side, lambda row, column: (row + 1) * (column + 1))


def pair_lines(random: Random, side: int, pairs: set[tuple[int, int]]) -> Iterator[str]:
    """Takes rows and columns that count from 0."""
    yield f"p asn {2 * side} {len(pairs)}"
    yield from (f"n {row + 1}" for row in range(side))
    yield from (
        f"a {row + 1} {side + column + 1} {random.randint(1, 10**6)}" for row, column in sorted(pairs)
    )


def torus(random: Random, side: int) -> Iterator[str]:
    """Each cell of a grid may take itself or one of its four neighbours."""
    size = side * side
    pairs = {(cell, (cell + step) % size) for cell in range(size) for step in (0, 1, -1, side, -side)}
    return pair_lines(random, size, pairs)


def sparse(random: Random, side: int, degree: int, planted: bool) -> Iterator[str]:
    """Random pairs, with a perfect matching among them if it is planted."""
    pairs = {(random.randrange(side), random.randrange(side)) for _ in range(side * (degree - planted))}
    if planted:
        pairs.update(enumerate(random.sample(range(side), side)))
    return pair_lines(random, side, pairs)


@lru_cache(maxsize=1)
def read_pairs(path: Path) -> tuple[int, Column, Column, Column]:
    """The size of a side, and the row, the column and the cost of each pair."""
    with path.open() as file:
        first_line = file.readline()
    if first_line.startswith("{"):
        matrix = np.array(json.loads(first_line)["costs"], dtype=np.int64)
        rows, columns = np.indices(matrix.shape).reshape(2, -1)
        return len(matrix), rows, columns, matrix.ravel()
    side = int(first_line.split()[2]) // 2
    rows, columns, costs = np.loadtxt(path, dtype=np.int64, skiprows=1 + side, usecols=(1, 2, 3), unpack=True)
    return side, rows - 1, columns - side - 1, costs


def read_matrix(path: Path) -> csr_array:
    side, rows, columns, costs = read_pairs(path)
    return csr_array(
        (costs.astype(float), (rows.astype(np.int32), columns.astype(np.int32))), shape=(side, side)
    )


def scipy_dense(path: Path) -> PeerRun:
    matrix = read_matrix(path).toarray()
    return timed(lambda: matrix[linear_sum_assignment(matrix)].sum())


def scipy_sparse(path: Path) -> PeerRun:
    matrix = read_matrix(path)
    return timed(lambda: matrix[min_weight_full_bipartite_matching(matrix)].sum())


def scipy_matching(path: Path) -> PeerRun:
    matrix = read_matrix(path)
    return timed(lambda: int((maximum_bipartite_matching(matrix) >= 0).sum()))


def or_tools(path: Path) -> PeerRun:
    solver = SimpleLinearSumAssignment()
    solver.add_arcs_with_cost(*read_pairs(path)[1:])

    def solve() -> int:
        solver.solve()
        return int(solver.optimal_cost())

    return timed(solve)


DENSE: dict[str, Peer] = {"SciPy": scipy_dense, "OR-Tools": or_tools}
SPARSE = {"SciPy": scipy_sparse, "OR-Tools": or_tools, "LEMON": lemon("matchings", "lightest-perfect")}
LARGEST = {"SciPy": scipy_matching, "LEMON": lemon("matchings", "largest")}
PLANTED = partial(sparse, side=50_000, degree=10, planted=True)
ROWS = [
    Row("assignment", "uniform-2000", partial(uniform, side=2000, top=10**6), DENSE),
    Row("assignment", "ties-2000", partial(uniform, side=2000, top=100), DENSE),
    Row("assignment", "distances-2000", partial(distances, side=2000), DENSE),
    Row("assignment", "products-1000", partial(products, side=1000), DENSE),
    Row("assignment", "planted-100k", PLANTED, SPARSE),
    Row("assignment", "torus-45k", partial(torus, side=150), SPARSE),
    Row("bipartite-matching", "planted-100k", PLANTED, LARGEST),
    Row("bipartite-matching", "thin-150k", partial(sparse, side=75_000, degree=3, planted=False), LARGEST),
]
