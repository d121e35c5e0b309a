"""HiGHS behind the audit protocol.

certopt audit mip --stream --without fractions,huge,tiny --tolerance 1e-5 -- python highs_adapter.py
"""

import json
import sys
from collections import defaultdict
from typing import Any

import highspy

Status = highspy.HighsModelStatus


def bounds(item: dict[str, Any], default_lower: float | None) -> tuple[float, float]:
    lower, upper = item.get("lower", default_lower), item.get("upper")
    return (-highspy.kHighsInf if lower is None else lower, highspy.kHighsInf if upper is None else upper)


def solve(instance: dict[str, Any]) -> object:
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        highs.setOptionValue(option, value)
    for index, (variable, cost) in enumerate(zip(instance["variables"], instance["objective"], strict=True)):
        highs.addCol(cost, *bounds(variable, 0), 0, [], [])
        if variable.get("integer") and instance["problem"] == "mip":
            highs.changeColIntegrality(index, highspy.HighsVarType.kInteger)
    for constraint in instance["constraints"]:
        terms: dict[int, float] = defaultdict(float)
        for index, coefficient in constraint["terms"]:
            terms[index] += coefficient
        highs.addRow(*bounds(constraint, None), len(terms), list(terms), list(terms.values()))
    highs.changeObjectiveOffset(instance["offset"])
    if instance["sense"] == "max":
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)

    highs.run()
    if highs.getModelStatus() == Status.kOptimal:
        claim = {"status": "optimal", "value": highs.getObjectiveValue()}
        return {"claim": claim, "solution": {"values": list(highs.getSolution().col_value)}}
    # HiGHS may also say "infeasible or unbounded", which is true but cannot be judged.
    return {Status.kInfeasible: "infeasible", Status.kUnbounded: "unbounded"}.get(
        highs.getModelStatus(), "skip"
    )


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(solve(json.loads(line))), flush=True)
