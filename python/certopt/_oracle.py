"""Solving, checking, judging, reading and generating."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from . import _json, _native
from ._answer import Answer, Claim, Verdict
from ._instance import Instance
from ._json import Number
from .errors import InputError

Given = Instance | Mapping[str, Any]


def _instance(given: Given) -> Instance:
    if isinstance(given, Instance):
        return given
    if not isinstance(given, Mapping) or "problem" not in given:
        raise InputError("expected an Instance, or a dictionary with the key `problem`")
    return Instance(given["problem"], given)


def _solving(time_limit: float | None, **options: object) -> dict[str, object]:
    return {"algorithm": None, "exact": False, "seed": 0, "settings": {}, "time_limit": time_limit, **options}


def solve(
    problem: str | Given,
    data: Any = None,
    /,
    *,
    algorithm: str | None = None,
    exact: bool = False,
    seed: int = 0,
    time_limit: float | None = None,
    **keys: Any,
) -> Answer:
    """Solves an instance, and has the answer checked. An infeasible one is no error.

    It takes an `Instance`, or what makes one. `keys` may also hold options of the problem's algorithms.
    `exact` asks for the optimum of a problem that is otherwise approximated, and a search returns what it has
    at `time_limit`.
    """
    name = problem if isinstance(problem, str) else (problem := _instance(problem)).problem
    settings = {key: keys.pop(key) for key in _native.settings(name) if key in keys}
    if isinstance(problem, Instance) and data is None and not keys:
        instance = problem
    elif isinstance(problem, str):
        instance = Instance(name, data, **keys)
    else:
        raise InputError(
            f"an instance takes no further data, and `{next(iter(keys), 'data')}` is no option of {name}"
        )
    solving = _solving(
        time_limit, algorithm=algorithm, exact=exact, seed=seed, settings=_json.settings(settings)
    )
    return Answer(instance, instance._handle.solve(solving))


def check(instance: Given, answer: Answer | Mapping[str, Any] | str) -> Claim:
    """The claim that an answer proves, whoever made it. One that does not prove its own raises `Rejected`.

    The answer is JSON text, or a dictionary with a `claim`, a `solution` and a `certificate`.
    """
    text = (
        answer
        if isinstance(answer, str)
        else answer.to_json()
        if isinstance(answer, Answer)
        else _json.dumps(answer)
    )
    return Claim(**_json.loads(_instance(instance)._handle.check(text)))


def judge(
    instance: Given,
    reply: Any,
    *,
    tolerance: Number = 0,
    ratio: Number | None = None,
    time_limit: float | None = None,
) -> Verdict:
    """Judges another solver's reply, by solving and certifying the instance.

    A reply is the optimal value, `"infeasible"`, `"unbounded"`, `"skip"`, a `bool` for a yes/no question, or
    a dictionary with any of `claim`, `solution` and `certificate`. A float counts as exactly what it holds,
    so a solver that rounds needs a relative `tolerance`. `ratio` lets the value be that factor from the
    optimum.
    """
    known, allowed = _instance(instance), None if ratio is None else _json.spelt(ratio)
    kind, reason, ours = known._handle.judge(
        _json.reply(reply), _json.spelt(tolerance), allowed, _solving(time_limit)
    )
    return Verdict(kind, reason, Answer(known, ours))


def assert_right(instance: Given, reply: Any, *, tolerance: Number = 0, ratio: Number | None = None) -> None:
    """Raises an `AssertionError` with the reason and the proof if `judge` finds the reply wrong."""
    __tracebackhide__ = True
    verdict = judge(instance, reply, tolerance=tolerance, ratio=ratio)
    if verdict.is_wrong:
        raise AssertionError(
            f"{verdict.kind}: {verdict.reason}\n{verdict.ours.why}\n{verdict.ours.instance!r}"
        )


def read(
    path: str | PathLike[str],
    problem: str | None = None,
    *,
    format: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    row_labels: bool | None = None,
    from_column: str | int | None = None,
    to_column: str | int | None = None,
    weight: str | int | None = None,
    empty: Number | str | None = None,
    undirected: bool = False,
    **keys: Any,
) -> Instance:
    """Reads a file in any format that the command does, with the same options.

    `keys` give what the file lacks, with nodes by the file's own numbers or names. `problem` may be left out
    where the file says it.
    """
    reading = {
        "problem": problem,
        "format": format,
        "keys": _json.settings(keys),
        "delimiter": delimiter,
        "decimal": decimal,
        "header": header,
        "row_labels": row_labels,
        "columns": tuple(
            None if column is None else str(column) for column in (from_column, to_column, weight)
        ),
        "empty": None if empty is None else _json.spelt(empty),
        "undirected": undirected,
    }
    return Instance._wrap(_native.Instance.read(path, reading))


def traits(without: str | Iterable[str]) -> list[str]:
    return without.replace(",", " ").split() if isinstance(without, str) else list(without)


def drawing(
    *,
    size: int | None = None,
    family: str | None = None,
    without: str | Iterable[str] = (),
    max_value: Number | None = None,
    max_size: int | None = None,
    **settings: Any,
) -> dict[str, object]:
    return {
        "size": size,
        "family": family,
        "without": traits(without),
        "max_value": None if max_value is None else _json.spelt(max_value),
        "max_size": max_size,
        "settings": _json.settings(settings),
    }


def generate(problem: str, seed: int = 0, case: int = 0, **recipe: Any) -> Instance:
    """The instance at the position `case` of `certopt generate` with this seed. Early cases are small.

    `recipe` may hold a `size`, a `family`, traits to go `without`, a `max_value`, a `max_size`, options of
    the problem's generator, and keys that every instance gets.
    """
    return Instance._wrap(_native.Instance.generate(problem, seed, case, drawing(**recipe)))
