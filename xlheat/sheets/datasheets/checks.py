"""The sheet that checks every input and range, and gathers the messages for the first page."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from xlheat.equipment.steps import Call, Check
from xlheat.errors import NUM, VALUE
from xlheat.sheets.document import Canvas, Document
from xlheat.sheets.styles import BAD, DOUBTFUL
from xlheat.symbolic import Num
from xlheat.symbolic.operand import Sym, apply, constant, leaf
from xlheat.text import Text, _
from xlheat.workbook.named import CHECKS
from xlheat.workbook.nodes import to_text

WARNING, ERROR, IMPOSSIBLE, UNREADABLE = 1.0, 2.0, 3.0, 4.0
"""An error spoils what follows from it; the last two stop every result, with #NUM! or #VALUE!."""
_SUBJECT, _INPUT, _FOUND, _LEVEL, _SHOWN, _WORST, _JOINED = range(1, 8)
_FIRST = 6
VALID = leaf("xlheat_valid")
"""TRUE, or the error that every result takes on."""
_UNEXPLAINED = _("A step gives an error. The first one on the Working sheet shows where.")


@dataclass(frozen=True, eq=False)
class Row:
    subject: Text | str
    input_name: str
    message: Num
    level: Num


def rows_of(checks: list[Check | Call], language: str) -> Iterator[Row]:
    seen: dict[int, Num] = {}
    for check in checks:
        if isinstance(check, Check):
            finding = check.finding
            message = Sym("IFERROR", apply("IF", finding.ok, "", finding.message[language]), "")
            level: Num = (
                WARNING
                if finding.error is None
                else ERROR
                if check.isolated
                else UNREADABLE
                if finding.error == VALUE
                else IMPOSSIBLE
            )
            row = Row(finding.message[language].split(". ")[0][:70], "", message, level)
        else:
            arguments = list(check.arguments)
            while arguments[-1] is None:
                arguments.pop()
            name = check.definition.excel_name
            words = Sym("HX_CHECK", name + ":ru" * (language == "ru"), *map(constant, arguments))
            message = Sym("IFERROR", apply("IF", check.active, words, ""), "")
            row = Row(check.subject + name, "", message, apply("IF", Sym("ISERROR", check.result), ERROR, WARNING))
        if id(row.message) not in seen:
            seen[id(row.message)] = row.message
            yield row


def unexplained(result: Num, language: str) -> Row:
    return Row(
        _UNEXPLAINED[language].split(". ")[0],
        "",
        apply("IF", Sym("ISERROR", result), _UNEXPLAINED[language], ""),
        ERROR,
    )


class Checks(Canvas):
    def __init__(self, document: Document) -> None:
        super().__init__(document, _("Checks"), (58, 20, 30, 8, 70, 8, 8), landscape=True)
        self.sheet.set_column(_WORST - 1, _JOINED - 1, 8, None, {"hidden": True})

    def cell(self, row: int, column: int) -> Sym:
        return self.leaf(self.area(row, column))

    def found(self, index: int) -> Sym:
        """What the check with this number finds; "" if nothing."""
        return self.cell(_FIRST + index, _FOUND)

    def _range(self, column: int, top: int, bottom: int) -> Sym:
        area = self.area(top, column, bottom - top + 1)
        return leaf(to_text(area, self.name), self.name, to_text(area))

    def fill(self, rows: list[Row], formula: Callable[[Num], Num]) -> None:
        """Afterwards `worst` is the highest level, `count` the number of messages, and `messages` their text."""
        last = _FIRST + len(rows) - 1
        self.height(1, 24)
        self.write(1, 1, _("Checks"), "title", _SHOWN)
        self.write(
            2,
            1,
            _(
                "Level 1 is a warning, 2 an error in some results, 3 an impossible value and 4 an unusable input. "
                "After an error, what follows from it is not shown."
            ),
            "prose",
            _SHOWN,
        )
        self.worst, self.messages = self.cell(last, _WORST), self.cell(last, _JOINED)
        self.count = Sym("SUMPRODUCT", Sym("*", self._range(_SHOWN, _FIRST, last) != "", 1.0))
        self.write(3, 1, _("The results can be calculated"), "label")
        valid = apply(
            "IF",
            self.worst < IMPOSSIBLE,
            True,
            apply("IF", self.worst == IMPOSSIBLE, Sym("error", NUM.code), Sym("error", VALUE.code)),
        )
        self.write(3, 2, valid, "value")
        self.document.define(VALID.args[0], self.area(3, 2))
        headings = (
            _("Check"),
            _("Input"),
            _("Finding"),
            _("Level"),
            _("Message"),
        )
        for column, heading in enumerate(headings, 1):
            self.write(_FIRST - 1, column, heading, "section")
        self.write(_FIRST - 1, _WORST, 0.0, "value")
        self._first_call = _FIRST + sum(bool(row.input_name) for row in rows) - 1
        for number, row in enumerate(rows, _FIRST):
            self._row(number, row, formula, last)
        shown = self.area(_FIRST, _SHOWN, len(rows))
        for level, look in ((f"=$D{_FIRST}>1", BAD), (f"=$D{_FIRST}=1", DOUBTFUL)):
            self.colour(shown, {"type": "formula", "criteria": f'=AND($E{_FIRST}<>"",{level[1:]})'}, look)
        self.document.define(CHECKS, self.area(_FIRST, _INPUT, len(rows), _SHOWN - _INPUT + 1))

    def _row(self, number: int, row: Row, formula: Callable[[Num], Num], last: int) -> None:
        subject = self.write(number, _SUBJECT, row.subject, "label")
        self.write(number, _INPUT, row.input_name, "note")
        found = self.write(number, _FOUND, formula(row.message), "note", text_wrap=False)
        level = self.write(
            number, _LEVEL, apply("IF", (found == "") | (found == "OK"), 0.0, formula(row.level)), "small"
        )
        before = self.cell(number - 1, _WORST)
        is_call = not row.input_name and isinstance(row.subject, Text)
        text = Sym("&", Sym("&", subject, ": "), found) if row.input_name or is_call else found
        if row.input_name:
            is_shown = level > 0
        else:
            is_new = (
                Sym("SUMPRODUCT", Sym("*", self._range(_SHOWN, self._first_call, number - 1) == text, 1.0)) == 0
                if is_call
                else True
            )
            is_shown = apply(
                "IF", level == WARNING, (self.cell(last, _WORST) < ERROR) & is_new, (level > 0) & (before < ERROR)
            )
        shown = self.write(number, _SHOWN, apply("IF", is_shown, text, ""), "note")
        # An error that only follows from an earlier one must not raise the level.
        self.write(
            number,
            _WORST,
            apply("MAX", before, level)
            if row.input_name
            else apply("IF", before < ERROR, apply("MAX", before, level), before),
            "value",
        )
        joined = self.cell(number - 1, _JOINED)
        self.write(
            number, _JOINED, Sym("&", joined, apply("IF", shown == "", "", Sym("&", shown, Sym("CHAR", 10.0)))), "value"
        )
