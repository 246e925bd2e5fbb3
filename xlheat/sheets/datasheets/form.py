"""A datasheet's first page: two halves side by side, each with a label, the entered value, the one used, and a unit."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

from xlheat import quantities as q
from xlheat.fluids.stored.cells import joined
from xlheat.functions.flows import BASES
from xlheat.sheets.datasheets import checks
from xlheat.sheets.datasheets.model import COPIED, Model
from xlheat.sheets.document import Canvas, Document
from xlheat.sheets.styles import BAD, DOUBTFUL, GOOD
from xlheat.streams.inputs import PROPERTIES
from xlheat.streams.source import SOURCE_WORDS
from xlheat.symbolic import Num, Number
from xlheat.symbolic.operand import Sym, apply
from xlheat.text import Text, _

_HALF = (28, 8.5, 9, 12)
_USED = "[>=10]#,##0.00;[>=0.001]0.0000;General"
_KEY_RESULTS = ("duty", "k", "area_required", "margin", "hot_out_rated")
SOURCES = "sources"
"""Stands among the names of a half for the row that tells where a stream's properties come from."""


class Form(Canvas):
    model: Model

    def __init__(self, document: Document, pitch: float) -> None:
        """`pitch` is the height of a row, chosen to fill the page."""
        super().__init__(document, _("Datasheet"), _HALF * 2)
        self.sheet.fit_to_pages(1, 1)
        self.row, self._pitch = 1, pitch

    def _next(self, height: float = 0) -> int:
        self.row += 1
        self.height(self.row, height or self._pitch)
        return self.row

    def header(self, model: Model, subtitle: Text) -> None:
        self.model, say = model, self.document.say
        self.height(1, 24)
        self.write(1, 1, model.rating.title, "title", 4)
        worst, margin = model.checks.worst, self.leaf(self.area(4, 9))
        states = (
            (
                ~model.is_original(self),
                2,
                _("A copied tab: see the foot of the page"),
            ),
            (worst >= checks.ERROR, 2, _("Error: see the foot of the page")),
            (
                (margin < -1e-6) & (model.checks.count > 1),
                2,
                _("Too small; see the warnings"),
            ),
            (margin < -1e-6, 2, _("Too small")),
            (worst > 0, 1, _("In doubt: see the warnings")),
            (margin == "", 3, _("Outlets found; no duty is specified")),
        )
        verdict: Num = say(_("Big enough"))
        colour: Num = 0.0
        for holds, level, words in reversed(states):
            verdict, colour = apply("IF", holds, say(words), verdict), apply("IF", holds, level, colour)
        self.write(1, 5, verdict, "verdict", 4)
        self.write(self._next(), 1, subtitle, "note", 8, bottom=0, indent=0)
        # Conditional formats of Excel 2010 that look at another sheet need an extension, so these look at a copy.
        self.write(1, 9, colour, "hidden")
        self.write(4, 9, model.formula(model.results["margin"]), "hidden")
        for level, look in enumerate((GOOD, DOUBTFUL, BAD)):
            self.colour(self.area(1, 5, 1, 4), {"type": "formula", "criteria": f"=$I$1={level}"}, look)
        self.pairs(["tag", "service"], ["revision"])

    def block(self, left: Text, right: Text | None, first: Sequence[str], second: Sequence[str]) -> None:
        self._next(5)
        row = self._next()
        has_inputs = first[0] in self.model.rating.inputs
        for column, title in ((1, left), (5, right)):
            self.write(
                row,
                column,
                title or "",
                "section",
                1 if has_inputs else 4,
                text_wrap=False,
                shrink=True,
                align="left",
                indent=int(column > 1),
            )
            for offset, heading in enumerate((_("entered"), _("used"), "") if has_inputs else (), 1):
                self.write(row, column + offset, heading, "heading", bold=False)
        self.pairs(first, second)

    def pairs(self, first: Sequence[str], second: Sequence[str]) -> None:
        for names in zip_longest(first, second):
            row = self._next(36 if names[0] == "hot_fluid" else 0)
            for column, name in zip((1, 5), names, strict=True):
                if name and name.endswith(SOURCES):
                    self._sources(row, column, name)
                elif name:
                    (self._input if name in self.model.rating.inputs else self._result)(row, column, name)

    def _label(self, row: int, column: int, label: Text) -> None:
        """The space keeps a label that has shrunk to fit from touching its value."""
        self.write(
            row,
            column,
            label + "\u00a0\u00a0",
            "label",
            text_wrap=False,
            shrink=True,
            align="left",
            indent=int(column > 1),
        )

    def _input(self, row: int, column: int, name: str) -> None:
        model = self.model
        entry = model.rating.inputs[name]
        self._label(row, column, entry.sided_label if "cold_in" in model.rating.inputs else entry.label)
        if not isinstance(entry.kind, Number):
            model.write_input(self, row, column + 1, name, 3)
            return
        quantity = entry.kind.quantity
        unit = model.write_unit(self, row, column + 3, quantity, entry.unit, name)
        model.write_input(self, row, column + 1, name, unit=unit)
        used = model.results.get(f"{name}_used", None if entry.default is None else model.inputs[name])
        if used is None:
            self.write(row, column + 2, "", "value")
            return
        digits = (
            "0.00"
            if quantity == q.TEMPERATURE
            else "General"
            if entry.default is not None or name in ("fans_running", "baffle_count")
            else _USED
        )
        self.write(
            row,
            column + 2,
            model.shown_flow(self, name, self.leaf(unit))
            if name in BASES
            else model.shown(self, used, quantity, entry.unit, self.leaf(unit)),
            "value",
            num_format=digits,
            shrink=True,
        )
        if entry.default is None:
            self.document.define(f"{name}_used", self.area(row, column + 2), unit)

    def _result(self, row: int, column: int, name: str) -> None:
        model = self.model
        output = model.rating.outputs[name]
        self._label(row, column, output.label)
        unit = model.write_unit(self, row, column + 3, output.quantity, output.shown_unit)
        formula = model.shown(self, model.results[name], output.quantity, output.shown_unit, self.leaf(unit))
        self.write(row, column + 1, formula, "result" if name in _KEY_RESULTS else "value", 2, num_format=output.digits)
        self.document.define(name, self.area(row, column + 1), unit)

    def _sources(self, row: int, column: int, name: str) -> None:
        say, side = self.document.say, name.partition("_")[0]
        sources = [say(word) for word in SOURCE_WORDS]
        parts: list[Num] = []
        for key, (_label, symbol, *__) in PROPERTIES.items():
            code = self.model.formula(self.model.results[f"{side}_{key}_source"])
            parts += [f"; {symbol}: " if parts else f"{symbol}: ", Sym("CHOOSE", Sym("INT", code + 1.5), *sources)]
        self._label(row, column, _("Sources"))
        self.write(
            row,
            column + 1,
            Sym("IFERROR", apply("IF", checks.VALID, joined(*parts), ""), ""),
            "note",
            3,
            text_wrap=False,
            shrink=True,
            indent=0,
        )
        self.document.define(name, self.area(row, column + 1))

    def zones(self, title: Text, headings: Sequence[Text], names: Sequence[str]) -> None:
        """Results with three cells each."""
        model = self.model
        self._next(5)
        row = self._next()
        self.write(row, 1, title, "section")
        for column, heading in enumerate(headings, 2):
            self.write(row, column, heading, "heading", bold=False, text_wrap=False, shrink=True)
        self.write(row, 5, "", "section", 4)
        for name in names:
            row, output = self._next(), model.rating.outputs[name]
            self._label(row, 1, output.label)
            unit = model.write_unit(self, row, 5, output.quantity, output.shown_unit)
            for column, value in enumerate(model.results[name], 2):
                self.write(
                    row,
                    column,
                    model.shown(self, value, output.quantity, output.shown_unit, self.leaf(unit)),
                    "value",
                    num_format=output.digits,
                )
            self.document.define(name, self.area(row, 2, 1, 3), unit)

    def messages(self) -> None:
        say, sheet = self.document.say, self.model.checks
        self._next(5)
        title = joined(
            say(_("Warnings and errors: ")),
            sheet.count,
            apply(
                "IF",
                sheet.count > 3,
                say(_(". All are on the Checks sheet.")),
                "",
            ),
            apply("IF", sheet.count > 0, say(_("    To find a cell such as hot_flow, type that in the Name Box.")), ""),
        )
        self.write(self._next(), 1, title, "section", 8, text_wrap=False)
        self.write(
            self._next(84),
            1,
            apply("IF", self.model.is_original(self), sheet.messages, say(COPIED)),
            "warning",
            8,
            font_size=8,
        )
        self.sheet.print_area(0, 0, self.row - 1, 7)
        self.model.close(self)
