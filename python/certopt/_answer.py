"""Certified answers, and verdicts on those of others."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _json, _native
from ._instance import Instance
from ._json import Exact

Edge = tuple[Hashable, ...]


@dataclass(frozen=True)
class Claim:
    """What is proven."""

    status: str
    """`optimal`, `approximate`, `feasible`, `infeasible` or `unbounded`."""
    value: Exact | None = None
    bound: Exact | None = None
    """Where the status is `approximate`, the optimum lies between this and the value."""
    guarantee: dict[str, Any] | None = None


@dataclass(frozen=True)
class Marks:
    """What a solution or a witness singles out, in the user's labels."""

    nodes: list[Hashable]
    """Chosen nodes or elements, in their order if they have one."""
    edges: list[Edge]
    """Chosen edges or arcs, as the user's graph names them."""
    flow: dict[Edge, Exact]
    """What those carry. Parallel links that have no keys are added up."""
    values: dict[Hashable, Exact]
    """Numbers at nodes, such as distances or dual values."""
    sets: list[frozenset[Hashable]]
    """Sets of nodes, such as the shore of a cut."""
    set_values: list[Exact | None]
    schedule: list[tuple[int, Hashable, Exact, Exact]]
    """The machine, the job, the start and the end of each piece."""


def _labelled(marks: dict[str, Any], instance: Instance) -> Marks:
    label, own = instance.label, instance._links
    edges = [
        own[link["index"]] if own and link["index"] is not None else tuple(map(label, link["ends"]))
        for link in marks["links"]
    ]
    flow: dict[Edge, Exact] = {}
    for edge, link in zip(edges, marks["links"], strict=True):
        if link["amount"] is not None:
            flow[edge] = flow.get(edge, 0) + link["amount"]
    return Marks(
        nodes=[label(node) for node in marks["nodes"]],
        edges=edges,
        flow=flow,
        values={label(node): value for node, value in marks["values"]},
        sets=[frozenset(map(label, each["nodes"])) for each in marks["sets"]],
        set_values=[each["value"] for each in marks["sets"]],
        schedule=[(it["machine"], label(it["job"]), it["start"], it["end"]) for it in marks["schedule"]],
    )


class Answer:
    """An answer that the checker has accepted in exact arithmetic."""

    def __init__(self, instance: Instance, handle: _native.Solved) -> None:
        self.instance, self._handle = instance, handle
        self.claim = Claim(**_json.loads(handle.claim()))
        self.status, self.value, self.bound = self.claim.status, self.claim.value, self.claim.bound
        self.algorithm = handle.algorithm()

    @cached_property
    def _parts(self) -> dict[str, Any]:
        return dict(_json.loads(self.to_json()))

    @property
    def solution(self) -> Any:
        """The solution as in JSON, with nodes and links by position. `None` if the claim needs none."""
        return self._parts.get("solution")

    @property
    def certificate(self) -> Any:
        """The certificate, in the same way."""
        return self._parts.get("certificate")

    @cached_property
    def _marks(self) -> list[Marks]:
        return [_labelled(marks, self.instance) for marks in _json.loads(self._handle.marks())]

    @property
    def chosen(self) -> Marks:
        """The solution in the user's labels."""
        return self._marks[0]

    @property
    def witness(self) -> Marks:
        """The cut, the sets or the dual values of the certificate, in the user's labels."""
        return self._marks[1]

    @property
    def why(self) -> str:
        """The proof in a sentence or two."""
        return self._handle.why()

    def explain(self) -> str:
        """The problem, the solution and the proof in words."""
        return self._handle.explain()

    def to_json(self) -> str:
        return self._handle.json()

    def to_svg(self) -> str:
        """A picture of the solution and its witness."""
        return self._handle.svg()

    def to_dot(self) -> str:
        """That picture for Graphviz."""
        return self._handle.dot()

    _repr_svg_ = to_svg

    def __repr__(self) -> str:
        numbers = [
            f", {key} {_json.spelt(number)}"
            for key, number in [("value", self.value), ("bound", self.bound)]
            if number is not None
        ]
        return f"<Answer to {self.instance.problem}: {self.status}{''.join(numbers)}>"


@dataclass(frozen=True)
class Verdict:
    """What is proven about another solver's reply. It is true only if the reply is right."""

    kind: str
    """`right`, `undecided`, `skipped`, or the kind of a fault, such as `wrong-value`."""
    reason: str
    ours: Answer

    @property
    def is_wrong(self) -> bool:
        return self.kind not in ("right", "undecided", "skipped")

    def __bool__(self) -> bool:
        return self.kind == "right"
