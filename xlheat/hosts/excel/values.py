"""Cell values as they cross COM, to and from our VBA."""

from __future__ import annotations

from typing import Any

from xlheat.errors import VALUE, CellError, Value
from xlheat.functions.cells import Grid

ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
}
"""What VBA's CVErr takes."""

_ERRORS = {number: CellError(code) for code, number in ERROR_NUMBERS.items()}
_FIRST_ERROR = 0x800A0000 - 2**32
_LONGEST_IN_ARRAY = 255


def _cell(value: Any) -> Value:
    # A cell's number is always a float, and an error an int. xlwings' converter knows only the seven old errors:
    # it would let #SPILL! through as -2146826243.
    if isinstance(value, int) and not isinstance(value, bool):
        return _ERRORS.get(value - _FIRST_ERROR, VALUE) if 0 <= value - _FIRST_ERROR < 2**16 else float(value)
    return value  # type: ignore[no-any-return]


def from_excel(value: Any) -> Value | Grid:
    """One argument. An array of one dimension is a row.

    >>> from_excel((1.0, None, -2146826246))
    [[1.0, None, CellError(code='#N/A')]]
    """
    if not isinstance(value, tuple | list):
        return _cell(value)
    rows = value if value and isinstance(value[0], tuple | list) else [value]
    return [[_cell(item) for item in row] for row in rows]


def to_excel(values: Grid) -> list[list[Any]]:
    """An error goes as its code, which the wrapper turns into the error: pywin32 can't send one."""
    single = len(values) == len(values[0]) == 1

    def sent(value: Value) -> Any:
        if isinstance(value, str) and not single and len(value) > _LONGEST_IN_ARRAY:
            return value[: _LONGEST_IN_ARRAY - 1] + "…"  # longer text turns a VBA function's whole array to #VALUE!
        return value.code if isinstance(value, CellError) else value

    return [[sent(value) for value in row] for row in values]
