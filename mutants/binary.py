"""Running the woven test binary."""

import json
import os
import subprocess
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .listing import COPY

MEMORY_BYTES = 2 * 10**9


@dataclass(frozen=True)
class Binary:
    path: Path

    def run(
        self, test: str, seconds: float, lines: Iterable[str] = (), **variables: object
    ) -> tuple[bool, list[str]]:
        """Whether one test passes in time, and the lines that it prints."""
        limits = ["prlimit", f"--as={MEMORY_BYTES}", f"--cpu={int(seconds) + 1}", "--core=0"]
        done = subprocess.run(
            [*limits, self.path, "--exact", test, "--include-ignored", "--nocapture"],
            cwd=COPY / "checkers",
            env={"PATH": os.environ["PATH"]} | {name: str(value) for name, value in variables.items()},
            input="".join(f"{line}\n" for line in lines).encode(),
            capture_output=True,
            check=False,
        )
        return done.returncode == 0, done.stdout.decode(errors="replace").split("\n")

    def unit_tests(self) -> list[str]:
        names = subprocess.check_output([self.path, "--list", "--format", "terse"], text=True).splitlines()
        return [name.removesuffix(": test") for name in names if not name.startswith("switch::")]

    def reached_by(self, test: str, watched: Iterable[int]) -> set[int]:
        passes, lines = self.run(test, 600, WATCHED=" ".join(map(str, watched)))
        if not passes:
            raise SystemExit(f"{test} fails without a mutant")
        return {int(line[1:]) for line in lines if line.startswith("@")}

    def survey(self, cases: list[str], watched: Iterable[int]) -> Iterator[tuple[str, list[int]]]:
        """The true verdict on each case, and the watched mutants that its check reaches."""
        passes, lines = self.run("switch::judge", 600, cases, WATCHED=" ".join(map(str, watched)))
        if not passes:
            raise SystemExit(f"the checker crashes on {cases[sum(line.startswith('=') for line in lines)]}")
        reached = []
        for line in lines:
            if line.startswith("@"):
                reached.append(int(line[1:]))
            elif line.startswith("="):
                yield json.loads(line[1:]), reached
                reached = []

    def first_difference(self, mutant: int, cases: list[tuple[str, str]]) -> tuple[str, str] | None:
        """The first case, with its true verdict, on which the mutant disagrees, crashes or hangs."""
        start = 0
        while batch := cases[start : 4 * start + 8]:
            _, lines = self.run(
                "switch::judge", 1 + len(batch) / 100, (case for case, _ in batch), MUTANT=mutant
            )
            verdicts = (json.loads(line[1:]) for line in lines if line.startswith("="))
            for case, verdict in batch:
                if next(verdicts, None) != verdict:
                    return case, verdict
            start += len(batch)
        return None

    def forgeries(self, cases: list[str], seed: int) -> list[str]:
        _, lines = self.run("switch::forge", 600, cases, SEED=seed)
        return [line[1:] for line in lines if line.startswith("=")]
