"""Known faults in graph libraries."""

import subprocess

from .harness import HERE, ROOT, Row, cpp_adapter, python_adapter, rust_adapter

ADAPTERS = ROOT / "examples/adapters"
NUMPY_FOR_SCIPY = {"1.9.3": "1.24.4", "1.17.1": "2.4.6"}

INTEGERS = "--stream --without decimals,fractions,huge"
FLOATS = "--stream --without fractions,huge,tiny --tolerance 1e-9"


def petgraph(row: Row) -> list[str]:
    return rust_adapter(HERE / "petgraph", "petgraph-adapter", row.version, row.function)


def networkx(row: Row) -> list[str]:
    return python_adapter(ADAPTERS / "networkx_adapter.py", [f"networkx=={row.version}"], row.function)


def scipy(row: Row) -> list[str]:
    requirements = [f"scipy=={row.version}", f"numpy=={NUMPY_FOR_SCIPY[row.version]}"]
    return python_adapter(ADAPTERS / "scipy_adapter.py", requirements)


def boost(row: Row) -> list[str]:
    probe = "#include <boost/version.hpp>\nBOOST_LIB_VERSION"
    installed = subprocess.check_output(["c++", "-E", "-P", "-xc++", "-"], input=probe, text=True).split()[-1]
    if installed.strip('"').replace("_", ".") != row.version:
        raise SystemExit(f"this row needs Boost {row.version}, as in Debian 12, but {installed} is installed")
    return cpp_adapter(HERE / "boost_matching.cpp")


# fmt: off
ROWS = [
    Row("petgraph", "0.6.5", "floyd_warshall", "shortest-paths", "parallel arcs",
        petgraph, f"{INTEGERS},negative", ("wrong-value",), ("parallel",)),
    Row("petgraph", "0.8.3", "floyd_warshall", "shortest-paths", "negative arc, unreachable target",
        petgraph, INTEGERS, ("wrong-status",), ("negative", "no-optimum")),
    Row("petgraph", "0.8.3", "find_negative_cycle", "shortest-paths", "no cycle returned",
        petgraph, INTEGERS, ("bad-certificate",)),
    Row("petgraph", "0.7.1", "ford_fulkerson", "max-flow", "deleted arc",
        petgraph, INTEGERS, ("crash",), ("zero",)),
    Row("petgraph", "0.8.3", "ford_fulkerson", "max-flow", "deleted node",
        petgraph, INTEGERS, ("crash",)),
    Row("networkx", "2.7.1", "min_weight_matching", "weighted-matching", "uneven weights",
        networkx, f"{INTEGERS} --set goal=min-weight-perfect", ("bad-solution",)),
    Row("networkx", "3.1", "goldberg_radzik", "shortest-paths", "zero-weight cycle",
        networkx, INTEGERS, ("wrong-status",)),
    Row("networkx", "3.6.1", "minimum_cut", "max-flow", "decimal capacities",
        networkx, FLOATS, ("bad-certificate",), ("decimals",)),
    Row("networkx", "3.6.1", "network_simplex", "min-cost-flow", "decimal costs",
        networkx, f"{FLOATS} --set uncapacitated=false", ("hang",), ("decimals",)),
    Row("networkx", "3.6.1", "network_simplex", "min-cost-flow", "uncapacitated negative cycles",
        networkx, INTEGERS, ("hang",), ("negative", "no-optimum")),
    Row("networkx", "3.6.1", "minimum_spanning_arborescence", "arborescence", "forced expensive path",
        networkx, INTEGERS, ("wrong-status",)),
    Row("networkx", "3.6.1", "node_connectivity", "vertex-connectivity", "loops",
        networkx, "--stream", ("wrong-value",), ("loops",)),
    Row("scipy", "1.9.3", "min_weight_full_bipartite_matching", "assignment", "infeasible",
        scipy, INTEGERS, ("hang",), ("no-optimum",)),
    Row("scipy", "1.17.1", "maximum_flow", "max-flow", "capacity above 2^31",
        scipy, "--stream --without decimals,fractions", ("wrong-value",), ("huge",)),
    Row("scipy", "1.17.1", "minimum_spanning_tree", "spanning-tree", "zero weight, dense matrix",
        scipy, INTEGERS, ("wrong-value",), ("zero",)),
    Row("scipy", "1.17.1", "maximum_bipartite_matching", "bipartite-matching", "layered dead ends",
        scipy, "--stream", ("hang",)),
    Row("Boost", "1.74", "maximum_weighted_matching", "weighted-matching", "ties",
        boost, "--format dimacs --set goal=max-weight --without decimals,huge,loops,parallel,negative,zero",
        ("crash",)),
]
# fmt: on
