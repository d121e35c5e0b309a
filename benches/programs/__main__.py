"""Prints a Markdown table of our CPU seconds, reading and check included, beside those of a peer.

The peer for `lp` is the exact QSopt_ex, and for `mip` the floating-point HiGHS.
"""

import argparse
import gzip
import math
import sys
import tempfile
from pathlib import Path

from .solvers import PEERS, Run, certopt

SHIFT_SECONDS = 0.1


def shifted_mean(runs: list[Run], limit: float) -> float:
    """The geometric mean, in which a model that is not solved counts as the limit."""
    seconds = [min(run.seconds, limit) if run.is_solved else limit for run in runs]
    return math.exp(sum(math.log(each + SHIFT_SECONDS) for each in seconds) / len(runs)) - SHIFT_SECONDS


def cell(run: Run) -> str:
    return f"{run.seconds:.2f}" if run.is_solved else run.status


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", choices=PEERS)
    parser.add_argument("paths", nargs="+", type=Path, help="MPS files, plain or gzipped, or folders of them")
    parser.add_argument("--time-limit", type=int, default=60, metavar="SECONDS")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    files = [
        file
        for path in arguments.paths
        for file in (sorted(path.glob("*.mps*")) if path.is_dir() else [path])
    ]
    peer, limit = PEERS[arguments.problem], arguments.time_limit

    print(f"| Model | certopt | Peak MB | {peer.name} |\n| --- | ---: | ---: | ---: |")
    runs: dict[str, list[Run]] = {"certopt": [], peer.name: []}
    for file in files:
        with tempfile.TemporaryDirectory() as folder:
            plain = Path(folder) / "model.mps"
            plain.write_bytes(
                gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
            )
            ours, theirs = certopt(arguments.problem, plain, limit), peer.solve(plain, limit)
        runs["certopt"].append(ours)
        runs[peer.name].append(theirs)
        remark = " (another answer)" if peer.contradicts(ours, theirs) else ""
        name = file.name.split(".mps")[0]
        print(f"| {name} | {cell(ours)} | {ours.megabytes} | {cell(theirs)}{remark} |", flush=True)

    means = [shifted_mean(each, limit) for each in runs.values()]
    for (name, each), mean in zip(runs.items(), means, strict=True):
        solved = sum(run.is_solved and run.seconds <= limit for run in each)
        print(f"\n{name}: {solved} of {len(each)} solved, shifted geometric mean {mean:.3f} s")
    print(f"\nratio: {means[0] / means[1]:.2f}")
    pairs = [pair for pair in zip(*runs.values(), strict=True) if all(run.is_solved for run in pair)]
    if pairs:
        our_mean, their_mean = (shifted_mean(list(each), limit) for each in zip(*pairs, strict=True))
        print(f"\nratio on the {len(pairs)} that both solve: {our_mean / their_mean:.2f}")


main()
