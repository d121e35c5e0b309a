"""Looks for forged answers that tell a surviving mutant from the checker, and saves them as tests."""

import json
import os
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from .binary import Binary

CERTOPT = os.environ.get("CERTOPT", "target/release/certopt")
VERDICTS = Path("checkers/tests/verdicts")
LONGEST_CASE = 3000
MOST_TRIES = 600


def certopt(*arguments: str, text: str = "") -> list[str]:
    return subprocess.run(
        [CERTOPT, *arguments], input=text, capture_output=True, text=True
    ).stdout.splitlines()


def honest_cases(problem: str, algorithms: list[str], seed: int) -> Iterator[str]:
    options = ["--count", "8", "--seed", str(seed), "--without", "huge"]
    instances = [line for size in "23457" for line in certopt("generate", problem, "--size", size, *options)]
    for algorithm in algorithms:
        answers = certopt("solve", "--stream", "--algorithm", algorithm, text="\n".join(instances))
        for instance, answer in zip(instances, answers, strict=True):
            if '"claim"' in answer and len(instance + answer) < LONGEST_CASE:
                yield f'{{"instance":{instance},"answer":{answer}}}'


def most_varied(cases: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """The shortest cases of each kind of verdict in turn."""
    seen: dict[str, int] = defaultdict(int)

    def rank(case: tuple[str, str]) -> int:
        kind = "".join(filter(str.isalpha, case[1]))
        seen[kind] += 1
        return seen[kind]

    return sorted(sorted(cases, key=lambda case: len(case[0])), key=rank)[:MOST_TRIES]


def search(binary: Binary, survivors: set[int], seed: int) -> None:
    """Removes the mutants that it catches from `survivors`."""
    for entry in json.loads("".join(certopt("problems", "--json"))):
        problem, algorithms = entry["name"], [algorithm["name"] for algorithm in entry["algorithms"]]
        honest = sorted(set(honest_cases(problem, algorithms, seed)))
        cases = sorted({*honest, *binary.forgeries(honest, seed)})
        reaching = defaultdict(list)
        for case, (verdict, reached) in zip(cases, binary.survey(cases, survivors), strict=True):
            for mutant in reached:
                reaching[mutant].append((case, verdict))
        kept: list[tuple[str, str]] = []
        for mutant, tries in reaching.items():
            found = binary.first_difference(
                mutant, [case for case in tries if case in kept] + most_varied(tries)
            )
            if found:
                survivors.remove(mutant)
                kept += [found] if found not in kept else []
        if kept:
            with (VERDICTS / f"{problem}.jsonl").open("a") as file:
                file.writelines(f'{case[:-1]},"verdict":{json.dumps(verdict)}}}\n' for case, verdict in kept)
        print(
            f"{problem}: {len(cases)} cases tried and {len(kept)} kept; {len(survivors)} survive", flush=True
        )
