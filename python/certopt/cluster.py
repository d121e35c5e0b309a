"""Campaigns whose shards run on Dask."""

import io
import json
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack
from os import PathLike
from pathlib import Path
from typing import Any

from distributed import Client, LocalCluster, as_completed

from . import _native
from ._audit import Report, Solver, campaign, flags, run
from .errors import InputError, LimitError

__all__ = ["audit"]

CASES_PER_SHARD = 100_000
LEAST_SHARDS = 16
# A shard whose audit is interrupted runs again. Dask itself moves the shards of a worker that dies.
RETRIES = 2


def audit(
    problem: str,
    solver: Solver,
    *,
    cases: int,
    out: str | PathLike[str],
    shards: int | None = None,
    scheduler: str | Client | None = None,
    workers: int | None = None,
    **options: Any,
) -> Report:
    """Runs the cases of `certopt.audit` with `keep_going` in shards, and gives the report that it would give.

    `scheduler` is the address of a Dask scheduler, or a client. Without one, a local cluster of `workers`
    processes is started. Each worker needs certopt, and whatever the solver needs.

    Finished shards are saved under `out`, and the same call again runs only the others.
    """
    if "time" in options:
        raise InputError(
            "a campaign on a cluster is bounded by `cases`, so that its shards add up to one run"
        )
    count = min(cases, max(LEAST_SHARDS, cases // CASES_PER_SHARD) if shards is None else shards)
    if count < 1:
        raise InputError("there must be at least one case and one shard")
    words, saved = flags({**options, "cases": cases, "keep_going": True}), Path(out, "shards")
    name = (
        list(map(str, solver))
        if not callable(solver)
        else getattr(solver, "__qualname__", type(solver).__name__)
    )
    plan = {
        "version": _native.VERSION,
        "problem": problem,
        "solver": name,
        "options": sorted(words),
        "shards": count,
    }
    _claim(saved, plan)

    missing = [shard for shard in range(count) if not (saved / str(shard)).is_dir()]
    if missing:
        with ExitStack() as stack:
            if scheduler is None:
                local = LocalCluster(n_workers=workers, threads_per_worker=1, dashboard_address=None)
                scheduler = stack.enter_context(local).scheduler_address
            client = scheduler if isinstance(scheduler, Client) else stack.enter_context(Client(scheduler))
            for shard, packed in _finished(client, missing, (problem, solver, words, count)):
                _save(packed, saved / str(shard))
    return _merge(saved, count, Path(out))


def _claim(saved: Path, plan: dict[str, object]) -> None:
    """Shards of different campaigns must not mix."""
    saved.mkdir(parents=True, exist_ok=True)
    path = saved / "campaign.json"
    if not path.exists():
        path.with_suffix(".part").write_text(json.dumps(plan, indent=2) + "\n", "utf-8")
        path.with_suffix(".part").replace(path)
    earlier = json.loads(path.read_text("utf-8"))
    for key, value in plan.items():
        if earlier.get(key) != value:
            raise InputError(
                f"{saved} holds another campaign, with the {key} {earlier.get(key)} instead of {value}"
            )


def _finished(
    client: Client, shards: list[int], task: tuple[str, Solver, list[str], int]
) -> Iterator[tuple[int, bytes]]:
    # As a closure, so that Dask does not take a command's list of words for a graph of tasks.
    futures = client.map(lambda shard: (shard, _run_shard(shard, *task)), shards, pure=False, retries=RETRIES)
    waiting = as_completed(futures)
    # A saved shard must be free to leave the workers' memory.
    del futures
    for future in waiting:
        yield future.result()


def _run_shard(shard: int, problem: str, solver: Solver, words: list[str], count: int) -> bytes:
    """The files of one shard as a ZIP archive, since workers need not share a file system."""
    with tempfile.TemporaryDirectory() as scratch:
        folder, packed = Path(scratch), io.BytesIO()
        campaign(
            problem, solver, [*words, "--keep-repeats", f"--shard={shard}/{count}"], folder, is_part=True
        )
        if json.loads((folder / "report.json").read_text("utf-8"))["interrupted"]:
            raise LimitError(f"shard {shard} was interrupted")
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            for path in sorted(folder.rglob("*")):
                archive.write(path, path.relative_to(folder))
        return packed.getvalue()


def _save(packed: bytes, folder: Path) -> None:
    """The folder appears whole or not at all."""
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix="part-") as scratch:
        whole = Path(scratch, "shard")
        zipfile.ZipFile(io.BytesIO(packed)).extractall(whole)
        for script in whole.glob("*/replay.sh"):
            script.chmod(0o755)
        whole.rename(folder)


def _merge(saved: Path, count: int, out: Path) -> Report:
    # A campaign that was merged before has its findings in place.
    done = saved / "merged"
    if not (done.exists() and (out / "report.json").exists()):
        run(["--as-one", f"--out={out}", "--merge", *(str(saved / str(shard)) for shard in range(count))])
        done.touch()
    return Report.load(out)
