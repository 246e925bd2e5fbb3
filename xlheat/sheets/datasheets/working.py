"""Gives each step of a rating its cell: the main ones on the working sheet, the side calculations in columns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from xlheat import quantities as q
from xlheat.equipment.steps import Step, Trace
from xlheat.sheets.datasheets.lists import Lists
from xlheat.sheets.document import Canvas, Document
from xlheat.sheets.page import unit_text
from xlheat.symbolic import Num
from xlheat.symbolic.operand import Sym, apply, walk
from xlheat.text import Text, _, in_context
from xlheat.workbook.named import CASES, WORKING

_VALUE = 4
_DIGITS = {
    q.TEMPERATURE: "0.00",
    q.DIFFERENCE: "0.00",
    q.LENGTH: "0.00000",
    q.AREA: "[>=10]#,##0.00;0.00000",
    q.VISCOSITY: "0.000E+00",
    q.RESISTANCE: "0.000E+00",
    q.ENERGY: "0.000E+00",
    **dict.fromkeys((q.POWER, q.ENTHALPY, q.PRESSURE, q.CAPACITY_RATE, q.HEAT_CAPACITY, q.HOURS), "#,##0"),
    **dict.fromkeys((q.COEFFICIENT, q.PRESSURE_DROP, q.DENSITY), "[>=100]#,##0.0;0.000"),
}
_Rows = dict[tuple[Step, int], dict[Text | str, Sym]]
"""For each step and its repeats, its node in each column."""


class Working:
    def __init__(self, document: Document) -> None:
        self.main = Canvas(document, _("Working"), (42, 7, 10, 12, 34, 30))
        self._resolved: dict[int, Num] = {}
        self._kept: list[Sym] = []  # an identity is a key only while its node lives
        self._lists: Lists

    def place(self, trace: Trace, roots: Iterable[Num], cases: Canvas, lists: Lists) -> None:
        """Write the steps that `roots` need. After this, `formula` can turn any of them into cell references."""
        self._lists = lists
        needed = {id(node) for node in walk(roots) if node.op == "step"}
        steps = [entry for key, entry in trace.steps.items() if key in needed]
        cells = self._lay_out_main([(about, node) for about, node, place in steps if place is None])
        blocks: dict[Text, _Rows] = {}
        columns: dict[Text, list[Text | str]] = {}
        repeats: Counter[object] = Counter()
        for about, node, place in steps:
            if place is not None:
                repeats[about, place] += 1
                columns.setdefault(place[0], []).append(place[1])
                blocks.setdefault(place[0], {}).setdefault((about, repeats[about, place]), {})[place[1]] = node
        cells += _lay_out_cases(cases, blocks, columns)
        self._kept += [node for *__, node in cells]
        for canvas, row, column, node in cells:
            self._resolved[id(node)] = canvas.leaf(canvas.area(row, column))
        for canvas, row, column, node in cells:
            quantity = node.args[0].quantity
            digits = _DIGITS.get(quantity, "[>=1000]#,##0;0.0000") if quantity else "General"
            canvas.write(row, column, self.formula(node.args[1]), "value", num_format=digits, shrink=True)

    def formula(self, value: Num) -> Num:
        """`value` with each step in it replaced by its cell."""
        if not isinstance(value, Sym):
            return value
        if id(value) not in self._resolved:
            if value.op == "lookup":
                table, index, word = map(self.formula, value.args)
                made = apply("IF", word == "", "", self._lists.table(table).value(word, index + 2))
            else:
                made = Sym(value.op, *map(self.formula, value.args))
            self._resolved[id(value)] = made
            self._kept.append(value)
        return self._resolved[id(value)]

    def _lay_out_main(self, steps: list[tuple[Step, Sym]]) -> list[tuple[Canvas, int, int, Sym]]:
        sheet = self.main
        _title(
            sheet,
            _("Working, in SI"),
            _(
                "An empty value belongs to a branch that is not taken. Repeated passes and what-if cases are on "
                "the Cases sheet."
            ),
        )
        headings = (
            _("Quantity"),
            _("Symbol"),
            _("Unit"),
            _("Value"),
            in_context("working", "Equation"),
            _("Method"),
        )
        for column, heading in enumerate(headings, 1):
            sheet.write(
                3,
                column,
                heading,
                "section",
                **({"align": "right"} if column == _VALUE else {"indent": 1} if column > _VALUE else {}),
            )
        sheet.sheet.freeze_panes(3, 0)
        sheet.sheet.repeat_rows(2)
        cells, row, section = [], 3, None
        for about, node in steps:
            if about.section != section:
                row, section = row + 1, about.section
                sheet.write(row, 1, section, "subheading", len(sheet.widths))
            row += 1
            _label(sheet, row, about)
            sheet.write(row, _VALUE + 1, about.equation, "note")
            sheet.write(row, _VALUE + 2, about.source, "note")
            cells.append((sheet, row, _VALUE, node))
        sheet.document.define(WORKING, sheet.area(4, _VALUE, row - 3))
        return cells


def _title(sheet: Canvas, title: Text, remark: Text) -> None:
    sheet.height(1, 24)
    sheet.write(1, 1, title, "title", len(sheet.widths))
    sheet.write(2, 1, remark, "prose", len(sheet.widths))


def _label(sheet: Canvas, row: int, about: Step) -> None:
    sheet.write(row, 1, about.label, "label")
    sheet.write(row, 2, about.symbol, "small")
    sheet.write(row, 3, unit_text(about.quantity), "small", shrink=True)


def cases_sheet(document: Document, columns: int) -> Canvas:
    return Canvas(document, _("Cases"), (52, 8, 11, *[12.5] * columns), landscape=columns > 6)


def _lay_out_cases(
    sheet: Canvas, blocks: dict[Text, _Rows], columns: dict[Text, list[Text | str]]
) -> list[tuple[Canvas, int, int, Sym]]:
    _title(
        sheet,
        _("Repeated passes and what-if cases, in SI"),
        _("Each column repeats those steps of the working that change in it. A case that doesn't apply stays empty."),
    )
    cells, row = [], 2
    for title, rows in blocks.items():
        headings = list(dict.fromkeys(columns[title]))
        row += 2
        sheet.write(row, 1, title, "section", _VALUE - 1)
        for column in range(_VALUE, len(sheet.widths) + 1):
            sheet.write(row, column, headings[column - _VALUE] if column - _VALUE < len(headings) else "", "heading")
        section = None
        for (about, __), nodes in rows.items():
            if about.section != section:
                row, section = row + 1, about.section
                sheet.write(row, 1, section, "subheading", len(sheet.widths))
            row += 1
            _label(sheet, row, about)
            cells += [(sheet, row, _VALUE + headings.index(heading), node) for heading, node in nodes.items()]
    sheet.document.define(CASES, sheet.area(3, _VALUE, row - 2, len(sheet.widths) - _VALUE + 1))
    return cells
