"""Strategies for Hypothesis."""

from typing import Any

from hypothesis import strategies

from . import _native
from ._instance import Instance
from ._oracle import drawing

__all__ = ["instances"]

# Hypothesis limits the bytes of an example, and each part of an instance takes one.
USUAL_MAX_SIZE = 12
MOST_DIALS = 2000


def instances(problem: str, **recipe: Any) -> strategies.SearchStrategy[Instance]:
    """Instances from all families. A failure shrinks by losing nodes and links, and to small numbers.

    `recipe` is as for `certopt.generate`. Without a size, instances have at most 12 nodes or variables.
    """
    if recipe.get("size") is None:
        recipe.setdefault("max_size", USUAL_MAX_SIZE)
    options = drawing(**recipe)
    # A wrong option is reported here, and not as a failing example.
    _native.Instance.generate(problem, 0, 0, options)

    @strategies.composite
    def simplified(draw: strategies.DrawFn) -> Instance:
        # Sizes grow with the number of the case.
        seed, case = draw(strategies.integers(0, 2**64 - 1)), 2 * (recipe.get("max_size") or 0)
        whole = _native.Instance.generate(problem, seed, case, options)
        count = min(whole.dials(), MOST_DIALS)
        return Instance._wrap(
            whole.simplified(draw(strategies.binary(min_size=count, max_size=count)), options)
        )

    return simplified()
