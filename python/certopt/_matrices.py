"""Instances from NumPy arrays, nested lists and SciPy's sparse matrices."""

from typing import Any

from ._graphs import Keys, links_key
from ._json import is_infinite
from ._schema import keys_of
from .errors import InputError

Entries = dict[tuple[int, int], Any]


def from_matrix(problem: str, matrix: Any, given: Keys) -> Keys:
    schema, is_sparse = keys_of(problem), hasattr(matrix, "tocoo")
    if "constraints" in schema:
        return _program(*_entries(matrix), dict(given))
    if "costs" in schema and "right" in schema and not is_sparse:
        return {"costs": forbidding(_rows(matrix), given), **given}
    if "distances" in schema and "edges" not in schema:
        return {"distances": _rows(matrix.toarray() if is_sparse else matrix), **given}
    entries, (height, width) = _entries(matrix)
    entries = {ends: value for ends, value in entries.items() if not is_infinite(value, 1) or is_sparse}
    if "right" in schema:
        key, keys = links_key(problem, directed=False), {"left": height, "right": width}
    elif height != width:
        raise InputError(f"the matrix of a graph must be square, not {height} by {width}")
    else:
        is_symmetric = all(entries.get((j, i)) == value for (i, j), value in entries.items())
        key, keys = links_key(problem, directed="arcs" in schema and not is_symmetric), {"nodes": height}
        entries = _one_triangle(entries) if key.name == "edges" else entries
    if len(key.columns) > 3:
        raise InputError(
            f"a matrix has one number for each link, and {problem} needs: {', '.join(key.columns[2:])}"
        )
    return {
        **keys,
        key.name: [[i, j, value][: len(key.columns)] for (i, j), value in entries.items()],
        **given,
    }


def forbidding(costs: Any, keys: Keys) -> list[list[Any]]:
    """An infinitely bad cost forbids its pair, as in SciPy."""
    sign = -1 if keys.get("sense") == "max" else 1
    return [[None if is_infinite(cost, sign) else cost for cost in row] for row in _rows(costs)]


def _rows(matrix: Any) -> list[list[Any]]:
    rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    try:
        return [list(row) for row in rows]
    except TypeError:
        raise InputError(f"expected a matrix, a graph or a dictionary, not {type(matrix).__name__}") from None


def _entries(matrix: Any) -> tuple[Entries, tuple[int, int]]:
    """All that a sparse matrix stores, or what is not 0 in a dense one."""
    if hasattr(matrix, "tocoo"):
        stored = matrix.tocoo(copy=True)
        stored.sum_duplicates()
        places = zip(stored.row.tolist(), stored.col.tolist(), strict=True)
        return dict(zip(places, stored.data.tolist(), strict=True)), stored.shape
    rows = _rows(matrix)
    if len({len(row) for row in rows}) > 1:
        raise InputError("the rows of the matrix differ in length")
    entries = {(i, j): value for i, row in enumerate(rows) for j, value in enumerate(row) if value}
    numbers = {place: int(value) if isinstance(value, bool) else value for place, value in entries.items()}
    return numbers, getattr(matrix, "shape", (len(rows), len(rows[0]) if rows else 0))


def _one_triangle(entries: Entries) -> Entries:
    edges: Entries = {}
    for (i, j), value in entries.items():
        edges[min(i, j), max(i, j)] = value
        if i < j and (j, i) in entries and entries[j, i] != value:
            raise InputError(
                f"the entries {(i, j)} and {(j, i)} differ, so the matrix is no undirected graph"
            )
    return edges


def _program(entries: Entries, shape: tuple[int, int], given: Keys) -> Keys:
    """`row_lower <= A x <= row_upper` and `lower <= x <= upper`, each one number or one for each."""

    def spread(name: str, count: int, default: object) -> list[Any]:
        value = given.pop(name, default)
        value = value.tolist() if hasattr(value, "tolist") else value
        values = list(value) if isinstance(value, list | tuple) else [value] * count
        if len(values) != count:
            raise InputError(f"`{name}` has {len(values)} entries instead of {count}")
        return values

    rows, columns = shape
    terms: list[list[Any]] = [[] for _ in range(rows)]
    for (row, column), value in entries.items():
        terms[row].append([column, value])
    sides = zip(terms, spread("row_lower", rows, None), spread("row_upper", rows, None), strict=True)
    bounds = zip(
        spread("lower", columns, 0),
        spread("upper", columns, None),
        spread("integer", columns, False),
        strict=True,
    )
    return {
        "constraints": [{"terms": terms, "lower": lower, "upper": upper} for terms, lower, upper in sides],
        "variables": [
            {"lower": lower, "upper": upper, "integer": bool(whole)} for lower, upper, whole in bounds
        ],
        **given,
    }
