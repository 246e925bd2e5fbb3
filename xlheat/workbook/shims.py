"""Values in the engine's form, and Python stand-ins for what the engine does differently from Excel."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import Any

from xlheat.errors import DIV0, NA, NAME, NULL, NUM, REF, VALUE, CellError, Value
from xlheat.functions.cells import Grid, as_grid

CIRCULAR = CellError("#CIRC!")
ERROR_KINDS = {"Null": NULL, "Div": DIV0, "Value": VALUE, "Ref": REF, "Name": NAME, "Num": NUM, "Na": NA}
_KIND_OF = {error: kind for kind, error in ERROR_KINDS.items()}


def from_engine(value: Any) -> Any:
    if isinstance(value, list):
        return [from_engine(item) for item in value]
    if isinstance(value, dict):
        return CIRCULAR if value.get("kind") == "Circ" else ERROR_KINDS.get(value.get("kind", ""), VALUE)
    if isinstance(value, bool | str) or value is None:
        return value
    return float(value) if math.isfinite(value) else NUM


def to_engine(value: Value | Grid) -> Any:
    if isinstance(value, list):
        return [[to_engine(item) for item in row] for row in value]
    return {"type": "Error", "kind": _KIND_OF.get(value, "Value")} if isinstance(value, CellError) else value


def fitted(value: Value | Grid, rows: int, columns: int) -> Grid:
    """`value` as an array formula of this size shows it: one row or column repeats, and the rest is #N/A."""
    grid = as_grid(value)

    def at(row: int, column: int) -> Value:
        row, column = row * (len(grid) > 1), column * (len(grid[0]) > 1)
        return grid[row][column] if row < len(grid) and column < len(grid[0]) else NA

    return [[at(r, c) for c in range(columns)] for r in range(rows)]


def equal(wanted: bool, left: Value | Grid, right: Value | Grid) -> Value | Grid:
    """Excel's = (or <>): text without regard to case in any alphabet, numbers to 15 digits."""
    if isinstance(left, list) or isinstance(right, list):
        a, b = as_grid(left), as_grid(right)
        shape = max(len(a), len(b)), max(len(a[0]), len(b[0]))
        pairs = zip(fitted(a, *shape), fitted(b, *shape), strict=True)
        return [[_equal(wanted, x, y) for x, y in zip(*rows, strict=True)] for rows in pairs]
    return _equal(wanted, left, right)


def _equal(wanted: bool, a: Value, b: Value) -> Value:
    if isinstance(a, CellError) or isinstance(b, CellError):
        return a if isinstance(a, CellError) else b
    if a is None or b is None:
        return (not a and not b) == wanted
    if isinstance(a, str) and isinstance(b, str):
        return (a.lower() == b.lower()) == wanted
    if isinstance(a, float) and isinstance(b, float):
        return (a == b or f"{a:.15g}" == f"{b:.15g}") == wanted
    return (a is b) == wanted


def as_text(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.15G}"
    return "" if value is None else str(value).upper() if isinstance(value, bool) else str(value)


def _on_text(function: Callable[..., Value]) -> Callable[..., Value]:
    def shim(*args: Value) -> Value:
        return next((a for a in args if isinstance(a, CellError)), None) or function(*args)

    return shim


def _search(wanted: Value, within: Value, start: Value = 1.0) -> Value:
    pieces = re.findall(r"~.|.", as_text(wanted), re.S)
    pattern = "".join({"*": ".*?", "?": "."}.get(piece, re.escape(piece[-1])) for piece in pieces)
    if not isinstance(start, float) or not 1 <= start <= len(as_text(within)) + 1:
        return VALUE
    found = re.compile(pattern, re.I | re.S).search(as_text(within), int(start) - 1)
    return float(found.start() + 1) if found else VALUE


TEXT_FUNCTIONS: dict[str, Callable[..., Value]] = {
    "LOWER": _on_text(lambda text: as_text(text).lower()),
    "UPPER": _on_text(lambda text: as_text(text).upper()),
    "SEARCH": _on_text(_search),
}
"""The engine's own versions leave Cyrillic letters as they are."""
