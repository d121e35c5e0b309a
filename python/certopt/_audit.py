"""Audits of Python functions and of commands, through the same campaign as `certopt audit`."""

import json
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, fields
from os import PathLike
from pathlib import Path
from typing import Any

from . import _json, _serve
from ._instance import Instance
from ._json import Number
from ._oracle import traits
from .errors import InputError, LimitError, UnprovenError

Solver = Callable[[Instance], Any] | Sequence[str]

# The options that go to the command as they are.
PLAIN = {
    "cases",
    "seed",
    "time",
    "jobs",
    "timeout",
    "shrink_time",
    "memory",
    "family",
    "size",
    "max_size",
    "format",
}
SWITCHES = {"keep_going", "stream"}
NUMBERS = {"tolerance", "ratio", "max_value"}


@dataclass(frozen=True)
class Finding:
    """A shrunk instance on which the solver is wrong."""

    kind: str
    """`crash`, `hang`, `bad-output`, `wrong-status`, `wrong-value`, `bad-solution` or `bad-certificate`."""
    reason: str
    instance: Instance
    traits: list[str]
    flaky: bool
    case: int | None
    """The number of the case that it was shrunk from."""
    log: str = field(repr=False)
    """What the solver printed, and its traceback."""
    svg: str | None = field(repr=False)
    """A picture of the right answer."""


@dataclass(frozen=True)
class Report:
    """The outcome of an audit. It reads as the list of its findings, so it is false if the solver passed."""

    findings: list[Finding]
    problem: str
    cases: int
    skipped: int
    undecided: int
    failed: int
    families: dict[str, int] = field(repr=False)
    statuses: dict[str, int] = field(repr=False)

    def __len__(self) -> int:
        return len(self.findings)

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __getitem__(self, position: int) -> Finding:
        return self.findings[position]

    @classmethod
    def load(cls, folder: str | PathLike[str]) -> "Report":
        """The report and the findings that an audit has saved in a folder."""

        def finding(entry: dict[str, Any]) -> Finding:
            path = Path(folder, entry["instance"])
            picture = path.with_name("answer.svg")
            return Finding(
                instance=Instance.from_json(path.read_text("utf-8")),
                log=path.with_name("stderr.txt").read_text("utf-8", "replace"),
                svg=picture.read_text("utf-8") if picture.exists() else None,
                **{key: entry[key] for key in ("kind", "reason", "traits", "flaky", "case")},
            )

        saved = json.loads(Path(folder, "report.json").read_text("utf-8"))
        saved["findings"] = [finding(entry) for entry in saved["findings"]]
        return cls(**{each.name: saved[each.name] for each in fields(cls)})


def flags(options: dict[str, Any]) -> list[str]:
    """Keyword arguments as options of `certopt audit`. Any other one goes to `--set`."""
    words = []
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if value is None:
            continue
        if key in SWITCHES:
            words += [flag] * bool(value)
        elif key == "without":
            words += [f"{flag}={name}" for name in traits(value)]
        elif key == "corpus":
            words.append(f"{flag}={Path(value).resolve()}")
        elif key in PLAIN | NUMBERS:
            words.append(f"{flag}={_json.spelt(value) if key in NUMBERS else value}")
        else:
            words.append(f"--set={key}={_json.settings({key: value})[key]}")
    return words


def run(arguments: list[str], is_part: bool = False) -> None:
    """Runs `certopt audit`. A part of a campaign may have decided no case."""
    line = [sys.executable, "-m", "certopt", "audit", *arguments]
    with subprocess.Popen(
        line,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        try:
            log = process.communicate()[1].decode(errors="replace")
        except BaseException:
            # This lets it end the solver, and save what it has found.
            process.send_signal(signal.SIGTERM)
            process.communicate()
            raise
    message = log.rpartition("error: ")[2].strip() or f"the audit ended with the code {process.returncode}"
    is_undecided = process.returncode == 3 or "skipped every case" in message
    if process.returncode not in (0, 1) and not (is_part and is_undecided):
        raise {2: InputError, 3: LimitError}.get(process.returncode, UnprovenError)(message)


def campaign(problem: str, solver: Solver, words: list[str], out: Path, is_part: bool = False) -> None:
    if isinstance(solver, str):
        raise InputError("a command is a list of words, and no shell splits it")
    if callable(solver):
        words, solver = (
            [*(word for word in words if word != "--stream"), "--stream"],
            _serve.command(solver, out),
        )
    run([problem, *words, f"--out={out}", "--", *map(str, solver)], is_part)


def audit(
    problem: str,
    solver: Solver,
    *,
    cases: int | None = None,
    seed: int = 0,
    timeout: float = 5,
    keep_going: bool = False,
    tolerance: Number | None = None,
    without: str | Iterable[str] = (),
    out: str | PathLike[str] | None = None,
    **options: Any,
) -> Report:
    """Searches for instances on which a solver is wrong, and shrinks them.

    The solver is a function that takes an `Instance` and returns a reply as `judge` takes it, or a command as
    a list of words. A function runs in a process of its own, so that an exception, a crash and a hang are
    findings too.

    `options` are the other options of `certopt audit`, such as `time`, `jobs`, `ratio` and `max_value`, and
    what it takes with `--set`. The findings are also saved in `out`, if it is given.
    """
    named = {
        "cases": cases,
        "seed": seed,
        "timeout": timeout,
        "keep_going": keep_going,
        "tolerance": tolerance,
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch if out is None else out)
        campaign(problem, solver, flags({**named, "without": without, **options}), folder)
        return Report.load(folder)
