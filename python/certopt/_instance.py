"""An instance of any problem."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Self

from . import _graphs, _json, _matrices, _native
from .errors import InputError


class Instance(Mapping[str, Any]):
    """A valid instance. It reads like its JSON object, with each number an `int` or a `Fraction`.

    `data` is a networkx graph, a matrix, a dictionary of keys, or nothing. `keys` are the further keys, which
    `certopt problems NAME` lists. Beside a graph they name nodes by its labels, and `weight` names the
    attribute of its edges.
    """

    _handle: _native.Instance
    _labels: list[Hashable] | None = None
    _links: Sequence[tuple[Hashable, ...]] = ()

    def __init__(self, problem: str, data: Any = None, /, **keys: Any) -> None:
        if _graphs.is_graph(data):
            keys, self._labels, self._links = _graphs.from_graph(problem, data, keys)
            keys["names"] = [str(label) for label in self._labels]
        elif isinstance(data, Mapping):
            keys = {**data, **keys}
        elif data is not None:
            keys = _matrices.from_matrix(problem, data, keys)
        if keys.setdefault("problem", problem) != problem:
            raise InputError(f"the keys are those of {keys['problem']}, not of {problem}")
        if problem == "assignment" and keys.get("costs") is not None:
            keys["costs"] = _matrices.forbidding(keys["costs"], keys)
        self._handle = _native.Instance.from_json(_json.dumps(keys))

    @classmethod
    def from_json(cls, text: str) -> Self:
        return cls._wrap(_native.Instance.from_json(text))

    @classmethod
    def _wrap(cls, native: _native.Instance) -> Self:
        instance = cls.__new__(cls)
        instance._handle = native
        return instance

    @property
    def problem(self) -> str:
        return self._handle.problem()

    @property
    def notes(self) -> list[str]:
        """What there is to know about how a file was read."""
        return self._handle.notes()

    def label(self, node: int) -> Hashable:
        """What the user calls a node: its label in a graph, or its name or number in a file.

        The right side of a bipartite graph is numbered after the left.
        """
        names, first = self._naming
        return node + first if names is None else names[node]

    @cached_property
    def _naming(self) -> tuple[Sequence[Hashable] | None, int]:
        return self._handle.names() if self._labels is None else (self._labels, 0)

    def to_networkx(self, multigraph: bool | None = None) -> Any:
        """The graph, with `capacity`, `weight` and `demand` as networkx names them.

        Its nodes are the indices that the other keys use. It is a multigraph if asked, or if it has parallel
        links.
        """
        return _graphs.to_graph(self.problem, self, multigraph)

    def to_json(self) -> str:
        return self.write("json").rstrip("\n")

    def write(self, format: str) -> str:
        """The text of a file in this format, such as `dimacs` or `mps`."""
        return self._handle.write(format)

    @cached_property
    def _keys(self) -> dict[str, Any]:
        return dict(_json.loads(self.to_json()))

    def __getitem__(self, key: str) -> Any:
        return self._keys[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __repr__(self) -> str:
        return f"Instance.from_json({self.to_json()!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Instance.from_json, (self.to_json(),), {"_labels": self._labels, "_links": self._links}
