"""Prints a Markdown table of our solve plus check against the fastest peer's solve."""

import argparse
from pathlib import Path
from statistics import geometric_mean

from . import assignments, flows, matchings, weighted
from .harness import OurRun, PeerRun, Row, best_of, measure_ours

ROWS = [
    *flows.ROWS,
    *assignments.ROWS,
    *matchings.ROWS,
    *weighted.ROWS,
]


def compare(row: Row, repeats: int) -> tuple[OurRun, dict[str, PeerRun]]:
    """The best run of each. They take turns, so that a busy moment slows all alike."""
    path = row.input_file()
    ours, peers = measure_ours(row, path), {name: peer(path) for name, peer in row.peers.items()}
    for name, run in peers.items():
        if run.value not in (None, ours.value):
            raise SystemExit(f"{row.name}: {name} gives {run.value}, but we prove {ours.value}")
    for _ in range(repeats - 1):
        ours = best_of([ours, measure_ours(row, path)])
        close = min([2.5, *(run.seconds for run in peers.values())]) * 2
        for name in [name for name, run in peers.items() if run.seconds < close and run.value is not None]:
            peers[name] = min(peers[name], row.peers[name](path), key=lambda run: run.seconds)
    return ours, peers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="names of problems or inputs; default: all")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--files", type=Path, metavar="FOLDER", help="adds its *.edge files, for matchings")
    arguments = parser.parse_args()
    print("| Problem | Input | Solve | Check | Check / solve | Peak MB | Fastest peer | Its solve | Ratio |")
    print("| --- | --- | ---: | ---: | ---: | ---: | --- | ---: | ---: |")
    ratios = []
    for row in [*ROWS, *(matchings.file_rows(arguments.files) if arguments.files else [])]:
        if arguments.rows and not {row.name, row.problem} & set(arguments.rows):
            continue
        ours, peers = compare(row, arguments.repeats)
        cells = [row.problem, row.name, f"{1000 * ours.solve:.1f}", f"{1000 * ours.check:.1f}"]
        cells += [f"{ours.check / ours.solve:.2f}", str(ours.megabytes), "", "", ""]
        if peers:
            name, peer = min(peers.items(), key=lambda peer: peer[1].seconds)
            ratios.append(ours.seconds / peer.seconds)
            stopped = "over " if peer.value is None else ""
            cells[-3:] = name, f"{stopped}{1000 * peer.seconds:.1f}", f"{ratios[-1]:.2f}"
        print(f"| {' | '.join(cells)} |", flush=True)
    if ratios:
        print(
            f"\n{len(ratios)} ratios: geometric mean {geometric_mean(ratios):.2f}, largest {max(ratios):.2f}"
        )


main()
