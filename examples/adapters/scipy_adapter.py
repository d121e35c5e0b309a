"""Puts scipy.sparse.csgraph behind the audit protocol.

certopt audit assignment --stream --without fractions,huge,tiny --tolerance 1e-9 -- python scipy_adapter.py
"""

import json
import sys
from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_matrix

Instance = dict[str, Any]


def sparse(shape: tuple[int, int], entries: list[Any], dtype: Any) -> Any:
    """The matrix with these (row, column, value) entries. Repeated ones add up."""
    rows, columns, values = ([entry[part] for entry in entries] for part in range(3))
    return csr_matrix((values, (rows, columns)), shape=shape, dtype=dtype)


def max_flow(instance: Instance) -> object:
    nodes, arcs = instance["nodes"], instance["arcs"]
    if not all(isinstance(arc[2], int) for arc in arcs) or sum(arc[2] for arc in arcs) >= 2**63:
        return "skip"
    graph = sparse((nodes, nodes), arcs, np.int64)
    return int(csgraph.maximum_flow(graph, instance["source"], instance["sink"]).flow_value)


def spanning_tree(instance: Instance) -> object:
    if instance["nodes"] == 0:
        return "skip"
    weights = np.full((instance["nodes"], instance["nodes"]), np.inf)
    for u, v, weight in instance["edges"]:
        if u != v:
            weights[u, v] = weights[v, u] = min(weights[u, v], weight)
    return float(csgraph.minimum_spanning_tree(weights).sum())


def bipartite_matching(instance: Instance) -> object:
    edges = instance["edges"]
    if not edges:
        return "skip"
    graph = sparse((instance["left"], instance["right"]), [(*edge, 1) for edge in edges], np.int32)
    mates = csgraph.maximum_bipartite_matching(graph, perm_type="column")
    index = {(left, right): position for position, (left, right) in enumerate(edges)}
    return {"solution": {"edges": [index[left, right] for left, right in enumerate(mates) if right >= 0]}}


def assignment(instance: Instance) -> object:
    costs = np.array(instance["costs"], dtype=float)  # A forbidden pair becomes NaN.
    if np.isnan(costs).all():
        return "skip"
    # An entry of 0 is no edge, so all costs are raised above that.
    graph = csr_matrix(np.nan_to_num(costs - np.nanmin(costs) + 1))
    try:
        rows, columns = csgraph.min_weight_full_bipartite_matching(graph, maximize=instance["sense"] == "max")
    except ValueError:
        return "infeasible"
    return {"solution": {"pairs": np.column_stack([rows, columns]).tolist()}}


SOLVERS = {
    "max-flow": max_flow,
    "spanning-tree": spanning_tree,
    "bipartite-matching": bipartite_matching,
    "assignment": assignment,
}

if __name__ == "__main__":
    for line in sys.stdin:
        instance = json.loads(line)
        print(json.dumps(SOLVERS[instance["problem"]](instance)), flush=True)
