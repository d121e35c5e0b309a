"""Ranks, closures and disjunctions of many terms."""

import random
from functools import partial
from itertools import product

from .harness import Instance, Row

BINARY = {"upper": 1, "integer": True}


def cropped_cube(dimension: int, _rng: random.Random) -> Instance:
    rows = [
        {"terms": [[at, 2 - 4 * one] for at, one in enumerate(corner)], "lower": 1 - 2 * sum(corner)}
        for corner in product([0, 1], repeat=dimension)
    ]
    return {"model": {"objective": [0] * dimension, "variables": [BINARY] * dimension, "constraints": rows}}


def knapsacks(variables: int, rows: int, rng: random.Random) -> Instance:
    weights = [[rng.randint(1, 30) for _ in range(variables)] for _ in range(rows)]
    return {
        "sense": "max",
        "objective": [sum(column) // rows + rng.randint(1, 10) for column in zip(*weights, strict=True)],
        "variables": [BINARY] * variables,
        "constraints": [{"terms": list(enumerate(row)), "upper": sum(row) // 2} for row in weights],
    }


def with_keys(variables: int, rows: int, keys: Instance, rng: random.Random) -> Instance:
    return {"model": knapsacks(variables, rows, rng), **keys}


def program(depth: int, rng: random.Random) -> Instance:
    """The terms round a few sums of variables, down or up."""
    sums = [[[at, 1] for at in range(first, 25, 4)] for first in range(depth)]
    terms = [
        [{"terms": row, side: 2 if side == "upper" else 4} for row, side in zip(sums, sides, strict=True)]
        for sides in product(["upper", "lower"], repeat=depth)
    ]
    return {"model": knapsacks(25, 15, rng), "terms": terms}


def cut(depth: int, _rng: random.Random) -> Instance:
    """The terms fix a few variables in every way, and the point has about half of each variable."""
    rng = random.Random(0)
    terms = [
        [{"terms": [[at, 1]], "lower": one, "upper": one} for at, one in enumerate(corner)]
        for corner in product([0, 1], repeat=depth)
    ]
    model, point = knapsacks(25, 15, rng), [rng.randint(30, 70) / 100 for _ in range(25)]
    return {"model": model, "terms": terms, "point": point, "anchors": [[0] * 25]}


def is_optimal(value: int, claim: dict[str, str], _summary: str) -> bool:
    return claim == {"status": "optimal", "value": str(value)}


ROWS = [
    Row("split-rank", "cropped-cube-8", partial(cropped_cube, 8), is_right=partial(is_optimal, 8)),
    *(
        Row("split-rank", "knapsacks-10", partial(with_keys, 10, 3, {}), ("--algorithm", name))
        for name in ["branching", "gomory"]
    ),
    Row("lift-project-closure", "knapsacks-6-twice", partial(with_keys, 6, 6, {"rounds": 2})),
    *(
        Row("disjunctive-cut", f"{2**depth}-terms", partial(cut, depth), ("--algorithm", name))
        for depth in [1, 2, 3, 4]
        for name in ["cglp", "iterative-one", "iterative-all"]
    ),
    *(
        Row("disjunctive-program", "16-terms", partial(program, 4), ("--algorithm", name))
        for name in ["facet", "adjacent"]
    ),
    Row("mip", "knapsacks-25", partial(knapsacks, 25, 15), ("--algorithm=multi-term", "--set=leaves=16")),
]
