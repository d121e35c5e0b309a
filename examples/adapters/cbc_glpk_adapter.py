"""The command `cbc` or `glpsol` behind the audit protocol. Each instance goes through a file in LP format.

certopt audit mip --stream --without fractions,huge,tiny --tolerance 1e-5 -- python cbc_glpk_adapter.py cbc
"""

import json
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

Instance = dict[str, Any]


def linear(terms: Iterable[tuple[int, float]]) -> str:
    merged: dict[int, float] = defaultdict(float)
    for index, coefficient in terms:
        merged[index] += coefficient
    return " ".join(f"{coefficient:+} x{index}" for index, coefficient in merged.items()) or "0 x0"


def lp_lines(instance: Instance) -> Iterator[str]:
    """Neither command reads a constant in the objective, so the offset is left out."""
    yield from (instance["sense"], f" obj: {linear(enumerate(instance['objective']))}", "subject to")
    for row in instance["constraints"]:
        sides = (
            {">=": row["lower"], "<=": row["upper"]} if row["lower"] != row["upper"] else {"=": row["lower"]}
        )
        yield from (
            f" {linear(row['terms'])} {sign} {side}" for sign, side in sides.items() if side is not None
        )
    yield "bounds"
    for index, variable in enumerate(instance["variables"]):
        lower, upper = variable["lower"], variable["upper"]
        yield f" {'-inf' if lower is None else lower} <= x{index} <= {'+inf' if upper is None else upper}"
    if instance["problem"] == "mip":
        yield "general"
        yield from (
            f" x{index}" for index, variable in enumerate(instance["variables"]) if variable["integer"]
        )
    yield "end\n"


def cbc(model: Path, solution: Path, offset: float) -> object:
    subprocess.run(["cbc", model, "solve", "solution", solution], stdout=subprocess.DEVNULL, check=True)
    ending = re.match(r"(.*) - objective value +(\S+)", solution.read_text() if solution.exists() else "")
    if ending and ending[1] == "Optimal":
        return float(ending[2]) + offset
    # `Unbounded` speaks of the relaxation only.
    return "infeasible" if ending and ending[1].lower().endswith("infeasible") else "skip"


def glpsol(model: Path, solution: Path, offset: float) -> object:
    if subprocess.run(["glpsol", "--lp", model, "--write", solution], stdout=subprocess.DEVNULL).returncode:
        return "skip"
    lines = [line.split() for line in solution.read_text().splitlines()]
    _, kind, _, _, *statuses, value = next(line for line in lines if line[0] == "s")
    if statuses in (["o"], ["f", "f"]):
        values = [float(line[2 if kind == "mip" else 3]) for line in lines if line[0] == "j"]
        return {
            "claim": {"status": "optimal", "value": float(value) + offset},
            "solution": {"values": values},
        }
    return "infeasible" if statuses[0] == "n" else "skip"


def solve(instance: Instance, command: str) -> object:
    if not instance["variables"]:
        return "skip"
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "model.lp"
        model.write_text("\n".join(lp_lines(instance)))
        return {"cbc": cbc, "glpsol": glpsol}[command](model, Path(folder) / "solution", instance["offset"])


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(solve(json.loads(line), sys.argv[1])), flush=True)
