import os
import shutil
import subprocess
import sys
from contextlib import ExitStack

import certopt
import certopt.cluster
import pytest
from distributed import Client

CAMPAIGN = {"cases": 240, "seed": 5, "max_size": 7}


def flawed():
    """A solver with several faults. It is a closure, so that it reaches the workers by value."""

    def solver(instance):
        value = certopt.solve(instance).value
        return (
            "infeasible" if len(instance["edges"]) == 9 else value + (value == 3) - (instance["nodes"] == 2)
        )

    return solver


def files(folder):
    paths = [folder / "report.json", *folder.glob("matching-*/*.json"), *folder.glob("matching-*/*.svg")]
    return {path.relative_to(folder): path.read_bytes() for path in paths}


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    assert len(certopt.audit("matching", flawed(), keep_going=True, out=folder, **CAMPAIGN)) >= 3
    return files(folder)


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers, each a process of its own on the loopback address."""
    card = ["--scheduler-file", str(tmp_path / "scheduler.json"), "--host", "127.0.0.1", "--no-dashboard"]
    scheduler = ["scheduler", "--port", "0", "--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", "--nthreads", "1", "--no-nanny", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:
        for role in (scheduler, worker, worker):
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", *role, *card], stderr=subprocess.DEVNULL
            )
            stack.enter_context(process)
            stack.callback(process.kill)
        client = stack.enter_context(Client(scheduler_file=card[1], timeout=120))
        client.wait_for_workers(2, timeout=120)
        yield client


def test_losing_a_worker_loses_no_case_and_no_finding(alone, cluster, tmp_path):
    victim, killed, solver = min(cluster.run(os.getpid).values()), tmp_path / "killed", flawed()

    def fatal(instance):
        # The parent of this process is the audit, and its parent the worker.
        worker = (
            subprocess.check_output(["ps", "-o", "ppid=", "-p", str(os.getppid())])
            if not killed.exists() and instance["nodes"] == 7
            else 0
        )
        if int(worker) == victim and any((tmp_path / "out/shards").glob("[0-9]*")):
            killed.touch()
            os.kill(victim, 9)
        return solver(instance)

    address = cluster.scheduler.address
    report = certopt.cluster.audit(
        "matching", fatal, scheduler=address, shards=6, out=tmp_path / "out", **CAMPAIGN
    )
    assert killed.exists() and len(cluster.nthreads()) == 1
    assert report.cases == CAMPAIGN["cases"] and files(tmp_path / "out") == alone


def test_a_stopped_campaign_resumes_on_a_local_cluster(alone, tmp_path):
    def run(out, **changes):
        return certopt.cluster.audit(
            "matching", flawed(), shards=2, workers=2, out=out, **{**CAMPAIGN, **changes}
        )

    run(tmp_path / "whole")
    stopped = tmp_path / "stopped"
    shutil.copytree(
        tmp_path / "whole/shards", stopped / "shards", ignore=shutil.ignore_patterns("1", "merged")
    )
    (stopped / "shards/0/witness").touch()
    for _ in range(2):
        run(stopped)
        assert (
            files(stopped) == files(tmp_path / "whole") == alone and (stopped / "shards/0/witness").exists()
        )
    with pytest.raises(certopt.InputError, match="another campaign"):
        run(stopped, seed=6)
