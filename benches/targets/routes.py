"""Periodic words, unsplittable flows, centres, and tours with few bends."""

import random
from functools import partial

from .harness import Instance, Row, random_edges, weighted

EXACT = ("--exact",)


def counts(period: int, letters: int, rng: random.Random) -> list[int]:
    cuts = [0, *sorted(rng.sample(range(1, period), letters - 1)), period]
    return [cuts[at + 1] - cuts[at] for at in range(letters)]


def densities(period: int, letters: int, rng: random.Random) -> Instance:
    return {"densities": [f"{count}/{period}" for count in counts(period, letters, rng)]}


def word(period: int, letters: int, rng: random.Random) -> Instance:
    return {"word": rng.sample([at % letters for at in range(period)], period)}


def queues(model: str, period: int, letters: int, rng: random.Random) -> Instance:
    service = [f"{rng.randint(80, 99) * letters}/100" for _ in range(letters)]
    return {"model": model, "interarrival": 1, "service": service, **word(period, letters, rng)}


def requests(nodes: int, edges: int, count: int, demands: range, rng: random.Random) -> Instance:
    """The least capacity is 12, and each profit is its demand if those are at most half of that."""
    links = [[*ends, rng.randint(12, 24)] for ends in random_edges(rng, nodes, edges)]
    links[0][2] = 12
    sizes = [rng.choice(demands) for _ in range(count)]
    profits = sizes if demands[-1] <= 6 else [rng.randint(1, 100) for _ in sizes]
    rows = [[*rng.sample(range(nodes), 2), *pair] for pair in zip(sizes, profits, strict=True)]
    return {"nodes": nodes, "edges": links, "requests": rows}


def centres(nodes: int, arcs: int, k: int, rng: random.Random) -> Instance:
    return {"nodes": nodes, "arcs": weighted(rng, random_edges(rng, nodes, arcs)), "k": k}


def cells(count: int, side: int, rectilinear: bool, rng: random.Random) -> Instance:
    points = [divmod(cell, side) for cell in rng.sample(range(side * side), count)]
    return {"points": points, "rectilinear": rectilinear}


def permutation(count: int, rng: random.Random) -> Instance:
    return {"points": list(enumerate(rng.sample(range(count), count))), "rectilinear": True}


def listed(heights: list[int], _: random.Random) -> Instance:
    return {"points": list(enumerate(heights)), "rectilinear": True}


def by(algorithm: str, demands: range) -> Row:
    return Row(
        "unsplittable-flow",
        "requests-100",
        partial(requests, 50, 150, 100, demands),
        ("--algorithm", algorithm),
    )


ROWS = [
    Row("periodic-routing", "period-100000", partial(densities, 100_000, 20)),
    Row("periodic-routing", "period-29", partial(densities, 29, 5), EXACT),
    Row("periodic-routing", "period-30", partial(densities, 30, 5), EXACT),
    Row("routing-unbalance", "period-100000", partial(word, 100_000, 20)),
    Row("routing-delay", "constant-100000", partial(queues, "deterministic", 100_000, 20)),
    Row("routing-delay", "exponential-100000", partial(queues, "exponential", 100_000, 20)),
    by("esproute", range(1, 25)),
    *(by(algorithm, range(1, 13)) for algorithm in ["proute", "sproute"]),
    *(by(algorithm, range(4, 7)) for algorithm in ["ekroute", "bkroute", "ckroute", "online"]),
    Row("unsplittable-flow", "requests-12", partial(requests, 8, 14, 12, range(4, 17)), EXACT),
    Row("asymmetric-k-center", "sparse-200", partial(centres, 200, 300, 10)),
    Row(
        "asymmetric-k-center",
        "sparse-200",
        partial(centres, 200, 300, 10),
        ("--algorithm", "recursive-cover"),
    ),
    Row("asymmetric-k-center", "dense-200", partial(centres, 200, 8000, 10)),
    Row("asymmetric-k-center", "sparse-40", partial(centres, 40, 120, 5), EXACT),
    Row("line-cover", "rectilinear-100000", partial(cells, 100_000, 40_000, True)),
    Row("line-cover", "grid-1000", partial(cells, 1000, 60, False)),
    Row("line-cover", "grid-30", partial(cells, 30, 10, False), EXACT),
    Row("min-bends-tour", "rectilinear-100000", partial(cells, 100_000, 40_000, True)),
    Row("min-bends-tour", "permutation-100000", partial(permutation, 100_000)),
    Row("min-bends-tour", "scattered-1000", partial(cells, 1000, 10**6, False)),
    Row("min-bends-tour", "diagonal-7", partial(listed, list(range(7))), EXACT),
    Row("min-bends-tour", "no-switch-10", partial(listed, [0, 1, 9, 4, 3, 6, 5, 7, 8, 2]), EXACT),
]
