"""Running us and a peer on one input."""

import json
import os
import random
import subprocess
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

WORK = Path("target/bench")
CERTOPT = os.environ.get("CERTOPT", "target/release/certopt")


@dataclass(frozen=True)
class PeerRun:
    seconds: float
    value: int | None
    """None if the peer was stopped at its time limit."""


Peer = Callable[[Path], PeerRun]


@dataclass(frozen=True)
class Row:
    problem: str
    name: str
    lines: Callable[[random.Random], Iterable[str]]
    """Gives the input, as DIMACS or as JSON."""
    peers: dict[str, Peer]
    options: tuple[str, ...] = ()

    def input_file(self) -> Path:
        path = WORK / "inputs" / self.problem / self.name
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("".join(f"{line}\n" for line in self.lines(random.Random(self.name))))
        return path


@dataclass(frozen=True)
class OurRun:
    read: float
    solve: float
    check: float
    megabytes: int
    value: Fraction

    @property
    def seconds(self) -> float:
        return self.solve + self.check


def measure_ours(row: Row, path: Path) -> OurRun:
    answer = WORK / "answer.json"
    solve = [CERTOPT, "solve", row.problem, str(path), "-o", str(answer), "--stats", *row.options]
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *solve], capture_output=True, text=True, check=True)
    *_, stats_line, kilobytes = done.stderr.splitlines()
    stats, value = json.loads(stats_line), Fraction(json.loads(answer.read_text())["claim"]["value"])
    return OurRun(stats["read_s"], stats["solve_s"], stats["check_s"], int(kilobytes) * 1024 // 10**6, value)


def best_of(runs: Iterable[OurRun]) -> OurRun:
    return min(runs, key=lambda run: run.seconds)


def timed(solve: Callable[[], int]) -> PeerRun:
    """Times a peer in this process, once its input is built."""
    start = time.perf_counter()
    value = solve()
    return PeerRun(time.perf_counter() - start, int(value))


def lemon(driver: str, algorithm: str, time_limit: float = 10) -> Peer:
    """An algorithm of lemon/<driver>.cpp, which reads DIMACS and prints the seconds and the value."""

    def run(path: Path) -> PeerRun:
        source, binary = Path(__file__).parent / "lemon" / f"{driver}.cpp", WORK / f"lemon-{driver}"
        if not binary.exists() or binary.stat().st_mtime < source.stat().st_mtime:
            subprocess.run(["g++", "-O3", "-DNDEBUG", "-w", source, "-o", binary, "-llemon"], check=True)
        try:
            output = subprocess.check_output([binary, algorithm, path], text=True, timeout=time_limit)
        except subprocess.TimeoutExpired:
            return PeerRun(time_limit, None)
        seconds, value = output.split()
        return PeerRun(float(seconds), int(value))

    return run


@lru_cache(maxsize=1)
def dimacs_lines(path: Path) -> dict[str, list[list[str]]]:
    """The words of each line, grouped by the line's first word."""
    groups: dict[str, list[list[str]]] = {}
    for line in path.read_text().splitlines():
        kind, *words = line.split()
        groups.setdefault(kind, []).append(words)
    return groups
