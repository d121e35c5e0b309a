"""The two searches of Margot's paper on pruning by isomorphism."""

from .harness import Row

ROWS = [
    Row(
        "binary-code",
        "a-8-3",
        lambda _rng: {"length": 8, "distance": 3},
        is_right=lambda claim, _summary: claim == {"status": "optimal", "value": "20"},
    ),
    Row(
        "covering-design",
        "c-10-5-4-at-most-50",
        lambda _rng: {"v": 10, "k": 5, "t": 4, "max_blocks": 50},
        seconds=60,
        is_right=lambda claim, _summary: claim == {"status": "infeasible"},
    ),
]
