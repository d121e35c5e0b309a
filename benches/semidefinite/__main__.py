"""Prints a Markdown table of our CPU seconds, reading, rounding and check included, beside those of CSDP."""

import argparse
import gzip
import json
import math
import os
import re
import resource
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

CERTOPT = str(Path(os.environ.get("CERTOPT", "target/release/certopt")).resolve())
CLOSE = 1e-5
SHIFT_SECONDS = 0.1


def timed(command: list[str], folder: str) -> tuple[float, str]:
    """The CPU seconds and the output of a command."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, capture_output=True, text=True, check=False, cwd=folder)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def outcome(claim: dict[str, str]) -> tuple[str, bool]:
    """What is proven in words, and whether that settles the program."""
    if claim["status"] != "approximate":
        return claim["status"], claim["status"] != "failed"
    if "value" not in claim or "bound" not in claim:
        return "value only" if "value" in claim else "bound only", False
    value, bound = Fraction(claim["value"]), Fraction(claim["bound"])
    gap = float((value - bound) / max(abs(value), abs(bound)))
    return f"gap {gap:.0e}", gap <= CLOSE


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="SDPA files, plain or gzipped, or their folders")
    paths = parser.parse_args().paths
    sys.set_int_max_str_digits(0)
    files = [file for path in paths for file in (sorted(path.glob("*.dat-s*")) if path.is_dir() else [path])]

    print("| Program | Proven | certopt | CSDP | CSDP says |\n| --- | --- | ---: | ---: | --- |")
    settled, logarithms = 0, 0.0
    for file in files:
        with tempfile.TemporaryDirectory() as folder:
            plain, answer = Path(folder) / "program.dat-s", Path(folder) / "answer.json"
            content = file.read_bytes()
            plain.write_bytes(gzip.decompress(content) if file.suffix == ".gz" else content)
            ours, _ = timed([CERTOPT, "solve", "sdp", str(plain), "-o", str(answer)], folder)
            theirs, report = timed(["csdp", str(plain), "solution"], folder)
            claim = json.loads(answer.read_text())["claim"] if answer.exists() else {"status": "failed"}
        words, is_settled = outcome(claim)
        settled += is_settled
        logarithms += math.log((ours + SHIFT_SECONDS) / (theirs + SHIFT_SECONDS))
        verdict = re.search(r"^(Success|Partial Success|Failure)", report, re.MULTILINE)
        cells = [file.name.split(".dat-s")[0], words, f"{ours:.2f}", f"{theirs:.2f}"]
        print("| " + " | ".join([*cells, verdict[1].lower() if verdict else "nothing"]) + " |", flush=True)
    print(f"\n{settled} of {len(files)} have their status or a gap of at most {CLOSE}")
    print(f"\nratio of the shifted geometric means: {math.exp(logarithms / len(files)):.2f}")


main()
