"""A rating traced onto a workbook: its inputs read from named cells, its steps in cells, its results as formulas."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from types import SimpleNamespace
from typing import Any

from xlheat import quantities as q
from xlheat.equipment.rating import Input, Rating, Results
from xlheat.equipment.steps import section, step, tracing
from xlheat.errors import NUM, VALUE
from xlheat.functions.numbers import read_quantity
from xlheat.functions.units import conversion
from xlheat.sheets.datasheets import checks
from xlheat.sheets.datasheets.lists import Lists
from xlheat.sheets.datasheets.units import OFFERED, in_language
from xlheat.sheets.datasheets.working import Working, cases_sheet
from xlheat.sheets.document import Canvas, Document
from xlheat.symbolic import Num, Number, Option
from xlheat.symbolic.operand import Sym, apply, constant, leaf
from xlheat.text import _
from xlheat.workbook.named import UNIT_SUFFIX
from xlheat.workbook.nodes import Ref

Example = Mapping[str, Any]
"""Inputs as `xlheat.rate` takes them. Text that differs between the languages is a `Text`."""
_BLANK = _("it is blank. Fill it in.")
_NOT_NUMBER = _("it is not a number. Retype it as a plain number, and pick its unit beside it.")
_NOT_UNIT = _("its unit is not in the list. Pick one.")
_NOT_WORD = _("it is not in the list. Pick one.")
_NOT_TEXT = _("it holds an error. Enter a name.")


def _flat(values: Sequence[Num]) -> Iterator[Num]:
    for value in values:
        yield from _flat(value) if isinstance(value, list) else [value]


def is_picked(quantity: q.Quantity) -> bool:
    return len(OFFERED.get(quantity, ())) > 1


class Model:
    """`pages` adds the sheets that stand between the working and the cases. The first sheet must exist already."""

    def __init__(
        self, document: Document, rating: Rating, example: Example, pages: Callable[[], None], case_columns: int
    ) -> None:
        self.document, self.rating, self.example = document, rating, example
        working = Working(document)
        pages()
        cases, self.checks, self.lists = cases_sheet(document, case_columns), checks.Checks(document), Lists(document)
        self._rows: list[checks.Row] = []
        with tracing(symbolic=True) as trace:
            with section(_("Inputs")):
                self.inputs = {
                    name: self._read(entry)
                    for name, entry in rating.inputs.items()
                    if entry.default != "" or isinstance(entry.kind, Option)
                }
            rated = rating.run(SimpleNamespace(**self.inputs))
            results = {**rated.results, **rated.studies()}
            with section(_("Other results")):
                self.results: Results = {name: self._as_step(name, value) for name, value in results.items()}
        rows = [*self._rows, *checks.rows_of(trace.checks, document.language)]
        rows += [
            checks.unexplained(self.results[name], document.language) for name in ("margin", "hot_out_rated", "dp_tube")
        ]
        roots = [
            *self.inputs.values(),
            *_flat(list(self.results.values())),
            *(part for row in rows for part in (row.message, row.level)),
        ]
        working.place(trace, roots, cases, self.lists)
        self.formula = working.formula
        self.checks.fill(rows, self.formula)

    def _as_step(self, name: str, value: Num) -> Num:
        output = self.rating.outputs.get(name)
        if output is None or not isinstance(value, Sym) or value.op == "step":
            return value
        return step(output.label, "", output.quantity, value)

    def _read(self, entry: Input) -> Num:
        """The input's step, and its row on the sheet of checks."""
        kind, raw, say = entry.kind, leaf(entry.name), self.document.say
        found, text = self.checks.found(len(self._rows)), Sym("TRIM", raw)
        if_blank = say(_BLANK) if entry.required else ""
        error: Num = Sym("error", VALUE.code)
        level: Num = checks.UNREADABLE
        if isinstance(kind, Number):
            unit = leaf(entry.name + UNIT_SUFFIX)
            number = (
                self.lists.to_si(raw, unit, kind.quantity)
                if is_picked(kind.quantity)
                else raw / 100
                if entry.unit == "%"
                else raw
            )
            message = apply("IF", kind.domain.holds(number), "", say(_("it ") + kind.domain.demand + "."))
            usable: Num = Sym("ISNUMBER", raw)
            if is_picked(kind.quantity):
                has_unit = self.lists.units(kind.quantity).has(unit)
                message, usable = apply("IF", has_unit, message, say(_NOT_UNIT)), usable & has_unit
            message = apply(
                "IF",
                Sym("ISNUMBER", raw),
                message,
                apply("IF", Sym("IFERROR", text == "", False), if_blank, say(_NOT_NUMBER)),
            )
            value = number if entry.required else apply("IF", Sym("ISNUMBER", raw), number, constant(entry.default))
            level = apply("IF", usable, checks.IMPOSSIBLE, level)
            error = apply("IF", Sym("ISNUMBER", raw), Sym("error", NUM.code), error)
        elif isinstance(kind, Option):
            words = self.lists.words(kind)
            message = Sym(
                "IFERROR",
                apply("IF", text == "", if_blank, apply("IF", words.has(text), "", say(_NOT_WORD))),
                say(_NOT_WORD),
            )
            value = words.value(text) if entry.required else apply("IF", text == "", entry.default, words.value(text))
        else:
            message, value = Sym("IFERROR", apply("IF", text == "", if_blank, ""), say(_NOT_TEXT)), text
        self._rows.append(checks.Row(entry.full_label, entry.name, message, level))
        quantity = kind.quantity if isinstance(kind, Number) else None
        return step(entry.full_label, "", quantity, apply("IF", found == "", value, error), entry.name)

    def write_input(
        self, sheet: Canvas, row: int, column: int, name: str, span: int = 1, unit: Ref | None = None
    ) -> None:
        """The cell that the user fills in, with the example's value, its pick list and its name."""
        entry = self.rating.inputs[name]
        kind, area = entry.kind, sheet.area(row, column)
        value = self.example.get(
            name, None if isinstance(kind, Number) and not name.startswith("air_map") else entry.default
        )
        if isinstance(kind, Number):
            if value is not None:
                si = read_quantity(value, kind.quantity) if isinstance(value, str) else value
                value = conversion(entry.unit, kind.quantity).back(si)
            sheet.write(row, column, value, "input", span)
            sheet.demand_number(area)
        elif isinstance(kind, Option):
            sheet.write(
                row,
                column,
                value and kind.shown(value, self.document.language),
                "input",
                span,
                shrink=True,
                align="left",
            )
            sheet.offer(area, self.lists.words(kind).choices)
        else:
            sheet.write(row, column, value, "input", span, num_format="@", text_wrap=True, align="left")
            if name.endswith("_fluid"):
                sheet.offer(area, self.lists.fluids(), strict=False)
        self.document.define(name, area, unit)

    def write_unit(
        self, sheet: Canvas, row: int, column: int, quantity: q.Quantity, unit: str, *, fixed: bool = False
    ) -> Ref:
        area, offered = sheet.area(row, column), is_picked(quantity) and not fixed
        sheet.write(row, column, in_language(unit, quantity), "unit" if offered else "small", shrink=True)
        if offered:
            sheet.offer(area, self.lists.units(quantity).choices)
        return area

    def shown(self, value: Num, quantity: q.Quantity, unit: str, cell: Num = None) -> Num:
        """The formula for a result in the unit that `cell` holds, or else in `unit`."""
        value = constant(self.formula(value))
        if cell is not None and is_picked(quantity):
            converted = self.lists.from_si(value, cell, quantity)
        else:
            scale = conversion(unit, quantity).scale
            converted = value / scale if scale != 1 and not isinstance(value, str) else value
        return Sym("IF", checks.VALID, converted if converted is value else apply("IF", value == "", "", converted), "")
