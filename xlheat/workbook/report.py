"""What there is to tell of a calculated workbook. It needs no engine, which is slow to import."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xlheat import quantities as q
from xlheat.errors import CellError, InputError, Value
from xlheat.functions.cells import Grid
from xlheat.functions.units import conversion, parse_unit
from xlheat.text import Text, say
from xlheat.workbook.book import Book
from xlheat.workbook.nodes import Ref
from xlheat.workbook.patch import same, storable


@dataclass(frozen=True)
class Notice:
    cell: str
    text: Text | str
    """A plain string is a datasheet's own message, in the language of its workbook."""
    error: str | None = None
    inherited: bool = False
    """The cell only passes on another's error."""

    @property
    def message(self) -> str:
        return str(self.text)

    def line(self, language: str) -> str:
        return f"{self.cell}: " * bool(self.cell) + f"{self.error} " * bool(self.error) + say(self.text, language)


@dataclass(frozen=True)
class NamedValue:
    grid: Grid
    unit: str | None
    """As the sheet shows it."""
    is_input: bool
    place: tuple[int, ...] = ()
    """Its sheet, column and row, which order a form as it is read."""


def place_of(book: Book, area: Ref) -> tuple[int, ...]:
    return list(book.sheets).index((area.sheet or "").lower()), area.left, area.top


@dataclass(frozen=True)
class Report:
    values: Mapping[str, NamedValue]
    warnings: Sequence[Notice]
    errors: Sequence[Notice]
    count: int
    """Of the cells that formulas fill."""

    def as_json(self, language: str = "en") -> dict[str, Any]:
        return {
            "values": {name: _json_value(value) for name, value in self.values.items()},
            "warnings": [{"cell": w.cell, "message": say(w.text, language)} for w in self.warnings],
            "errors": [{"cell": e.cell, "error": e.error, "message": say(e.text, language)} for e in self.errors],
        }


def agree(ours: Value, stored: Value) -> bool:
    if isinstance(ours, float) and isinstance(stored, float):
        return math.isclose(ours, stored, rel_tol=1e-7, abs_tol=1e-12)
    if isinstance(ours, bool) and isinstance(stored, float):  # LibreOffice stores a logical as a number
        return ours == stored
    return same(storable(ours), storable(stored))


def _json_value(named_value: NamedValue) -> dict[str, Any]:
    try:
        unit = None if named_value.unit is None else parse_unit(named_value.unit)
        # Pint has no gauge pressures, so those are given as absolute, in the same unit.
        shift = conversion(named_value.unit or "", q.PRESSURE).shift if unit and unit.gauge else 0.0
    except InputError:
        unit, shift = None, 0.0

    def plain(value: Value) -> Any:
        return value.code if isinstance(value, CellError) else value + shift if isinstance(value, float) else value

    rows = [[plain(value) for value in row] for row in named_value.grid]
    flat = [value for row in rows for value in row]
    return {
        "value": flat[0] if len(flat) == 1 else flat if 1 in (len(rows), len(rows[0])) else rows,
        "unit": unit.pint if unit else None,
    }
