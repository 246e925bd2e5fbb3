"""The Fluids sheet: a table for each stream that the user may type or paste, and the list of the library."""

from __future__ import annotations

from collections.abc import Sequence

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.sheets.datasheets.lists import Lists
from xlheat.sheets.datasheets.units import in_language, is_picked
from xlheat.sheets.document import Canvas, Document
from xlheat.symbolic import Num, aside, require, step
from xlheat.symbolic.declared import Input
from xlheat.symbolic.definition import Columns
from xlheat.symbolic.findings import all_hold, changed, current
from xlheat.symbolic.operand import Sym, apply
from xlheat.text import Text, _
from xlheat.workbook.named import table_units
from xlheat.workbook.nodes import Ref

ROWS = 40
_COLUMNS = 12
_LIBRARY = _COLUMNS + 3
_UNITS = _("Units of the typed tables")


class SheetTable:
    """The `typed.Cells` of one stream."""

    size = ROWS

    def __init__(self, sheet: Canvas, lists: Lists, entry: Input, top: int) -> None:
        assert isinstance(entry.kind, Columns)
        self._sheet, self._lists, self._name, self._top = sheet, lists, entry.name, top
        self._places = {name: column for column, name in enumerate(entry.kind.columns, 2)}
        self._quantities = {name: number.quantity for name, (number, __) in entry.kind.columns.items()}

    def _cells(self, column: str, row: int = 0, count: int = ROWS) -> Sym:
        return self._sheet.leaf(self._sheet.area(self._top + row, self._places[column], count))

    def count(self) -> Num:
        sheet, name = self._sheet, self._name
        body, below = (
            sheet.leaf(sheet.area(self._top + row, 2, count, _COLUMNS)) for row, count in ((0, ROWS), (ROWS, 1))
        )
        message = _(
            "{name} on the Fluids sheet holds text or an error among its numbers. Retype them as plain numbers, "
            "with the headings left out."
        )
        filled = Sym("SUMPRODUCT", Sym("*", Sym("TRIM", body) != "", 1.0))
        require(Sym("IFERROR", filled == Sym("COUNT", body), False), message.format(name=name), error=VALUE)
        message = _("{name} runs past its {rows} rows. Clear the rest, and leave out rows that lie close together.")
        require(Sym("COUNT", below) == 0, message.format(name=name, rows=ROWS), error=VALUE)
        known = (
            self._lists.units(kind).has(self._cells(column, -1, 1))
            for column, kind in self._quantities.items()
            if is_picked(kind)
        )
        message = _("A unit of {name} on the Fluids sheet is not in the list. Pick one.")
        require(all_hold(known), message.format(name=name), error=VALUE)
        return Sym("COUNT", self._cells("temperature"))

    def has(self, column: str, row: Num) -> Num:
        return apply("ISNUMBER", apply("INDEX", self._cells(column), row))

    def number(self, column: str, row: Num) -> Num:
        raw, quantity = apply("INDEX", self._cells(column), row), self._quantities[column]
        if not is_picked(quantity):
            return raw
        units, unit = self._lists.units(quantity), self._cells(column, -1, 1)
        with changed(current(), active=True), aside(_UNITS):
            scale, shift = (
                step(f"{self._name}, {column}", "", q.NUMBER, Sym("IFERROR", units.value(unit, place), ""))
                for place in (2, 3)
            )
        return (raw + shift if quantity == q.TEMPERATURE else raw) * scale


class Fluids(Canvas):
    def __init__(self, document: Document) -> None:
        super().__init__(document, _("Fluids"), (4, *[12.5] * _COLUMNS, 3, 44, 30, 30))
        self.height(1, 24)
        self.write(1, 1, _("Fluids"), "title", _COLUMNS + 1)
        paragraphs = (
            _(
                "1. Name a fluid on the datasheet. Those that this workbook holds are listed on the right. For any "
                "other, run xlheat calc FILE -o FILE, or press Update fluids on the ribbon."
            ),
            _(
                '2. Or choose the fluid "table", and type or paste it below, at the inlet pressure. One phase '
                "needs the temperature and its own four properties, in two rows or more. A stream that condenses "
                "also needs the enthalpy and the vapour fraction by mass, with rows at its dew and bubble points. "
                "Cover the wall and the outlet too."
            ),
        )
        for row, paragraph in enumerate(paragraphs, 2):
            self.write(row, 1, paragraph, "prose", _COLUMNS + 1)
        self._row = 5
        self.sheet.fit_to_pages(1, 1)

    def table(self, entry: Input, lists: Lists) -> SheetTable:
        assert isinstance(entry.kind, Columns)
        row, top = self._row, self._row + 3
        self.write(row, 1, entry.full_label + f" ({entry.name})", "subheading", _COLUMNS + 1)
        self.write(row + 1, 1, "", "heading")
        for column, (number, unit) in enumerate(entry.kind.columns.values(), 2):
            self.write(row + 1, column, number.about, "heading", align="center", font_size=8)
            self.write(
                row + 2,
                column,
                in_language(unit, number.quantity),
                "unit" if is_picked(number.quantity) else "small",
                shrink=True,
            )
            if is_picked(number.quantity):
                self.offer(self.area(row + 2, column), lists.units(number.quantity).choices)
        for place in range(ROWS):
            self.write(top + place, 1, float(place + 1), "small")
            for column in range(2, _COLUMNS + 2):
                self.write(top + place, column, "", "input")
        area = self.area(top, 2, ROWS, _COLUMNS)
        self.demand_number(area)
        self.document.define(entry.name, area)
        self.document.define(table_units(entry.name), self.area(row + 2, 2, 1, _COLUMNS))
        self._row = top + ROWS + 1
        self.sheet.print_area(0, 0, self._row - 3, _COLUMNS)
        return SheetTable(self, lists, entry, top)

    def library(self, listing: Sequence[tuple[Text | str, ...]]) -> Ref:
        """Returns the names, for a pick list."""
        headings = (
            _("In this workbook"),
            _("Liquid"),
            _("Vapour or gas"),
        )
        for column, heading in enumerate(headings, _LIBRARY):
            self.write(5, column, heading, "section")
        for row, texts in enumerate(listing, 6):
            for column, text in enumerate(texts, _LIBRARY):
                self.write(row, column, text, "label", text_wrap=False, shrink=True)
        return self.area(6, _LIBRARY, len(listing))
