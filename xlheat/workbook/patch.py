"""Change cells in a sheet's XML, and leave all else in it as it is."""

from __future__ import annotations

import bisect
import re
from collections.abc import Mapping
from typing import Any

from xlheat.errors import DIV0, NA, NAME, NULL, NUM, REF, VALUE, CellError, Value
from xlheat.workbook.book import Book, Cell
from xlheat.workbook.nodes import Position, column_letters
from xlheat.workbook.package import Package, child
from xlheat.workbook.reader import local_name, positioned

_ERRORS = (NULL, DIV0, VALUE, REF, NAME, NUM, NA)
_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda m: f"_x{ord(m[0]):04X}_", text)


class SheetEditor:
    def __init__(self, package: Package, part: str) -> None:
        self._package, self._part = package, part
        self.root = package.xml(part)
        self._data = self.root.find("{*}sheetData")
        self._rows: dict[int, Any] = {}
        self._cells: dict[int, dict[int, Any]] = {}
        for row, number, cells in positioned(self._data.iterchildren("{*}row")):
            row.set("r", str(number))
            self._rows[number], self._cells[number] = row, dict(cells)
            for column, cell in cells:
                if cell.get("r") is None:
                    cell.set("r", f"{column_letters(column)}{number}")
        self._numbers = sorted(self._rows)

    def cell(self, at: Position) -> Any:
        """The cell's element, made in its place if the file has none."""
        number, column = at
        if number not in self._rows:
            self._rows[number], self._cells[number] = child(self._data, "row", r=str(number)), {}
            index = bisect.bisect(self._numbers, number)
            if index < len(self._numbers):
                self._rows[self._numbers[index]].addprevious(self._rows[number])
            self._numbers.insert(index, number)
        cells = self._cells[number]
        if column not in cells:
            self._rows[number].attrib.pop("spans", None)
            new = child(self._rows[number], "c", r=f"{column_letters(column)}{number}")
            if later := [c for c in cells if c > column]:
                cells[min(later)].addprevious(new)
            cells[column] = new
        return cells[column]

    def set_value(self, at: Position, value: Value) -> None:
        """Set a constant, or the value stored beside a formula. Text stays text, whatever it begins with."""
        cell = self.cell(at)
        formula = None
        for old in list(cell):
            if (tag := local_name(old.tag)) == "f":
                formula = old
            elif tag in ("v", "is"):
                cell.remove(old)
        for key in cell.keys():  # noqa: SIM118
            if key in ("t", "vm"):
                del cell.attrib[key]
        if value is None:
            return
        if isinstance(value, str) and formula is None:
            cell.set("t", "inlineStr")
            new = child(cell, "is")
            text = child(new, "t")
            text.text = escaped(value)
            text.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
        else:
            new = child(cell, "v")
            kind, new.text = as_stored(value)
            if kind:
                cell.set("t", kind)
        if len(cell) > 1 + (formula is not None):
            cell.insert(formula is not None, new)

    def set_formula(self, at: Position, text: str | None, array: str | None = None) -> None:
        """Replace the formula; None leaves the cell with its value alone. `array` is an array formula's range."""
        cell = self.cell(at)
        for old in list(cell.iterchildren("{*}f")):
            cell.remove(old)
        cell.attrib.pop("cm", None)
        if text is not None:
            new = child(cell, "f", **({"t": "array", "ref": array} if array else {}))
            new.text = text
            cell.insert(0, new)

    def save(self) -> None:
        self._package.put(self._part, self.root)


def storable(value: Value) -> Value:
    """A file holds the newer errors, such as #CALC!, as #VALUE!, and so it does our own for a circular reference."""
    return VALUE if isinstance(value, CellError) and value not in _ERRORS else value


def as_stored(value: float | str | bool | CellError) -> tuple[str, str]:
    """The type and the text of a cell's stored value."""
    if isinstance(value, CellError):
        return "e", str(storable(value))
    if isinstance(value, bool):
        return "b", str(int(value))
    return ("str", escaped(value)) if isinstance(value, str) else ("", repr(value).removesuffix(".0"))


def same(a: Value, b: Value) -> bool:
    """Equal and of one kind: TRUE is not 1."""
    return type(a) is type(b) and a == b


def write_values(book: Book, values: Mapping[Cell, Value]) -> None:
    """Store `values` in the book's package. A sheet in which none of them changes is not touched."""
    editors: dict[str, SheetEditor] = {}
    for (name, at), value in values.items():
        sheet = book.sheet(name)
        if not same(sheet.values.get(at), storable(value)):
            if name not in editors:
                editors[name] = SheetEditor(book.package, sheet.part)
            editors[name].set_value(at, value)
    for editor in editors.values():
        editor.save()
