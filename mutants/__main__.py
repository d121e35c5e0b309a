"""Lists the mutants of the checkers that no test catches, and fails unless harmless.txt explains them all."""

import argparse
import time
from collections import defaultdict
from pathlib import Path

from .binary import Binary
from .listing import Mutant, all_mutants, copy_checkers
from .search import VERDICTS, search
from .weaving import build

SAVED = Path("tests/saved")
HARMLESS = Path(__file__).with_name("harmless.txt")


def run_saved_cases(binary: Binary, survivors: set[int]) -> None:
    """What the tests of the saved answers and of the verdicts would catch."""
    paths = [*sorted(SAVED.glob("*.jsonl")), *sorted(VERDICTS.glob("*.jsonl"))]
    cases = [line for path in paths for line in path.read_text().splitlines()]
    reaching = defaultdict(list)
    for case, (verdict, reached) in zip(cases, binary.survey(cases, survivors), strict=True):
        for mutant in reached:
            reaching[mutant].append((case, verdict))
    survivors -= {mutant for mutant, cases in reaching.items() if binary.first_difference(mutant, cases)}


def run_unit_tests(binary: Binary, survivors: set[int]) -> None:
    """Runs each test against the mutants that it reaches, the quickest test first."""
    tests = []
    for test in binary.unit_tests():
        start = time.monotonic()
        reached = binary.reached_by(test, survivors)
        tests.append((time.monotonic() - start, test, reached))
    for seconds, test, reached in sorted(tests):
        survivors -= {n for n in reached & survivors if not binary.run(test, 1 + 5 * seconds, MUTANT=n)[0]}


def label(mutant: Mutant) -> str:
    return f"{mutant.file.removeprefix('checkers/src/')} {mutant.function}: {mutant.name}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "prefixes", nargs="*", default=[""], help="files or folders, such as checkers/src/flows"
    )
    parser.add_argument(
        "--search", type=int, nargs="+", default=[], metavar="SEED", help="save more verdicts"
    )
    arguments = parser.parse_args()
    sources = copy_checkers()
    chosen = [mutant for mutant in all_mutants(sources) if mutant.file.startswith(tuple(arguments.prefixes))]
    mutants = dict(enumerate(chosen, 1))
    binary, survivors = Binary(build(sources, mutants)), set(mutants)
    run_saved_cases(binary, survivors)
    run_unit_tests(binary, survivors)
    for seed in arguments.search:
        search(binary, survivors, seed)

    harmless = set(HARMLESS.read_text().splitlines())
    unexplained = [name for number in sorted(survivors) if (name := label(mutants[number])) not in harmless]
    print(*unexplained, sep="\n")
    print(f"{len(chosen)} mutants, of which {len(mutants)} compile and {len(survivors)} survive")
    if unexplained:
        raise SystemExit(f"{len(unexplained)} of the survivors are not in {HARMLESS.name}")


if __name__ == "__main__":
    main()
