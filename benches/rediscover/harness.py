"""Installs a library, and audits it until a known fault shows."""

import json
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WORK = ROOT / "target/bench/rediscover"
SEARCH_SECONDS = 60


@dataclass(frozen=True)
class Row:
    library: str
    version: str
    function: str
    problem: str
    fault: str
    # Installs the library at that version, and gives the adapter's command.
    install: Callable[["Row"], list[str]]
    # They state what the library accepts. None may choose a family, a size or a corpus.
    options: str
    # A function may have several faults. This one has one of these kinds and, once shrunk, all these traits.
    kinds: tuple[str, ...]
    traits: tuple[str, ...] = ()

    def is_shown_by(self, finding: dict[str, Any]) -> bool:
        return (
            finding["kind"] in self.kinds
            and set(self.traits) <= set(finding["traits"])
            and not finding["flaky"]
        )


@dataclass(frozen=True)
class Rediscovery:
    finding: dict[str, Any]
    seconds: float
    shrink_seconds: float


def python_adapter(script: Path, requirements: list[str], *arguments: str) -> list[str]:
    """The command that runs a script in an environment of its own."""
    environment = WORK / "-".join(requirements).replace("==", "-")
    python, stamp = environment / "bin/python", environment / "installed"
    if not stamp.exists():
        subprocess.run([sys.executable, "-m", "venv", environment], check=True)
        pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--only-binary=:all:"]
        subprocess.run([str(python), *pip, *requirements], check=True)
        stamp.touch()
    return [str(python), str(script), *arguments]


def rust_adapter(package: Path, binary: str, *arguments: str) -> list[str]:
    target = WORK / "cargo"
    subprocess.run(
        ["cargo", "build", "--release", "--quiet", "--target-dir", target], cwd=package, check=True
    )
    return [str(target / "release" / binary), *arguments]


def cpp_adapter(source: Path) -> list[str]:
    binary = WORK / source.stem
    if not binary.exists() or binary.stat().st_mtime < source.stat().st_mtime:
        WORK.mkdir(parents=True, exist_ok=True)
        subprocess.run(["c++", "-O2", "-DNDEBUG", "-o", binary, source], check=True)
    return [str(binary)]


def rediscover(row: Row, certopt: Path, seed: int) -> Rediscovery | None:
    """Runs a campaign past any other finding, and ends it once the row's fault is shrunk."""
    adapter = row.install(row)
    out = (
        WORK
        / "findings"
        / "-".join([row.library, row.version, row.function, *row.fault.replace(",", "").split()])
    )
    shutil.rmtree(out, ignore_errors=True)
    options = f"{row.options} --keep-going --time {SEARCH_SECONDS} --timeout 1 --seed {seed}".split()
    command = [str(certopt), "audit", row.problem, *options, "--out", str(out), "--", *adapter]
    start = found = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as campaign:
        assert campaign.stdout is not None
        shrunk = 0
        for line in campaign.stdout:
            if line.startswith("error"):
                raise SystemExit(f"{row.library} {row.function}: {line}")
            if line.startswith("found "):
                found = time.monotonic()
            if line.startswith("replay:"):
                finding = json.loads((out / "report.json").read_text())["findings"][shrunk]
                shrunk += 1
                if row.is_shown_by(finding):
                    result = Rediscovery(finding, found - start, time.monotonic() - found)
                    campaign.send_signal(signal.SIGINT)
                    campaign.communicate()
                    return result
    return None
