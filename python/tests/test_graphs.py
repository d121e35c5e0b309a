import certopt
import networkx as nx
import numpy as np
import pytest
from certopt._schema import NODE_COLUMNS, keys_of
from scipy import optimize, sparse

GRAPH_PROBLEMS = [
    name for name in certopt.problems() if {"edges", "arcs"} & set(keys_of(name)) and "nodes" in keys_of(name)
]


def in_labels(key, value, label):
    if key.is_node:
        return label[value]
    if key.is_node_list and isinstance(value, list):
        return [label[node] for node in value]
    if key.is_per_node and isinstance(value, list):
        return dict(zip(label.values(), value, strict=True))
    if isinstance(value, list) and NODE_COLUMNS.intersection(key.columns[:1]):
        return [
            [label[it] if name in NODE_COLUMNS else it for name, it in zip(key.columns, row, strict=False)]
            for row in value
        ]
    return value


def rows(instance):
    links = instance.get("edges") or instance.get("arcs") or []
    return sorted(str(sorted(row[:2]) + row[2:]) for row in links)


@pytest.mark.parametrize("problem", GRAPH_PROBLEMS)
def test_a_graph_with_other_labels_has_the_same_optimum(problem):
    """The labels are numbers in another order, so a key that is not translated changes the instance."""
    compared = 0
    for case in range(12):
        instance = certopt.generate(
            problem, seed=2, case=case, size=4, max_value=20, without="fractions decimals tiny"
        )
        if not instance.get("nodes"):
            continue
        if instance.get("arcs") and instance.get("edges") or instance.get("scenarios"):
            continue
        label = {node: (node + 1) % instance["nodes"] for node in range(instance["nodes"])}
        graph = nx.relabel_nodes(instance.to_networkx(), label)
        others = {
            name: value
            for name, value in instance.items()
            if name not in ("problem", "nodes", "edges", "arcs")
        }
        keys = {
            name: in_labels(keys_of(problem)[name], value, label)
            for name, value in others.items()
            if value is not None
        }
        try:
            again = certopt.Instance(problem, graph, **keys)
        except certopt.InputError as error:
            assert "takes no labels" in str(error)
            return
        assert rows(again) == rows(instance) and {name: again[name] for name in others} == others
        compared += 1
    assert compared


def test_answers_come_in_the_labels_of_the_graph():
    graph = nx.MultiGraph()
    graph.add_edge((0, 0), "b", key="slow", km=9)
    graph.add_edge((0, 0), "b", key="fast", km=2)
    graph.add_edge("b", frozenset([3]), km=4)
    answer = certopt.solve("shortest-paths", graph, source=frozenset([3]), target=(0, 0), weight="km")
    assert answer.chosen.edges == [(frozenset([3]), "b", 0), ("b", (0, 0), "fast")]
    assert answer.witness.values["b"] == 4 and "frozenset({3})" in answer.explain()


def test_min_cost_flow_follows_networkx():
    graph = nx.DiGraph(
        [("a", "b", {"weight": 3, "capacity": 4}), ("a", "c", {"weight": 6}), ("b", "d"), ("c", "d")]
    )
    nx.set_node_attributes(graph, {"a": -5, "d": 5}, "demand")
    answer = certopt.solve("min-cost-flow", graph)
    assert answer.value == nx.min_cost_flow_cost(graph) == 18 and answer.chosen.flow["a", "c"] == 1


def test_bipartite_graphs_need_their_sides():
    graph = nx.Graph([("x", "ann", {"weight": 4}), ("ann", "y", {"weight": 1}), ("bob", "y", {"weight": 2})])
    assert certopt.solve("assignment", graph, left=["ann", "bob"]).chosen.edges == [
        ("x", "ann"),
        ("y", "bob"),
    ]
    assert certopt.solve("bipartite-matching", nx.complete_bipartite_graph(2, 3)).value == 2
    for left, message in [(None, "name the nodes"), (["ann"], "both ends on one side"), (["eve"], "no node")]:
        with pytest.raises(certopt.InputError, match=message):
            certopt.solve("assignment", graph, left=left)


@pytest.mark.parametrize(
    ("problem", "graph", "keys", "message"),
    [
        ("max-flow", nx.DiGraph([(1, 2)]), {"source": 1, "sink": 2}, r"the edge \(1, 2\) has no `capacity`"),
        ("arborescence", nx.DiGraph([(1, 2)]), {"root": 0}, "`root` names 0, which is no node"),
        ("matching", nx.DiGraph([(1, 2)]), {}, "takes an undirected graph"),
        ("tsp", nx.cycle_graph(4), {}, "exactly one edge from 0 to 2"),
        ("clutter-ideal", nx.Graph([(0, 1)]), {"family": "odd-walks", "odd": [0]}, "`odd` takes no labels"),
        ("lp", nx.Graph(), {}, "takes no graph"),
        ("min-cut", np.array([[0, 1], [2, 0]]), {}, "no undirected graph"),
        ("min-cut", np.ones((2, 3)), {}, "must be square"),
        ("min-cut", np.array([[0, np.nan], [0, 0]]), {}, "not finite"),
    ],
)
def test_what_would_be_misread_is_refused(problem, graph, keys, message):
    with pytest.raises(certopt.InputError, match=message):
        certopt.solve(problem, graph, **keys)


def test_matrices_are_read_as_scipy_reads_them():
    costs = np.random.default_rng(1).integers(1, 50, (5, 7)).astype(float)
    costs[0, :4] = np.inf
    assert certopt.solve("assignment", costs).value == costs[optimize.linear_sum_assignment(costs)].sum()
    stored_zero = sparse.csr_array(([0, 2, 7], ([0, 1, 0], [1, 2, 2])), shape=(3, 3))
    for matrix in (stored_zero, stored_zero.toarray()):
        expected = sparse.csgraph.shortest_path(matrix)[0, 2]
        assert certopt.solve("shortest-paths", matrix, source=0, target=2).value == expected
    assert certopt.solve("spanning-tree", stored_zero + stored_zero.T).value == 9
    assert certopt.solve("bipartite-matching", np.eye(3, 4, dtype=bool)).value == 3
    assert certopt.solve("tsp", 1 - np.eye(4)).value == 4


def test_a_matrix_is_the_rows_of_a_program():
    keys = {"objective": np.array([3, 2]), "sense": "max", "row_upper": [4.5, np.inf], "upper": [np.inf, 1]}
    rows = sparse.coo_array([[2, 1], [1, 1]])
    assert [str(certopt.solve(name, rows, integer=True, **keys).value) for name in ("lp", "mip")] == [
        "29/4",
        "6",
    ]
