"""Instances from networkx graphs, and back. Nothing here imports networkx before it is asked for a graph."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from ._json import is_infinite
from ._schema import NODE_COLUMNS, Key, keys_of
from .errors import InputError

Keys = dict[str, Any]
Converted = tuple[Keys, list[Hashable], list[tuple[Hashable, ...]]]


def is_graph(data: object) -> bool:
    return hasattr(data, "is_multigraph") and hasattr(data, "edges")


def links_key(problem: str, directed: bool) -> Key:
    """The key that takes the links. An undirected graph gives a problem on arcs both directions."""
    schema = keys_of(problem)
    for name in ["arcs"] if directed else ["edges", "arcs"]:
        if name in schema and len(schema[name].columns) >= 2:
            return schema[name]
    if "edges" in schema:
        raise InputError(f"{problem} takes an undirected graph")
    raise InputError(f"{problem} takes no graph; its keys are {', '.join(schema)}")


def from_graph(problem: str, graph: Any, given: Keys) -> Converted:
    """The keys of the instance, the label of each node, and the graph's own name for each link."""
    schema, given = keys_of(problem), dict(given)
    weight = given.pop("weight", "")
    if "distances" in schema and "edges" not in schema:
        return {"distances": _distances(graph, weight), **given}, list(graph), []
    is_bipartite = "right" in schema
    key = links_key(problem, graph.is_directed() and not is_bipartite)
    edges = list(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True))
    if key.name == "arcs" and not graph.is_directed():
        edges += [(v, u, *rest) for u, v, *rest in edges if u != v]
    rows = [_numbers(key.columns[2:], edge, weight) for edge in edges]

    if is_bipartite:
        labels, keys, ends = _two_sides(graph, edges, given.pop("left", None))
    else:
        labels = list(graph)
        index = {label: node for node, label in enumerate(labels)}
        ends = [(index[u], index[v]) for u, v, *_ in edges]
        keys = {
            name: _indexed(schema[name], value, index) if name in schema else value
            for name, value in given.items()
        }
        keys["nodes"], given = len(labels), {}
        if "supplies" in schema:
            keys.setdefault("supplies", [-demand for _, demand in graph.nodes(data="demand", default=0)])
    keys[key.name] = [[*pair, *row] for pair, row in zip(ends, rows, strict=True)]
    return {**keys, **given}, labels, [tuple(edge[:-1]) for edge in edges]


def _numbers(columns: list[str], edge: Sequence[Any], weight: str | None) -> list[Any]:
    """The numbers of one link. Missing ones are what networkx takes them to be."""
    data = edge[-1]
    if columns == ["lower", "upper", "cost"]:
        upper = data.get("capacity", data.get("upper"))
        cost = data.get(weight, 0) if weight != "" else data.get("weight", data.get("cost", 0))
        return [data.get("lower", 0), None if is_infinite(upper, 1) else upper, cost]
    numbers = []
    for column in columns:
        names = [weight] if weight != "" and len(columns) == 1 else [column, "weight"]
        found = [data[name] for name in names if name in data]
        if not found and weight is not None and (column == "capacity" or len(columns) > 1):
            raise InputError(f"the edge {tuple(edge[:-1])!r} has no `{names[0]}`; weight=None makes each 1")
        numbers.append(found[0] if found else 1)
    return numbers


def _two_sides(graph: Any, edges: list[Any], left: Any) -> tuple[list[Hashable], Keys, list[tuple[int, int]]]:
    if left is None:
        sides = dict(graph.nodes(data="bipartite"))
        if None in sides.values():
            raise InputError(
                "name the nodes of one side with left=, or give each node its `bipartite` of 0 or 1"
            )
        left = [label for label, side in sides.items() if not side]
    on_left = set(left)
    if strangers := on_left - set(graph):
        raise InputError(f"`left` holds {strangers.pop()!r}, which is no node of the graph")
    labels = sorted(graph, key=lambda label: label not in on_left)
    index, ends = {label: node for node, label in enumerate(labels)}, []
    for u, v, *_ in edges:
        if (u in on_left) == (v in on_left):
            raise InputError(f"the edge {(u, v)!r} has both ends on one side")
        ends.append((min(index[u], index[v]), max(index[u], index[v]) - len(on_left)))
    return labels, {"left": len(on_left), "right": len(labels) - len(on_left)}, ends


