"""Running one solver on one plain MPS file."""

import os
import re
import resource
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import highspy

CERTOPT = os.environ.get("CERTOPT", "target/release/certopt")


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: int
    status: str
    value: Fraction | None

    @property
    def is_solved(self) -> bool:
        return self.status in ("optimal", "infeasible", "unbounded")


@dataclass(frozen=True)
class Peer:
    name: str
    solve: Callable[[Path, int], Run]
    tolerance: Fraction

    def contradicts(self, ours: Run, theirs: Run) -> bool:
        if not (ours.is_solved and theirs.is_solved):
            return False
        if ours.value is None or theirs.value is None:
            return ours.status != theirs.status
        return abs(ours.value - theirs.value) > self.tolerance * max(Fraction(1), abs(ours.value))


def measure(command: list[str], output: Path, cpu_limit: int, status_pattern: str, value_pattern: str) -> Run:
    """Runs a command that leaves its result in `output`, and ends it after so many seconds of CPU time."""

    def limit_cpu() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (cpu_limit, cpu_limit))

    child = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, preexec_fn=limit_cpu
    )
    _, child.returncode, usage = os.wait4(child.pid, 0)
    seconds, text = usage.ru_utime + usage.ru_stime, ""
    if output.exists():
        with output.open(errors="replace") as file:
            text = file.read(1_000_000)
    status, value = re.search(status_pattern, text), re.search(value_pattern, text)
    ending = "stopped" if seconds > 0.95 * cpu_limit else "failed"
    ending = status[1].lower() if status else ending
    return Run(seconds, usage.ru_maxrss * 1024 // 10**6, ending, Fraction(value[1]) if value else None)


def certopt(problem: str, model: Path, limit: int) -> Run:
    answer = model.with_suffix(".json")
    command = [CERTOPT, "solve", problem, str(model), "-o", str(answer)]
    # A search that is stopped still has to check and to write its interval.
    command, cpu_limit = (
        ([*command, f"--time-limit={limit}"], 3 * limit) if problem == "mip" else (command, limit)
    )
    return measure(command, answer, cpu_limit, r'"status": ?"(\w+)"', r'"value": ?"(.*?)"')


def qsopt_ex(model: Path, limit: int) -> Run:
    solution = model.with_suffix(".qsopt")
    command = ["esolver", "-O", str(solution), str(model)]
    return measure(
        command, solution, limit, r"status (?:= )?(OPTIMAL|INFEASIBLE|UNBOUNDED)", r"Value = (\S+)"
    )


def highs(model: Path, limit: int) -> Run:
    """Runs in this process, on one thread, and to no gap."""
    solver = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "time_limit": float(limit), "mip_rel_gap": 0.0}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    start = time.process_time()
    solver.readModel(str(model))
    solver.run()
    seconds, status = time.process_time() - start, solver.modelStatusToString(solver.getModelStatus()).lower()
    if status == "optimal":
        return Run(seconds, 0, status, Fraction(solver.getObjectiveValue()))
    return Run(seconds, 0, "stopped" if "limit" in status else status, None)


PEERS = {"lp": Peer("QSopt_ex", qsopt_ex, Fraction(0)), "mip": Peer("HiGHS", highs, Fraction(1, 10**6))}
