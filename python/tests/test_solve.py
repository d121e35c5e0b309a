import os
import pickle
import re
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import certopt
import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
PATH = {"problem": "max-flow", "nodes": 3, "arcs": [[0, 1, 5], [1, 2, 3]], "source": 0, "sink": 2}


@pytest.mark.parametrize("problem", certopt.problems())
def test_every_problem_goes_through_python_and_back(problem):
    for case in range(4):
        instance = certopt.generate(problem, seed=1, case=case)
        assert certopt.Instance(problem, dict(instance)).to_json() == instance.to_json()
        answer = certopt.solve(instance)
        claim = {key: value for key, value in vars(answer.claim).items() if value is not None}
        parts = {"claim": claim, "solution": answer.solution, "certificate": answer.certificate}
        assert certopt.check(instance, parts) == answer.claim
        assert not certopt.judge(instance, answer).is_wrong
        assert isinstance(answer.chosen.edges, list) and answer.to_svg().startswith("<svg")


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        (7, 7),
        (2.0, 2),
        (0.1, Fraction(3602879701896397, 2**55)),
        (Decimal("0.1"), Fraction(1, 10)),
        (Fraction(7, 3), Fraction(7, 3)),
        (np.float32(0.5), Fraction(1, 2)),
        (np.uint64(2**64 - 1), 2**64 - 1),
        pytest.param(10**6000 + 1, 10**6000 + 1, id="long"),
    ],
)
def test_numbers_stay_exact(number, expected):
    answer = certopt.solve("max-flow", nodes=2, arcs=[(0, 1, number)], source=0, sink=1)
    assert answer.value == expected and type(answer.value) is type(expected)
    assert answer.solution == {"flow": [expected]} and answer.instance["arcs"][0][2] == expected


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"arcs": [[0, 1, -1]]}, "capacity -1 is negative"),
        ({"arcs": [[0, 1, float("nan")]]}, "an entry of `arcs` is nan"),
        ({"arcs": [[0, 1, float("inf")]]}, "not finite"),
        ({"arcs": [[0, 1, object()]]}, "no number"),
        ({"sinc": 1}, "sink"),
        ({"problem": "maxflow"}, "max-flow"),
    ],
)
def test_bad_input_names_its_cause(change, message):
    with pytest.raises(certopt.InputError, match=message):
        certopt.solve({**PATH, **change})


def test_a_false_answer_is_rejected_with_the_checkers_words():
    false = {"claim": {"status": "optimal", "value": 4}, "solution": {"flow": [4, 4]}}
    with pytest.raises(certopt.Rejected, match="carries 4, above its capacity 3"):
        certopt.check(PATH, false)


def test_replies_are_judged():
    replies = [
        3,
        np.int64(3),
        3.0,
        4,
        "infeasible",
        "skip",
        None,
        float("nan"),
        {"solution": {"flow": (2, 2)}},
    ]
    kinds = "right right right wrong-value wrong-status skipped bad-output bad-output bad-solution"
    assert [certopt.judge(PATH, reply).kind for reply in replies] == kinds.split()
    assert not certopt.judge(PATH, 3 + 1e-12) and certopt.judge(PATH, 3 + 1e-12, tolerance=1e-9)
    with pytest.raises(AssertionError, match="4 is above the optimum 3"):
        certopt.assert_right(PATH, 4)


def test_files_answer_in_their_own_numbers_and_names():
    assert certopt.solve(certopt.read(ROOT / "examples/pipeline.max")).witness.sets == [{1, 2, 3, 5}]
    roads = certopt.read(ROOT / "examples/roads.csv", "shortest-paths", source="Lyon", target="Lille")
    assert certopt.solve(pickle.loads(pickle.dumps(roads))).chosen.edges == [
        ("Lyon", "Paris"),
        ("Paris", "Lille"),
    ]
    with pytest.raises(certopt.InputError, match="missing.max"):
        certopt.read("missing.max")


def test_options_reach_the_algorithm():
    square = {"nodes": 4, "edges": [(0, 1), (1, 2), (2, 3), (3, 0)], "k": 2}
    assert certopt.solve("spanner", square, algorithm="greedy", path_lp=False).algorithm == "greedy"
    assert certopt.solve("spanner", square, exact=True).algorithm == "branch-and-cut"
    assert certopt.generate("weighted-matching", goal="min-weight-perfect")["goal"] == "min-weight-perfect"


def test_a_search_leaves_other_threads_running_and_stops_on_ctrl_c():
    # Market split problems are far too hard for branch and cut, so only the signal can end this.
    rows = np.random.default_rng(1).integers(0, 100, (8, 70))
    halves = rows.sum(axis=1) // 2
    # A process that a shell starts in the background ignores the signal at first.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        certopt.solve(
            "mip", rows, objective=[0] * 70, row_lower=halves, row_upper=halves, upper=1, integer=True
        )


def test_the_command_is_installed():
    command = [Path(sys.executable).with_name("certopt"), "solve", ROOT / "examples/pipeline.max"]
    assert "67/4" in subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert subprocess.run([command[0], "solve", "missing.max"], capture_output=True).returncode == 2


@pytest.mark.parametrize(
    "example", re.findall(r"```python\n(.*?)```", (ROOT / "python/README.md").read_text(), re.S)
)
def test_the_examples_of_the_manual_run(example, tmp_path):
    (tmp_path / "example.py").write_text(
        example + "\nfor name in list(globals()):\n    name.startswith('test_') and globals()[name]()"
    )
    subprocess.run([sys.executable, "example.py"], cwd=tmp_path, check=True)
