"""Solving and checking one row."""

import json
import os
import random
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

WORK = Path("target/bench/targets")
CERTOPT = os.environ.get("CERTOPT", "target/release/certopt")
MOST_MEGABYTES = 2000

Instance = dict[str, object]


@dataclass(frozen=True)
class Row:
    problem: str
    name: str
    source: Callable[[random.Random], Instance] | Path
    """Gives the keys of the instance, or is a public file."""
    options: tuple[str, ...] = ()
    seconds: float = 10
    is_right: Callable[[dict[str, str], str], bool] = lambda _claim, _summary: True
    """Compares the claim and the printed summary with published figures."""

    def input_file(self) -> Path:
        if isinstance(self.source, Path):
            return self.source
        path = WORK / f"{self.problem}-{self.name}.json"
        path.write_text(json.dumps({"problem": self.problem, **self.source(random.Random(self.name))}))
        return path


@dataclass(frozen=True)
class Result:
    seconds: float
    """The processor time of reading, solving, checking and writing."""
    megabytes: int
    outcome: str
    is_met: bool


def measure(row: Row) -> Result:
    WORK.mkdir(parents=True, exist_ok=True)
    answer = WORK / "answer.json"
    solve = [CERTOPT, "solve", row.problem, str(row.input_file()), "-o", str(answer), *row.options]
    # A run may pass its target by far before it is stopped, so that the table shows by how much.
    limited = ["timeout", "--signal=KILL", "--foreground", str(6 * row.seconds), *solve]
    done = subprocess.run(
        ["/usr/bin/time", "-f", "%U %S %M", *limited], capture_output=True, text=True, check=False
    )
    user, system, kilobytes = done.stderr.splitlines()[-1].split()
    seconds, megabytes = float(user) + float(system), int(kilobytes) * 1024 // 10**6
    if done.returncode:
        return Result(seconds, megabytes, done.stderr.splitlines()[0], is_met=False)
    claim = json.loads(answer.read_text())["claim"]
    if not row.is_right(claim, done.stdout):
        return Result(seconds, megabytes, f"differs from the published figures: {claim}", is_met=False)
    return Result(seconds, megabytes, claim["status"], seconds <= row.seconds and megabytes <= MOST_MEGABYTES)


def random_edges(rng: random.Random, nodes: int, count: int) -> list[list[int]]:
    """A cycle through all nodes, and random other edges without loops."""
    order = rng.sample(range(nodes), nodes)
    cycle = [[order[at - 1], order[at]] for at in range(nodes)]
    return cycle + [rng.sample(range(nodes), 2) for _ in range(count - nodes)]


def weighted(rng: random.Random, edges: list[list[int]], most: int = 100) -> list[list[int]]:
    return [[*edge, rng.randint(1, most)] for edge in edges]
