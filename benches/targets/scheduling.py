"""Jobs on machines, production plans and orders of tests."""

import random
from fractions import Fraction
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


def items(count: int, is_constant: bool, rng: random.Random) -> Instance:
    needs = [[17, 6] if is_constant else [rng.randint(5, 60), rng.randint(1, 20)] for _ in range(count)]
    rows = [[*need, rng.randint(0, 5), rng.randint(10, 60), rng.randint(6, 14)] for need in needs]
    return {"capacity": sum(map(sum, needs)) * 2 // 5 + 3, "items": rows}


def point(count: int, family: str, rng: random.Random) -> Instance:
    rows = [[rng.randint(0, 30), f"{rng.randint(0, 8)}/8", rng.randint(0, 17)] for _ in range(count)]
    return {"capacity": 9 * count + 3, "demand": 17, "setup_time": 6, "family": family, "point": rows}


def tests(count: int, least: int, rng: random.Random) -> Instance:
    """Tests that seldom reject and have similar capacities need the most orders."""
    most = 99 if least < 90 else 9
    return {"tests": [[f"{rng.randint(1, most)}/100", rng.randint(least, 99)] for _ in range(count)]}


def rates(count: int, rng: random.Random) -> Instance:
    fail = [Fraction(rng.randint(1, 99), 100) for _ in range(count)]
    mixed = [Fraction(0)] * count
    for _ in range(100):
        reaching = Fraction(1, 100)
        for test in rng.sample(range(count), count):
            mixed[test] += reaching * fail[test]
            reaching *= 1 - fail[test]
    return {"fail": list(map(str, fail)), "rates": list(map(str, mixed))}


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
    Row("setup-planning", "constant-1000", partial(items, 1000, True)),
    Row("setup-planning", "constant-30", partial(items, 30, True), ("--algorithm", "extended-lp")),
    Row("setup-planning", "constant-30", partial(items, 30, True), ("--algorithm", "cutting-planes")),
    Row("setup-planning", "general-12", partial(items, 12, False), ("--algorithm", "enumerate")),
    Row("setup-planning", "general-25", partial(items, 25, False)),
    Row("setup-separation", "reverse-1000", partial(point, 1000, "reverse-cover")),
    Row("sequential-testing", "spread-40", partial(tests, 40, 10)),
    Row("sequential-testing", "even-40", partial(tests, 40, 90)),
    Row("testing-rates", "mixed-40", partial(rates, 40)),
]
