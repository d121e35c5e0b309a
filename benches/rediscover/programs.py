"""Known faults in solvers of linear and mixed-integer programs."""

import subprocess
import sys

from .harness import HERE, ROOT, Row, python_adapter, rust_adapter

ADAPTERS = ROOT / "examples/adapters"
VERSION_OPTIONS = {"cbc": "-quit", "glpsol": "--version"}

DOUBLES = "--stream --tolerance 1e-5 --without fractions,huge,tiny"
# The faults of these rows are on programs that have an optimum. The libraries have others on those without.
SOLVABLE = f"{DOUBLES},no-optimum"


def minilp(_: Row) -> list[str]:
    return rust_adapter(HERE / "minilp", "minilp-adapter")


def highs(row: Row) -> list[str]:
    return python_adapter(ADAPTERS / "highs_adapter.py", [f"highspy=={row.version}"])


def command(row: Row) -> list[str]:
    if row.version not in subprocess.check_output([row.function, VERSION_OPTIONS[row.function]], text=True):
        raise SystemExit(f"this row needs {row.library} {row.version}, as in Debian 12")
    return [sys.executable, str(ADAPTERS / "cbc_glpk_adapter.py"), row.function]


# fmt: off
ROWS = [
    Row("minilp", "0.2.2", "solve", "lp", "chained equalities", minilp, DOUBLES, ("crash",)),
    Row("minilp", "0.2.2", "solve", "lp", "free variables", minilp, SOLVABLE, ("bad-output",)),
    Row("highspy", "1.14.0", "run", "mip", "presolve", highs, DOUBLES, ("wrong-value",)),
    # Small numbers rule out rounding as the cause.
    Row("CBC", "2.10.8", "cbc", "mip", "presolve", command, f"{SOLVABLE} --max-value 100", ("wrong-value",)),
    Row("GLPK", "5.0", "glpsol", "mip", "big-M link", command, SOLVABLE, ("wrong-value", "bad-solution")),
]
# fmt: on
