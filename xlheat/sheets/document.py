"""A workbook being laid out, and the two passes that give its formulas their stored values."""

from __future__ import annotations

import io
import math
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from xlheat.errors import CellError, Value
from xlheat.sheets.styles import FONT, STYLES
from xlheat.symbolic.findings import recording
from xlheat.symbolic.operand import Num, Sym, constant, leaf
from xlheat.symbolic.render import render
from xlheat.text import Text, _, say
from xlheat.workbook.book import Cell
from xlheat.workbook.engine import Engine
from xlheat.workbook.named import FORMAT, STAMP, UNIT_SUFFIX
from xlheat.workbook.nodes import Ref, to_text
from xlheat.workbook.patch import write_values
from xlheat.workbook.reader import read_book

LINE_HEIGHT = 12.5
_FIXED = (True,) * 4
_CREATED = datetime(2026, 1, 1)  # a fixed date keeps generated files the same from run to run


class Document:
    def __init__(self, language: str, stored: Mapping[Cell, Value]) -> None:
        self.language, self.stored = language, stored
        self._buffer = io.BytesIO()
        self.book = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self.book.set_properties({"author": "xlheat", "created": _CREATED})
        self.book.define_name(STAMP, f"={FORMAT}")
        self._formats: dict[tuple[Any, ...], Any] = {}

    def say(self, text: Text | str) -> str:
        return say(text, self.language)

    def format(self, style: str, **extra: Any) -> Any:
        key = (style, *sorted(extra.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format({**FONT, **STYLES[style], **extra})
        return self._formats[key]

    def define(self, name: str, area: Ref, unit: Ref | None = None) -> None:
        self.book.define_name(name, "=" + to_text(area))
        if unit is not None:
            self.define(name + UNIT_SUFFIX, unit)

    def close(self) -> bytes:
        self.book.close()
        return self._buffer.getvalue()


class Canvas:
    """One sheet. Rows and columns count from 1."""

    def __init__(self, document: Document, title: Text, widths: Sequence[float], *, landscape: bool = False) -> None:
        self.document, self.name, self.widths = document, document.say(title), widths
        self.sheet = sheet = document.book.add_worksheet(self.name)
        self._heights: dict[int, float] = {}
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.55, 0.45, 0.5, 0.65)
        sheet.set_footer("&L&8&F, &A&R&8&P / &N")
        if landscape:
            sheet.set_landscape()

    def area(self, row: int, column: int, rows: int = 1, columns: int = 1) -> Ref:
        return Ref(self.name, row, column, row + rows - 1, column + columns - 1, _FIXED)

    def leaf(self, area: Ref) -> Sym:
        plain = Ref(area.sheet, area.top, area.left, area.bottom, area.right)
        return leaf(to_text(plain, area.sheet), area.sheet, to_text(plain))

    def write(self, row: int, column: int, content: Num, style: str, span: int = 1, **extra: Any) -> Sym:
        """Put text, a number, a formula or nothing in a cell, and return the reference to it."""
        form = self.document.format(style, **extra)
        at = (row - 1, column - 1)
        if span > 1:
            self.sheet.merge_range(*at, at[0], at[1] + span - 1, "", form)
        shown: Value = None
        content = self.document.say(content) if isinstance(content, Text) else constant(content)
        if isinstance(content, Sym):
            shown = self.document.stored.get((self.name, (row, column)), 0.0)
            formula = "=" + render(content, self.name)
            self.sheet.write_formula(*at, formula, form, shown.code if isinstance(shown, CellError) else shown)
        elif content == "":
            self.sheet.write_blank(*at, None, form)
        else:
            shown = content
            (self.sheet.write_string if isinstance(content, str) else self.sheet.write_number)(*at, content, form)
        if isinstance(shown, str) and {**STYLES[style], **extra}.get("text_wrap"):
            self._make_room(row, shown, sum(self.widths[column - 1 : column - 1 + span]), style)
        return self.leaf(self.area(row, column))

    def _make_room(self, row: int, text: str, width: float, style: str) -> None:
        """A spreadsheet doesn't heighten a row for merged cells, so the lines are estimated here."""
        per_line = width * (1.27 if style == "note" else 1.14) * (0.93 if self.document.language == "ru" else 1.0) - 2
        lines = sum(max(1, math.ceil(len(part) / per_line)) for part in text.split("\n"))
        self.height(row, LINE_HEIGHT * lines + 2.5)

    def height(self, row: int, points: float) -> None:
        if points > self._heights.get(row, 0):
            self._heights[row] = points
            self.sheet.set_row(row - 1, points)

    def offer(self, area: Ref, choices: Sequence[str] | Ref, *, strict: bool = True) -> None:
        """A pick list. Unless `strict`, other entries are let through."""
        source = "=" + to_text(choices) if isinstance(choices, Ref) else list(choices)
        self.sheet.data_validation(*_corners(area), {"validate": "list", "source": source, "show_error": strict})

    def demand_number(self, area: Ref) -> None:
        message = _("Enter a number, in the unit shown.")
        rule = {"validate": "decimal", "criteria": "between", "minimum": -1e15, "maximum": 1e15}
        self.sheet.data_validation(*_corners(area), {**rule, "error_message": self.document.say(message)})

    def colour(self, area: Ref, rule: Mapping[str, Any], look: Mapping[str, Any]) -> None:
        self.sheet.conditional_format(*_corners(area), {**rule, "format": self.document.book.add_format(look)})


def _corners(area: Ref) -> tuple[int, int, int, int]:
    return area.top - 1, area.left - 1, area.bottom - 1, area.right - 1


Layout = Callable[[Document], None]


def lay_out(layout: Layout, language: str, stored: Mapping[Cell, Value]) -> bytes:
    document = Document(language, stored)
    with recording(keep_calls=True):
        layout(document)
    return document.close()


def build(layout: Layout, language: str) -> bytes:
    """The workbook with the value of each formula stored beside it, so that it reads correctly in a preview."""
    return with_values(layout, language, Engine(read_book(lay_out(layout, language, {}))).results())


def with_values(layout: Layout, language: str, values: Mapping[Cell, Value]) -> bytes:
    # XlsxWriter copies the values into the charts, but stores an empty text as no value at all.
    book = read_book(lay_out(layout, language, values))
    write_values(book, {cell: value for cell, value in values.items() if value == ""})
    return book.package.to_bytes()
