"""One test binary that holds every mutant behind a switch. A build for each would take a day."""

import json
import subprocess
from collections.abc import Iterator
from hashlib import sha1
from pathlib import Path
from typing import Any

from .listing import COPY, WORK, Mutant

UNVIABLE = WORK / "unviable.txt"
Spans = list[tuple[int, int, int]]
"""The first byte, the byte after the last, and the number of a mutant."""


def weave(source: bytes, mutants: dict[int, Mutant]) -> tuple[bytes, Spans]:
    """Turns each mutated `original` into `if is_on(number) { replacement } else { original }`."""
    edits = []
    for number, mutant in mutants.items():
        length = mutant.end - mutant.start
        edits += [(mutant.start, 1, -length, number), (mutant.end, 0, length, -number)]
    woven, copied, starts = bytearray(), 0, {}
    spans: Spans = []
    for position, opens, _, signed in sorted(edits):
        woven += source[copied:position]
        copied, number = position, abs(signed)
        is_statement = not mutants[number].replacement
        if opens:
            starts[number] = len(woven)
            branch = b"if crate::switch::is_on(%d) { %b } else { " % (number, mutants[number].replacement)
            woven += branch if is_statement else b"(" + branch
            spans.append((starts[number], len(woven), number))
        else:
            woven += b"\n};" if is_statement else b"\n})"
            spans.append((starts[number], len(woven), number))
    return bytes(woven + source[copied:]), spans


def places(span: dict[str, Any] | None) -> Iterator[dict[str, Any]]:
    """The place of an error, and those of the macro calls that led there."""
    while span:
        yield span
        span = span["expansion"] and span["expansion"]["span"]


def culprit(error: dict[str, Any], spans: dict[str, Spans]) -> int | None:
    """The mutant in whose replacement the error lies, or else the innermost one around it."""
    around = [
        (end - start, number)
        for span in error["spans"]
        for place in places(span)
        for start, end, number in spans.get(place["file_name"], [])
        if start <= place["byte_start"] and place["byte_end"] <= end
    ]
    return min(around)[1] if around else None


def cargo(*arguments: str) -> list[dict[str, Any]]:
    command = ["cargo", *arguments, "--lib", "--message-format", "json", "--quiet"]
    done = subprocess.run(command, cwd=COPY, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=False)
    return [json.loads(line) for line in done.stdout.splitlines()]


def build(sources: dict[str, bytes], mutants: dict[int, Mutant]) -> Path:
    """Gives the test binary, and removes from `mutants` those that do not compile."""
    switch = Path(__file__).with_name("switch.rs").resolve()
    # Finding them takes many builds, so they are remembered for as long as their file stays the same.
    keys = {
        n: sha1(sources[mutant.file] + repr(mutant).encode()).hexdigest() for n, mutant in mutants.items()
    }
    known = set(UNVIABLE.read_text().split() if UNVIABLE.exists() else [])
    culprits = {number for number in mutants if keys[number] in known}
    while True:
        for number in culprits:
            del mutants[number]
        spans = {}
        for file, source in sources.items():
            woven, spans[file] = weave(
                source, {n: mutant for n, mutant in mutants.items() if mutant.file == file}
            )
            if file.endswith("src/lib.rs"):
                woven += b'extern crate self as certopt_check;\n#[path = "%b"]\nmod switch;\n' % bytes(switch)
            (COPY / file).write_bytes(woven)
        messages = cargo("test", "--no-run")
        binaries = [message["executable"] for message in messages if message.get("executable")]
        if binaries:
            return Path(binaries[0])
        said = [message["message"] for message in messages if message["reason"] == "compiler-message"]
        errors = [message for message in said if message["level"] == "error" and message["spans"]]
        culprits = {found for error in errors if (found := culprit(error, spans))}
        if not culprits:
            raise SystemExit("\n".join(error["rendered"] for error in errors))
        print(f"{len(culprits)} mutants do not compile", flush=True)
        with UNVIABLE.open("a") as file_of_keys:
            file_of_keys.writelines(f"{keys[number]}\n" for number in culprits)
