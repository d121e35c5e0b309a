"""Tours. The rows on TSPLIB run if the variable TSPLIB names a folder with its files."""

import math
import os
import random
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from .harness import Instance, Row

# The optimum that TSPLIB publishes, and the optimum of the subtour LP as HiGHS finds it, made exact.
TSPLIB: dict[str, tuple[int, str | None]] = {
    "att48.tsp": (10628, "10604"),
    "bayg29.tsp": (1610, "1608"),
    "bays29.tsp": (2020, "4027/2"),
    "berlin52.tsp": (7542, "7542"),
    "bier127.tsp": (118282, "117431"),
    "br17.atsp": (39, "39"),
    "burma14.tsp": (3323, "3323"),
    "ch130.tsp": (6110, "12151/2"),
    "ch150.tsp": (6528, "51921/8"),
    "d198.tsp": (15780, "15712"),
    "dsj1000.tsp": (18660188, None),
    "eil101.tsp": (629, "1255/2"),
    "eil51.tsp": (426, "845/2"),
    "eil76.tsp": (538, "537"),
    "ft53.atsp": (6905, "6905"),
    "ftv170.atsp": (2755, "16291/6"),
    "ftv35.atsp": (1473, "4372/3"),
    "ftv38.atsp": (1530, "4543/3"),
    "ftv44.atsp": (1613, "12679/8"),
    "ftv70.atsp": (1950, "1909"),
    "gr120.tsp": (6942, "27645/4"),
    "gr17.tsp": (2085, "2085"),
    "gr202.tsp": (40160, "40055"),
    "gr21.tsp": (2707, "2707"),
    "gr24.tsp": (1272, "1272"),
    "gr48.tsp": (5046, "4959"),
    "kro124p.atsp": (36230, "539987/15"),
    "kroA100.tsp": (21282, "41873/2"),
    "kroC100.tsp": (20749, "40945/2"),
    "lin105.tsp": (14379, "28741/2"),
    "p43.atsp": (5620, "5611"),
    "pcb442.tsp": (50778, None),
    "pr107.tsp": (44303, "44303"),
    "pr76.tsp": (108159, "105120"),
    "rd100.tsp": (7910, "23698/3"),
    "si175.tsp": (21407, "85499/4"),
    "ts225.tsp": (126643, "115605"),
    "ulysses16.tsp": (6859, "6859"),
}


def plane(nodes: int, rng: random.Random) -> Instance:
    points = [(rng.randrange(10**4), rng.randrange(10**4)) for _ in range(nodes)]
    return {"distances": [[round(math.dist(a, b)) for b in points] for a in points]}


def one_way(nodes: int, rng: random.Random) -> Instance:
    return {"distances": [[rng.randrange(10**4) for _ in range(nodes)] for _ in range(nodes)]}


def encloses(optimum: int, subtour: str | None, claim: dict[str, str], summary: str) -> bool:
    stated = re.search(r"subtour bound is ([\d/]+)", summary)
    is_same_bound = subtour is None or (stated is not None and stated[1] == subtour)
    return is_same_bound and int(claim.get("bound", claim["value"])) <= optimum <= int(claim["value"])


def tsplib_rows(folder: Path) -> Iterator[Row]:
    for name, (optimum, subtour) in TSPLIB.items():
        for path in folder.glob(f"{name}*"):
            yield Row("tsp", name, path, is_right=partial(encloses, optimum, subtour))
            if name.endswith(".tsp") and int(re.sub(r"\D", "", name)) <= 60:
                yield Row("tsp", name, path, ("--exact",), 60, partial(encloses, optimum, None))


ROWS = [
    Row("tsp", "plane-1000", partial(plane, 1000)),
    Row("tsp", "one-way-1000", partial(one_way, 1000)),
    Row("tsp", "plane-100", partial(plane, 100), ("--exact",)),
    Row("tsp", "one-way-100", partial(one_way, 100), ("--exact",)),
    *(tsplib_rows(Path(os.environ["TSPLIB"])) if "TSPLIB" in os.environ else []),
]
