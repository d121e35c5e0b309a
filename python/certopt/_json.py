"""Between Python's values and the JSON of certopt, without rounding any number."""

import json
import math
import numbers
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .errors import InputError

Exact = int | Fraction
Number = int | Fraction | Decimal | float

# certopt writes no leading zeros, so a word such as "01" stays text.
NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(/[1-9][0-9]*)?")
TEXT_KEYS = {"name", "names", "comment"}
# Python refuses to convert longer integers from and to text, though not through Decimal.
PLAIN_BITS = 2000


def exact(text: str) -> Exact:
    """The number that an integer, a decimal or `p/q` spells."""
    above, _, below = text.partition("/")
    value = Fraction(Decimal(above)) / Fraction(Decimal(below or 1))
    return value.numerator if value.denominator == 1 else value


def spelt(number: Any, place: str = "a number") -> str:
    """A number of any type as `p` or `p/q`. A float is the binary fraction that it holds."""
    if isinstance(number, str):
        return number
    try:
        above, below = (int(number), 1) if isinstance(number, numbers.Integral) else number.as_integer_ratio()
    except (ValueError, OverflowError):
        raise InputError(f"{place} is {number}, which is not finite") from None
    except AttributeError:
        raise InputError(f"{place} is of the type {type(number).__name__}, which is no number") from None
    return f"{Decimal(above):f}" + ("" if below == 1 else f"/{Decimal(below):f}")


def loads(text: str) -> Any:
    """JSON with each number as an `int` or a `Fraction`."""
    whole = lambda digits: int(digits) if len(digits) < PLAIN_BITS // 4 else exact(digits)  # noqa: E731
    return _with_numbers(json.loads(text, parse_int=whole, parse_float=exact))


def _with_numbers(value: Any) -> Any:
    if isinstance(value, list):
        return [item if type(item) is int else _with_numbers(item) for item in value]
    if isinstance(value, dict):
        return {key: item if key in TEXT_KEYS else _with_numbers(item) for key, item in value.items()}
    if isinstance(value, str) and NUMBER.fullmatch(value):
        return int(value) if "/" not in value and len(value) < PLAIN_BITS // 4 else exact(value)
    return value


def dumps(value: Any) -> str:
    """JSON of nested containers, arrays and numbers. An infinite `lower` or `upper` bound becomes none."""
    return json.dumps(_plain(value, "the value"), separators=(",", ":"))


def _plain(value: Any, place: str) -> Any:
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int) and value.bit_length() < PLAIN_BITS:
        return value
    if isinstance(value, Mapping):
        return {
            str(key): None if is_no_bound(key, item) else _plain(item, f"`{key}`")
            for key, item in value.items()
        }
    if hasattr(value, "tolist") and type(listed := value.tolist()) is not type(value):
        return _plain(listed, place)
    if isinstance(value, Iterable):
        within = place if place.startswith("an entry") else f"an entry of {place}"
        return [_plain(item, within) for item in value]
    text = spelt(value, place)
    # A count or an index may come as a float, and must be a JSON number.
    return int(text) if "/" not in text and len(text) < PLAIN_BITS // 4 else text


def is_infinite(value: object, sign: int) -> bool:
    return isinstance(value, Decimal | numbers.Real) and value == sign * math.inf


def is_no_bound(key: object, value: object) -> bool:
    return key in ("lower", "upper") and is_infinite(value, 1 if key == "upper" else -1)


def settings(pairs: Mapping[str, object]) -> dict[str, str]:
    """The values as `--set` takes them."""
    return {key: value if isinstance(value, str) else dumps(value) for key, value in pairs.items()}


def reply(value: Any) -> str:
    """What a solver has returned, as a line of the audit's protocol."""
    if hasattr(value, "to_json"):
        return str(value.to_json())
    if hasattr(value, "dtype") and value.shape == ():
        value = value.item()
    if isinstance(value, bool):
        return "feasible" if value else "infeasible"
    try:
        return dumps(value) if isinstance(value, Mapping) else " ".join(spelt(value).split())
    except InputError:
        # The judge names NaN, the infinities and all else that is no reply.
        return " ".join(str(value).split())
