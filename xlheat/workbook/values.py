"""Our cell values beside those of pyOpenVBA's formula library, and Excel's conversions of one value."""

from __future__ import annotations

from datetime import date
from typing import Any

from pyopenvba.formula._calc import values as theirs

from xlheat.errors import VALUE, CellError, Value

CIRCULAR = CellError("#CIRC!")


class Failed(Exception):
    """Its one argument is the error value that a part of a formula gives. IFERROR catches it."""


def to_library(value: Value) -> Any:
    if value is None:
        return theirs.EMPTY
    return theirs.CellError(value.code) if isinstance(value, CellError) else value


def from_library(value: Any) -> Value:
    if isinstance(value, str | bool):
        return value
    if isinstance(value, float | int):
        return value + 0.0
    return None if isinstance(value, theirs.Empty) else CellError(value.code)


def as_text(value: Value) -> str:
    """As ``&`` joins it: a number has at most 15 digits."""
    return value.code if isinstance(value, CellError) else str(theirs.scalar_text(value))


def as_number(value: Value, date_1904: bool) -> float:
    if isinstance(value, CellError):
        raise Failed(value)
    if not isinstance(value, str):
        return float(value or 0)
    number: float | None = theirs.text_to_number(value, date.today(), epoch_1904=date_1904) if value else None
    if number is None:
        raise Failed(VALUE)
    return number


def as_truth(value: Value) -> bool:
    if isinstance(value, CellError):
        raise Failed(value)
    if not isinstance(value, str):
        return bool(value)
    if value.upper() not in ("TRUE", "FALSE"):
        raise Failed(VALUE)
    return value.upper() == "TRUE"


def order(a: Value, b: Value) -> int:
    """-1, 0 or 1. Numbers compare to 15 digits, text without regard to case, and a blank as the other's zero."""
    if isinstance(a, CellError) or isinstance(b, CellError):
        raise Failed(a if isinstance(a, CellError) else b)
    if type(a) is float and type(b) is str:
        return -1
    return int(theirs.compare(theirs.EMPTY if a is None else a, theirs.EMPTY if b is None else b))
