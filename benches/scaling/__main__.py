"""Prints a Markdown table of how reading, solving and checking depend on an input's form and size."""

import argparse
import json
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from random import Random

from graphs import assignments, flows, matchings, weighted
from graphs.harness import CERTOPT, OurRun, Row, best_of, measure_ours

Lines = Callable[[Random], Iterator[str]]


def links(kind: str, shape: weighted.Shape, **weights: int) -> Lines:
    return lambda random: weighted.lines(random, kind, shape, **weights)


def edges(graph: matchings.Graph) -> Lines:
    return lambda random: matchings.edge_lines(graph(random))


RANDOM_10K = edges(partial(matchings.random_graph, nodes=10_000, degree=10))
PLANTED_10K = partial(assignments.PLANTED, side=5000)
TENTHS: dict[tuple[str, str], Lines] = {
    ("max-flow", "layers-1m-arcs"): partial(flows.layers, width=200, count=100, degree=5),
    ("min-cost-flow", "sparse-1m-arcs"): partial(flows.sparse_transshipment, nodes=12_500),
    ("assignment", "uniform-2000"): partial(assignments.uniform, side=632, top=10**6),
    ("assignment", "planted-100k"): PLANTED_10K,
    ("bipartite-matching", "planted-100k"): PLANTED_10K,
    ("matching", "random-100k"): RANDOM_10K,
    ("weighted-matching", "random-100k"): RANDOM_10K,
    ("weighted-matching", "neighbours-40k"): edges(partial(matchings.neighbours, nodes=4000)),
    ("shortest-paths", "random-1m-arcs"): links("sp", weighted.RANDOM_100K),
    ("shortest-paths", "negative-1m-arcs"): links("sp", weighted.RANDOM_100K, shift=10_000),
    ("spanning-tree", "random-1m-edges"): links("edge", weighted.RANDOM_100K),
    ("arborescence", "random-1m-arcs"): links("sp", weighted.RANDOM_100K),
    ("min-cut", "regular-80k"): links("edge", partial(weighted.rings, nodes=8000, count=6), most=100),
}
"""The rows of the graph benchmark that are measured here, each with its like of a tenth of the edges."""

UNWEIGHTED = ("bipartite-matching", "matching")


def weights_of(path: Path) -> Iterator[int]:
    text = path.read_text()
    if text.startswith("{"):
        return (cost for row in json.loads(text)["costs"] for cost in row)
    return (int(line.rsplit(" ", 1)[1]) for line in text.splitlines() if line[0] in "ae")


def reweighted(path: Path, spell: Callable[[int], str]) -> Iterator[str]:
    """The lines of the file, with the last number of each edge, or each entry of the matrix, written anew."""
    for line in path.read_text().splitlines():
        if line.startswith("{"):
            rows = (", ".join(map(spell, row)) for row in json.loads(line)["costs"])
            yield '{"costs": [[' + "], [".join(rows) + "]]}"
        elif line[0] in "ae":
            rest, weight = line.rsplit(" ", 1)
            yield f"{rest} {spell(int(weight))}"
        else:
            yield line


def measure(rows: list[Row], repeats: int) -> list[OurRun]:
    """The best run on each row. They take turns, so that a busy moment slows all alike."""
    turns = [[measure_ours(row, row.input_file()) for row in rows] for _ in range(repeats)]
    return [replace(best_of(runs), read=min(run.read for run in runs)) for runs in zip(*turns, strict=True)]


def report(row: Row, repeats: int) -> list[str]:
    path = row.input_file()
    convert = [CERTOPT, "convert", row.problem, str(path)]
    as_json = replace(
        row, name=f"{row.name}.json", lines=lambda _: [subprocess.check_output(convert, text=True)]
    )
    rows = [row, as_json, replace(row, name=f"{row.name}-tenth", lines=TENTHS[row.problem, row.name])]
    factors = []
    if row.problem not in UNWEIGHTED:
        huge = 2**62 // max(map(abs, weights_of(path)))
        factors = [Fraction(1, 1000), Fraction(huge)]
        rows.append(
            replace(
                row, name=f"{row.name}-decimal", lines=lambda _: reweighted(path, lambda w: f"{w / 1000:.3f}")
            )
        )
        rows.append(
            replace(row, name=f"{row.name}-huge", lines=lambda _: reweighted(path, lambda w: str(w * huge)))
        )
    plain, in_json, tenth, *others = measure(rows, repeats)
    if [run.value for run in others] != [plain.value * factor for factor in factors]:
        raise SystemExit(f"{row.name}: the optimum does not scale with the weights")
    speeds = [
        "" if each is row and path.read_bytes().startswith(b"{") else f"{size / run.read / 1e6:.0f}"
        for each, run in ((row, plain), (as_json, in_json))
        for size in [each.input_file().stat().st_size]
    ]
    slowdowns = [f"{run.seconds / plain.seconds:.2f}" for run in others] or ["", ""]
    growth = [f"{plain.seconds / tenth.seconds:.1f}", f"{plain.megabytes / tenth.megabytes:.1f}"]
    return [row.problem, row.name, *speeds, *slowdowns, *growth]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="names of problems or inputs; default: all")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    print("| Problem | Input | DIMACS MB/s | JSON MB/s | Decimals | Near 2^62 | Growth of time | of memory |")
    print("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    for row in [*flows.ROWS, *assignments.ROWS, *matchings.ROWS, *weighted.ROWS]:
        is_asked = not arguments.rows or {row.name, row.problem} & set(arguments.rows)
        if is_asked and (row.problem, row.name) in TENTHS:
            print(f"| {' | '.join(report(row, arguments.repeats))} |", flush=True)


main()
