"""What the keys of an instance hold, as the registry describes them."""

import re
from dataclasses import dataclass
from functools import cache

from . import _native

ROW = re.compile(r"`\[([a-z ,]+)\]`")
NODE_COLUMNS = {"u", "v", "z", "i", "j", "s", "t", "tail", "head", "node", "source", "sink"}
ONE_NODE = {"source", "sink", "target", "root", "s", "t"}
BY_EDGE_POSITION = {"preferences", "forbidden", "odd", "weights"}


@dataclass(frozen=True)
class Key:
    name: str
    about: str

    @property
    def columns(self) -> list[str]:
        """The names of the entries in each row, if this is a list of rows."""
        row = ROW.search(self.about)
        return [column.strip() for column in row[1].split(",")] if row else []

    @property
    def is_node(self) -> bool:
        return self.name in ONE_NODE

    @property
    def is_node_list(self) -> bool:
        return self.name == "terminals" or not self.columns and "distinct nodes" in self.about.lower()

    @property
    def is_per_node(self) -> bool:
        return not self.columns and "each node" in self.about

    @property
    def is_by_edge_position(self) -> bool:
        return self.name in BY_EDGE_POSITION

    @property
    def mentions_nodes(self) -> bool:
        return "set" in self.columns or re.search(r"\bnodes?\b", self.about, re.IGNORECASE) is not None


@cache
def keys_of(problem: str) -> dict[str, Key]:
    return {name: Key(name, about) for name, about in _native.keys(problem)}
