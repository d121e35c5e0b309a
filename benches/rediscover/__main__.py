"""Audits released libraries with known faults, and prints a Markdown table of how soon each is found."""

import argparse
from pathlib import Path

from . import graphs, programs
from .harness import ROOT, SEARCH_SECONDS, rediscover

ROWS = [
    *graphs.ROWS,
    *programs.ROWS,
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="names of libraries, functions or problems; default: all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--certopt", type=Path, default=ROOT / "target/release/certopt")
    arguments = parser.parse_args()
    print("| Library | Function | Fault | Kind | Cases | Seconds | Shrunk to | Shrinking, s |")
    print("| --- | --- | --- | --- | ---: | ---: | --- | ---: |")
    missed = 0
    for row in ROWS:
        if arguments.rows and not {row.library, row.function, row.problem} & set(arguments.rows):
            continue
        cells = [f"{row.library} {row.version}", f"`{row.function}`", row.fault]
        result = rediscover(row, arguments.certopt, arguments.seed)
        if result is None:
            cells += ["missed", "", "", "", ""]
        else:
            finding = result.finding
            size = finding["size"] + ("" if finding["minimal"] else " (not minimal)")
            cells += [finding["kind"], str(finding["case"] + 1), f"{result.seconds:.1f}"]
            cells += [size, f"{result.shrink_seconds:.1f}"]
        missed += result is None or result.seconds > SEARCH_SECONDS
        print("| " + " | ".join(cells) + " |", flush=True)
    if missed:
        raise SystemExit(f"{missed} of the faults did not show within {SEARCH_SECONDS} s")


main()
