"""From the cells of a column to an input's values, with what is wrong in each row."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from typing import Any

import numpy as np

from xlheat.errors import CellError, InputError, UnreadableInput
from xlheat.functions.arguments import read_argument
from xlheat.functions.flows import basis_of, quantity_for
from xlheat.functions.numbers import split_quantity
from xlheat.functions.units import conversion
from xlheat.symbolic import Number, Words
from xlheat.symbolic.declared import Input
from xlheat.tables.dates import is_day_and_month
from xlheat.tables.source import DASHES, Cell, Percent
from xlheat.text import Text, _

_PLAIN = re.compile(r"-?[0-9]{1,15}(?:[.,][0-9]{1,30})?")
_THREE_DIGITS = re.compile(r"[-+−]?[1-9]\d{0,2}([.,])\d{3}(?![\d.,eE])")
_DECIMALS = re.compile(r"[-+−]?(?:[\d\s']*|[\d.]+(?=,)|[\d,]+(?=\.))([.,])\d+(?![\d.,])")


def decimal_mark(columns: Iterable[Sequence[Cell]], delimiter: str) -> str | None:
    """The one that the table's numbers show, leaving aside the likes of 1,500. None if they show both or neither."""
    marks = set()
    for cells in columns:
        for text in {cell for cell in cells if isinstance(cell, str)}:
            if (found := _DECIMALS.match(text[:60])) and not _THREE_DIGITS.match(text):
                marks.add(found[1])
    if not marks and delimiter == ";":
        return ","
    return marks.pop() if len(marks) == 1 else None


def read_number(text: str, decimal: str | None) -> tuple[float, str]:
    """The number, and the unit written after it."""
    lone = _THREE_DIGITS.match(text)
    if _PLAIN.fullmatch(text) and (not lone or lone[1] == (decimal or ".")):
        return float(text.replace(",", ".")), ""
    if lone and lone[1] == "." and decimal == ",":
        message = _(
            '"{text}" is ambiguous in a table with decimal commas. Write it with a comma, or without the point.'
        )
        raise UnreadableInput(message.format(text=text[:40]))
    return split_quantity(text, decimal)


def read_cell(entry: Input, cell: Cell, unit: str, decimal: str | None = None) -> float | str:
    """In SI, where a bare number is in `unit`. Raises an `InputError` that names the input."""
    kind = entry.kind
    try:
        if isinstance(cell, CellError):
            raise UnreadableInput(_("the cell holds {code}. Mend it.").format(code=cell.code))
        if isinstance(cell, datetime) or (isinstance(cell, str) and is_day_and_month(cell)):
            raise UnreadableInput(
                _("the cell holds a date. Excel may have made it from a number such as 1.5: retype it.")
            )
        if cell in DASHES:
            cell = None
        if isinstance(kind, Number) and isinstance(cell, str) and cell.strip():
            number, own = read_number(cell.strip(), decimal)
            cell = conversion(own or unit, quantity_for(entry, own or unit)).forward(number)
        elif isinstance(kind, Number) and isinstance(cell, float):
            cell = conversion("" if isinstance(cell, Percent) else unit, quantity_for(entry, unit)).forward(cell)
    except InputError as error:
        raise type(error)(f"{entry.name}: " + error.text) from None
    return read_argument(entry, f"{cell:g}" if isinstance(kind, Words) and isinstance(cell, float) else cell)


def basis_in(cell: Cell, unit: str, decimal: str | None = None) -> str:
    """That of a flow, by the unit in its cell or else by `unit`."""
    with suppress(InputError):
        if isinstance(cell, str) and not _PLAIN.fullmatch(cell):
            return basis_of(read_number(cell.strip(), decimal)[1] or unit)
    return basis_of(unit)


def read_column(entry: Input, cells: Sequence[Cell], unit: str, decimal: str | None, errors: dict[int, Text]) -> Any:
    """An array. The first fault of each row goes to `errors`."""
    known: dict[Any, float | str | InputError] = {}
    numeric = isinstance(entry.kind, Number)
    factors = conversion(unit, quantity_for(entry, unit)) if isinstance(entry.kind, Number) else None
    values: list[Any] = []
    for row, cell in enumerate(cells):
        if factors and type(cell) is float:
            values.append((cell + factors.shift) * factors.scale)
            continue
        if (
            factors
            and type(cell) is str
            and _PLAIN.fullmatch(cell)
            and ((decimal or ".") in cell or not _THREE_DIGITS.match(cell))
        ):
            values.append((float(cell.replace(",", ".")) + factors.shift) * factors.scale)
            continue
        key = type(cell), cell
        if key not in known:
            try:
                known[key] = read_cell(entry, cell, unit, decimal)
            except InputError as error:
                known[key] = error
        value = known[key]
        if isinstance(value, InputError):
            errors.setdefault(row, value.text)
            value = math.nan if numeric else ""
        values.append(value)
    return np.array(values, dtype=float if numeric else object)
