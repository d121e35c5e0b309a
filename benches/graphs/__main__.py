"""Prints a Markdown table of our solve plus check against each peer's solve."""

import argparse

from . import assignments, flows, matchings, weighted
from .harness import Row, measure_ours

ROWS = [
    *flows.ROWS,
    *assignments.ROWS,
    *matchings.ROWS,
    *weighted.ROWS,
]


def report(row: Row, repeats: int) -> str:
    path = row.input_file()
    ours, first_runs = measure_ours(row, path), {name: peer(path) for name, peer in row.peers.items()}
    peers = {name: run.seconds for name, run in first_runs.items()}
    # The runs take turns, so that a busy moment slows all alike. Each one's best time counts.
    for _ in range(repeats - 1):
        ours = min(ours, measure_ours(row, path), key=lambda run: run.solve + run.check)
        for name in [name for name, seconds in peers.items() if seconds < 2 * min(peers.values())]:
            peers[name] = min(peers[name], row.peers[name](path).seconds)
    for name, result in first_runs.items():
        if result.value not in (None, ours.value):
            raise SystemExit(f"{row.name}: {name} gives {result.value}, but we prove {ours.value}")
    ratio = f"{(ours.solve + ours.check) / min(peers.values()):.2f}" if peers else ""
    others = ", ".join(f"{name} {seconds:.3f}" for name, seconds in sorted(peers.items(), key=lambda p: p[1]))
    times = [f"{seconds:.3f}" for seconds in (ours.read, ours.solve, ours.check)]
    return "| " + " | ".join([row.problem, row.name, *times, str(ours.megabytes), others, ratio]) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="names of problems or inputs; default: all")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    print("| Problem | Input | Read | Solve | Check | Peak MB | Peers' solve | Ratio |")
    print("| --- | --- | ---: | ---: | ---: | ---: | --- | ---: |")
    for row in ROWS:
        if not arguments.rows or {row.name, row.problem} & set(arguments.rows):
            print(report(row, arguments.repeats), flush=True)


main()