def _distances(graph: Any, weight: str | None) -> list[list[Any]]:
    def distance(u: Hashable, v: Hashable) -> Any:
        if graph.is_multigraph() or not graph.has_edge(u, v):
            raise InputError(f"a matrix of distances needs exactly one edge from {u!r} to {v!r}")
        return _numbers(["distance"], (u, v, graph[u][v]), weight)[0]

    return [[0 if u == v else distance(u, v) for v in graph] for u in graph]


def _indexed(key: Key, value: Any, index: Mapping[Hashable, int]) -> Any:
    """The value of a key, with the position of each node in place of its label."""

    def node(label: Hashable) -> int:
        if label not in index:
            raise InputError(f"`{key.name}` names {label!r}, which is no node of the graph")
        return index[label]

    if key.is_node:
        return value if value is None else node(value)
    if isinstance(value, str) or not hasattr(value, "__iter__"):
        return value
    if key.is_by_edge_position:
        # networkx lists edges in an order of its own, so positions would name other edges.
        raise InputError(f"`{key.name}` takes no labels; give `nodes` and `edges` as keys instead of a graph")
    if key.is_node_list:
        return [node(label) for label in value]
    if key.is_per_node:
        if not isinstance(value, Mapping):
            return value
        by_node = {node(label): number for label, number in value.items()}
        return [by_node.get(position, 0) for position in range(len(index))]
    if NODE_COLUMNS.intersection(key.columns[:1]):
        if isinstance(value, Mapping):
            value = [(*(ends if len(key.columns) > 2 else [ends]), number) for ends, number in value.items()]
        is_node = dict(enumerate(column in NODE_COLUMNS for column in key.columns))
        return [[node(entry) if is_node.get(at) else entry for at, entry in enumerate(row)] for row in value]
    if key.mentions_nodes and any(label != position for label, position in index.items()):
        raise InputError(
            f"`{key.name}` takes no labels; number the nodes of the graph from 0, in its own order"
        )
    return value


def to_graph(problem: str, keys: Mapping[str, Any], multigraph: bool | None) -> Any:
    import networkx as nx

    directed = bool(keys.get("arcs")) or "arcs" in keys and "edges" not in keys
    if directed and keys.get("edges"):
        raise InputError("networkx has no graph with both edges and arcs")
    key = links_key(problem, directed)
    rows, left, nodes = keys.get(key.name, []), None, keys.get("nodes", 0)
    if "right" in keys:
        left, nodes = keys["left"], keys["left"] + keys["right"]
    elif "right" in keys_of(problem):
        costs = keys["costs"]
        left, nodes = len(costs), len(costs) + max(map(len, costs), default=0)
        rows = [[i, j, cost] for i, row in enumerate(costs) for j, cost in enumerate(row) if cost is not None]
    links = [(u, (left or 0) + v, _attributes(key.columns[2:], rest)) for u, v, *rest in rows]
    is_simple = len({(u, v) if directed else frozenset((u, v)) for u, v, _ in links}) == len(links)
    if multigraph is False and not is_simple:
        raise InputError("the instance has parallel links, which only a multigraph holds")
    kinds = (nx.MultiGraph, nx.MultiDiGraph) if multigraph or not is_simple else (nx.Graph, nx.DiGraph)
    graph = kinds[directed]()
    for node in range(nodes):
        graph.add_node(node, **({} if left is None else {"bipartite": int(node >= left)}))
        if "supplies" in keys:
            graph.nodes[node]["demand"] = -keys["supplies"][node]
    graph.add_edges_from(links)
    return graph


def _attributes(columns: list[str], numbers: list[Any]) -> Keys:
    """The numbers of a link, by the names that the functions of networkx look for."""
    renamed = {"upper": "capacity", "cost": "weight"}
    if len(columns) == 1 and columns != ["capacity"]:
        renamed[columns[0]] = "weight"
    return {
        renamed.get(column, column): number
        for column, number in zip(columns, numbers, strict=True)
        if number is not None or len(columns) == 1
    }
