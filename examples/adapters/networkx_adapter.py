"""Puts networkx behind the audit protocol.

    certopt audit max-flow --stream --without decimals,fractions,huge -- python networkx_adapter.py

An argument names another function for shortest paths, such as goldberg_radzik.
"""

import json
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

import networkx as nx

Instance = dict[str, Any]


def number(exact: int | Fraction | str) -> int | float:
    return exact if isinstance(exact, int) else float(Fraction(exact))


def simple_graph(kind: Any, nodes: int, links: Iterable[Any], best: Callable[..., Any] = min) -> Any:
    """The graph with only the best of parallel links. Each remembers its index in the instance."""
    graph = nx.empty_graph(nodes, kind)
    for index, (u, v, exact) in enumerate(links):
        weight = number(exact)
        if not graph.has_edge(u, v) or best(weight, graph[u][v]["weight"]) == weight:
            graph.add_edge(u, v, weight=weight, index=index)
    return graph


def max_flow(instance: Instance) -> object:
    graph = nx.empty_graph(instance["nodes"], nx.DiGraph)
    for tail, head, capacity in instance["arcs"]:
        earlier = graph.get_edge_data(tail, head, {"capacity": 0})["capacity"]
        graph.add_edge(tail, head, capacity=earlier + number(capacity))
    value, (side, _) = nx.minimum_cut(graph, instance["source"], instance["sink"])
    return {"claim": {"status": "optimal", "value": value}, "certificate": {"source_side": sorted(side)}}


def min_cost_flow(instance: Instance) -> object:
    """Amounts stay exact, since rounded supplies would not balance. Lower bounds are sent in advance."""
    if instance["nodes"] == 0:
        return "skip"
    graph, prepaid = nx.MultiDiGraph(), 0.0
    graph.add_nodes_from(
        (node, {"demand": -Fraction(supply)}) for node, supply in enumerate(instance["supplies"])
    )
    for tail, head, lower, upper, cost in instance["arcs"]:
        room = {} if upper is None else {"capacity": Fraction(upper) - Fraction(lower)}
        graph.add_edge(tail, head, weight=number(cost), **room)
        graph.nodes[tail]["demand"] += Fraction(lower)
        graph.nodes[head]["demand"] -= Fraction(lower)
        prepaid += Fraction(lower) * number(cost)
    try:
        return float(prepaid + nx.network_simplex(graph)[0])
    except nx.NetworkXUnfeasible:
        return "infeasible"
    except nx.NetworkXUnbounded:
        return "unbounded"


def shortest_paths(instance: Instance) -> object:
    search = getattr(nx, sys.argv[1] if sys.argv[1:] else "bellman_ford_predecessor_and_distance")
    graph = simple_graph(nx.DiGraph, instance["nodes"], instance["arcs"])
    source, target = instance["source"], instance.get("target")
    reached = nx.descendants(graph, source) | {source}
    if target is not None and target not in reached:
        return "infeasible"
    graph.remove_nodes_from(set(graph) - reached)
    try:
        _, distances = search(graph, source)
    except nx.NetworkXUnbounded:
        return "unbounded"
    return sum(distances.values()) if target is None else distances[target]


def spanning_tree(instance: Instance) -> object:
    graph = simple_graph(nx.Graph, instance["nodes"], instance["edges"])
    edges = nx.minimum_spanning_edges(graph, algorithm="prim")
    return {"solution": {"edges": [data["index"] for _, _, data in edges]}}


def arborescence(instance: Instance) -> object:
    graph = simple_graph(nx.DiGraph, instance["nodes"], instance["arcs"])
    # The function takes no root, so no arc may enter ours.
    graph.remove_edges_from([*graph.in_edges(instance["root"]), *nx.selfloop_edges(graph)])
    try:
        tree = nx.minimum_spanning_arborescence(graph.copy())
    except nx.NetworkXException:
        return "infeasible"
    return {"solution": {"arcs": [graph[tail][head]["index"] for tail, head in tree.edges]}}


def weighted_matching(instance: Instance) -> object:
    perfect = instance["goal"] == "min-weight-perfect"
    graph = simple_graph(nx.Graph, instance["nodes"], instance["edges"], min if perfect else max)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    if not perfect:
        pairs = nx.max_weight_matching(graph, maxcardinality=instance["goal"] != "max-weight")
    elif nx.__version__.startswith("2."):
        pairs = nx.min_weight_matching(graph, maxcardinality=True)
    else:
        pairs = nx.min_weight_matching(graph)
    if perfect and 2 * len(pairs) < instance["nodes"]:
        return "infeasible"
    return {"solution": {"edges": [graph[u][v]["index"] for u, v in pairs]}}


def vertex_connectivity(instance: Instance) -> object:
    if instance["nodes"] < 2:
        return "skip"
    graph = nx.empty_graph(instance["nodes"])
    graph.add_edges_from(instance["edges"])
    return nx.node_connectivity(graph, instance.get("source"), instance.get("sink"))


SOLVERS = {
    "max-flow": max_flow,
    "min-cost-flow": min_cost_flow,
    "shortest-paths": shortest_paths,
    "spanning-tree": spanning_tree,
    "arborescence": arborescence,
    "weighted-matching": weighted_matching,
    "vertex-connectivity": vertex_connectivity,
}

if __name__ == "__main__":
    for line in sys.stdin:
        instance = json.loads(line, parse_float=Fraction)
        print(json.dumps(SOLVERS[instance["problem"]](instance)), flush=True)
