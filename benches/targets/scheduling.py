"""Jobs on machines, production plans and orders of tests."""

import random
from functools import partial

from .harness import Instance, Row

EXACT = ("--exact",)


def sizes(jobs: int, machines: int, fastest: int, rng: random.Random) -> Instance:
    speeds = [rng.randint(1, fastest) for _ in range(machines)]
    return {"speeds": speeds, "jobs": [rng.randint(1, 1000) for _ in range(jobs)]}


def piled(jobs: int, machines: int, rng: random.Random) -> Instance:
    return {**sizes(jobs, machines, 10, rng), "start": [0] * jobs}


def times(jobs: int, machines: int, rng: random.Random) -> Instance:
    return {"times": [[rng.randint(1, 100) for _ in range(machines)] for _ in range(jobs)]}


def arrivals(jobs: int, last: int, rng: random.Random) -> list[list[int]]:
    return [[rng.randint(1, 100), rng.randint(1, 100), rng.randint(0, last)] for _ in range(jobs)]


def parallel(jobs: int, machines: int, rng: random.Random) -> Instance:
    speeds = [rng.randint(1, 10) for _ in range(machines)]
    return {"speeds": speeds, "jobs": arrivals(jobs, 40 * jobs // sum(speeds), rng)}


def single(jobs: int, rng: random.Random) -> Instance:
    return {"speed": 3, "jobs": arrivals(jobs, 15 * jobs, rng)}


def open_shop(jobs: int, machines: int, rng: random.Random) -> Instance:
    releases = [rng.choice([0, 0, 10, 25]) for _ in range(jobs)]
    operations = [
        {"job": job, "p": rng.randint(1, 30), "on": [[machine, rng.randint(1, 3), releases[job]]]}
        for job in range(jobs)
        for machine in range(machines)
    ]
    own = [list(range(job * machines, (job + 1) * machines)) for job in range(jobs)]
    sets = [{"operations": members, "weight": rng.randint(1, 9)} for members in own]
    return {"machines": machines, "operations": operations, "sets": sets}


def total_completion(jobs: int, machines: int, rng: random.Random) -> Instance:
    return {"objective": "total-completion", **times(jobs, machines, rng)}


def late_jobs(jobs: int, machines: int, rng: random.Random) -> Instance:
    due = [rng.randint(10, 80) for _ in range(jobs)]
    return {"objective": "late-jobs", "due": due, **times(jobs, machines, rng)}


def triples(size: int, count: int, rng: random.Random) -> Instance:
    return {"size": size, "triples": [[rng.randrange(size) for _ in range(3)] for _ in range(count)]}


ROWS = [
    Row("makespan", "uniform-500", partial(sizes, 500, 20, 10)),
    Row("makespan", "piled-500", partial(piled, 500, 20)),
    Row("makespan", "unrelated-500", partial(times, 500, 20)),
    Row("makespan", "identical-12", partial(sizes, 12, 4, 1), EXACT),
    Row("makespan", "uniform-12", partial(sizes, 12, 4, 10), EXACT),
    Row("makespan", "unrelated-12", partial(times, 12, 4), EXACT),
    Row("uniform-weighted-completion", "arrivals-50000", partial(parallel, 50_000, 10)),
    Row("uniform-weighted-completion", "arrivals-7", partial(parallel, 7, 2), EXACT),
    Row("mean-busy-date", "arrivals-50000", partial(single, 50_000)),
    Row("preemptive-open-shop", "jobs-6", partial(open_shop, 6, 3)),
    Row("preemptive-open-shop", "jobs-30", partial(open_shop, 30, 5)),
    Row("preemptive-open-shop", "jobs-4", partial(open_shop, 4, 3), EXACT),
    Row("preemptive-unrelated", "total-30", partial(total_completion, 30, 5)),
    Row("preemptive-unrelated", "total-5", partial(total_completion, 5, 3), EXACT),
    Row("preemptive-unrelated", "late-12", partial(late_jobs, 12, 3)),
    Row("three-dimensional-matching", "triples-40", partial(triples, 10, 40)),
    Row("three-dimensional-matching", "triples-9", partial(triples, 3, 9), ("--algorithm", "late-jobs")),
]
