import os
import subprocess
import sys
import time

import certopt
import certopt.strategies
import networkx as nx
import pytest
from hypothesis import find, settings

SMALL = {"without": "decimals fractions huge tiny", "max_size": 8}


def kruskal(instance):
    print("a log line is no reply")
    return sum(data["weight"] for *_, data in nx.minimum_spanning_edges(instance.to_networkx()))


def test_a_right_solver_passes():
    report = certopt.audit("spanning-tree", kruskal, cases=100)
    assert not report and report.cases == 100 and report.failed == 0


def test_a_fault_of_networkx_is_found_and_shrunk(tmp_path):
    """In floats, the version 3.6.1 can give a set that is no minimum cut."""

    def minimum_cut(instance):
        graph = instance.to_networkx()
        for *_, data in graph.edges(data=True):
            data["capacity"] = float(data["capacity"])
        value, (side, _) = nx.minimum_cut(graph, instance["source"], instance["sink"])
        return {"claim": {"status": "optimal", "value": value}, "certificate": {"source_side": side}}

    without = "parallel fractions huge tiny"
    [finding] = certopt.audit(
        "max-flow", minimum_cut, tolerance=1e-9, without=without, out=tmp_path, shrink_time=10
    )
    assert finding.kind == "bad-certificate" and "<svg" in finding.svg
    assert certopt.judge(finding.instance, minimum_cut(finding.instance), tolerance=1e-9).is_wrong
    [script] = tmp_path.glob("*/replay.sh")
    assert subprocess.run([script], capture_output=True).returncode == 1


@pytest.mark.parametrize(
    ("failure", "kind", "log"),
    [
        (lambda: 1 / 0, "crash", "ZeroDivisionError"),
        (lambda: os._exit(3), "crash", ""),
        (lambda: time.sleep(99), "hang", ""),
    ],
)
def test_exceptions_crashes_and_hangs_are_findings(failure, kind, log):
    solver = lambda instance: failure() if instance["edges"] else 0  # noqa: E731
    [finding] = certopt.audit("matching", solver, timeout=2, max_size=3, shrink_time=20 if log else 0)
    assert finding.kind == kind and log in finding.log
    assert not log or len(finding.instance["edges"]) == 1


def test_a_command_can_be_audited_too():
    oracle = [sys.executable, "-m", "certopt", "solve", "--stream"]
    assert certopt.audit("matching", oracle, stream=True, cases=20).cases == 20
    with pytest.raises(certopt.InputError, match="matching"):
        certopt.audit("maching", oracle)
    with pytest.raises(certopt.InputError, match="skipped every case"):
        certopt.audit("matching", lambda _: "skip", cases=3)


def test_hypothesis_shrinks_an_instance_to_one_path():
    instances = certopt.strategies.instances("max-flow", **SMALL)
    found = find(
        instances, lambda it: certopt.solve(it).value > 0, settings=settings(derandomize=True, database=None)
    )
    assert len(found["arcs"]) == found["nodes"] - 1 and {arc[2] for arc in found["arcs"]} == {1}
    with pytest.raises(certopt.InputError, match="loops"):
        certopt.strategies.instances("max-flow", without="lops")
