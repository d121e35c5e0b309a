"""Exact solvers for combinatorial optimisation that prove each answer.

>>> import certopt
>>> answer = certopt.solve("max-flow", nodes=3, arcs=[(0, 1, 5), (1, 2, 3.5)], source=0, sink=2)
>>> answer.value
Fraction(7, 2)

`certopt.strategies` needs Hypothesis, and `certopt.cluster` needs Dask.
"""

from ._answer import Answer, Claim, Marks, Verdict
from ._audit import Finding, Report, audit
from ._instance import Instance
from ._native import VERSION as __version__
from ._native import problems
from ._oracle import assert_right, check, generate, judge, read, solve
from .errors import Error, InputError, LimitError, Rejected, UnprovenError

__all__ = [
    "Answer",
    "Claim",
    "Error",
    "Finding",
    "InputError",
    "Instance",
    "LimitError",
    "Marks",
    "Rejected",
    "Report",
    "UnprovenError",
    "Verdict",
    "__version__",
    "assert_right",
    "audit",
    "check",
    "generate",
    "judge",
    "problems",
    "read",
    "solve",
]
