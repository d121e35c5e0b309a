"""Prints a table of the time and memory that each size target takes. Exits with 1 if one is missed."""

import argparse

from . import (
    algebra,
    connectivity,
    cuts,
    disjunctions,
    joins,
    matroids,
    network_design,
    orders,
    packing,
    routes,
    routing,
    scheduling,
    semidefinite,
    symmetry,
)
from .harness import measure

ROWS = [
    *algebra.ROWS,
    *connectivity.ROWS,
    *cuts.ROWS,
    *disjunctions.ROWS,
    *joins.ROWS,
    *matroids.ROWS,
    *network_design.ROWS,
    *orders.ROWS,
    *packing.ROWS,
    *routes.ROWS,
    *routing.ROWS,
    *scheduling.ROWS,
    *semidefinite.ROWS,
    *symmetry.ROWS,
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="names of problems or inputs; default: all")
    chosen = set(parser.parse_args().rows)
    print("| Problem | Input | Options | Answer | CPU seconds | Peak MB | Target |")
    print("| --- | --- | --- | --- | ---: | ---: | --- |")
    all_met = True
    for row in ROWS:
        if not chosen or {row.name, row.problem} & chosen:
            result = measure(row)
            all_met &= result.is_met
            figures = [f"{result.seconds:.2f}", str(result.megabytes), "met" if result.is_met else "missed"]
            cells = [row.problem, row.name, " ".join(row.options), result.outcome, *figures]
            print("| " + " | ".join(cells) + " |", flush=True)
    raise SystemExit(not all_met)


main()
