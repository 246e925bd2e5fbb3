"""The sheet that checks every input and range, and gathers the messages for the first page."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from string import Formatter

from xlheat.errors import NUM, VALUE
from xlheat.fluids.stored.cells import joined
from xlheat.sheets.document import Canvas, Document
from xlheat.sheets.styles import BAD, DOUBTFUL
from xlheat.symbolic import Num
from xlheat.symbolic.findings import Finding
from xlheat.symbolic.operand import Sym, apply, constant, leaf
from xlheat.text import Text, _
from xlheat.workbook.named import CHECKS, VALIDITY

WARNING, ERROR, IMPOSSIBLE, UNREADABLE = 1.0, 2.0, 3.0, 4.0
"""An error spoils what follows from it; the last two stop every result, with #NUM! or #VALUE!."""
VALID = leaf(VALIDITY)
"""TRUE, or the error that every result takes on."""
_SUBJECT, _INPUT, _FOUND, _LEVEL, _SHOWN, _COUNT = range(1, 7)
_LISTED, _LIST_TOP = 16, 3
_SUMMARY = _LIST_TOP + _LISTED + 1
_FIRST = _SUMMARY + 12
_UNEXPLAINED = _(
    "A step gives an error. The first one on the Working sheet shows where; if there is none, a formula has been "
    "altered."
)


@dataclass(frozen=True, eq=False)
class Row:
    subject: Text | str
    input_name: str
    message: Num
    level: Num


def _worded(finding: Finding, language: str) -> Num:
    """ROUND writes the numbers, as the format codes of TEXT depend on the user's locale."""
    message = finding.message[language]
    if not finding.fields:
        return message
    parts: list[Num] = []
    for text, name, form, __ in Formatter().parse(message):
        parts += [text] * bool(text)
        if name:
            parts.append(
                Sym("IFERROR", apply("ROUND", constant(finding.fields[name]), float((form or ".0f")[1:-1])), "?")
            )
    return joined(*parts)


def rows_of(findings: Sequence[Finding], language: str) -> Iterator[Row]:
    seen: dict[int, Num] = {}
    for finding in findings:
        message = Sym("IFERROR", apply("IF", finding.ok, "", _worded(finding, language)), "")
        is_unreadable = finding.error == VALUE
        level = (
            WARNING
            if finding.error is None
            else ERROR
            if finding.isolated
            else UNREADABLE
            if is_unreadable
            else IMPOSSIBLE
        )
        if id(message) not in seen:
            seen[id(message)] = message
            yield Row(finding.message[language], "", message, level)


def unexplained(results: Sequence[Num], language: str) -> Row:
    """For results that are never errors unless a check finds one."""
    fine = ~apply("OR", *(Sym("ISERROR", result) for result in results))
    return Row(_UNEXPLAINED[language], "", apply("IF", fine, "", _UNEXPLAINED[language]), IMPOSSIBLE)


class Checks(Canvas):
    """`worst` is the highest level, `count` the number of messages, and `messages` the first of them."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, _("Checks"), (52, 20, 22, 8, 22, 8))
        self.worst, self._first_error, self._worst_input, self.count = (self.cell(_SUMMARY + n, 2) for n in range(1, 5))
        self._spare = _SUMMARY + 5
        self.listed = listed = [self.cell(_LIST_TOP + n, 1) for n in range(_LISTED)]
        self.messages = joined(
            apply("IF", self.count == 0, "", listed[0]),
            *(apply("IF", text == "", "", joined(Sym("CHAR", 10.0), text)) for text in listed[1:8]),
        )

    def cell(self, row: int, column: int) -> Sym:
        return self.leaf(self.area(row, column))

    def found(self, index: int) -> Sym:
        """What the check with this number finds; "" if nothing."""
        return self.cell(_FIRST + index, _FOUND)

    def keep(self, label: Text, value: Num) -> Sym:
        """A cell for a formula that must stand on another sheet than the one that it reads."""
        self.write(self._spare, 1, label, "label")
        self._spare += 1
        assert self._spare < _FIRST - 2
        return self.write(self._spare - 1, 2, value, "note", text_wrap=False, align="fill")

    def fill(self, rows: list[Row], formula: Callable[[Num], Num]) -> None:
        """The rows of the inputs come first."""
        width, inputs = len(self.widths), sum(bool(row.input_name) for row in rows)
        self.height(1, 24)
        self.write(1, 1, _("Warnings and errors"), "title", width)
        self.write(
            2,
            1,
            _(
                "After an error, what follows from it is not shown. The checks themselves are below, and are not "
                "printed."
            ),
            "prose",
            width,
        )
        shown, counts = (self.leaf(self.area(_FIRST, column, len(rows))) for column in (_SHOWN, _COUNT))
        for number in range(1, _LISTED + 1):
            text = apply("IF", self.count >= number, apply("INDEX", shown, apply("MATCH", number, counts, 0)), "")
            text = apply("IF", self.count == 0, self.document.say(_("There are none.")), text) if number == 1 else text
            self.height(_LIST_TOP + number - 1, 38)
            self.write(_LIST_TOP + number - 1, 1, text, "warning", width)
        self.sheet.print_area(0, 0, _LIST_TOP + _LISTED - 2, width - 1)
        self._summary(inputs, len(rows))
        self.write(
            _FIRST - 2,
            1,
            _("Level 1 is a warning, 2 an error in some results, 3 an impossible value and 4 an unusable input."),
            "prose",
            width,
        )
        for column, heading in enumerate((_("Check"), _("Input"), _("Finding"), _("Level"), _("Message"), ""), 1):
            self.write(_FIRST - 1, column, heading, "section")
        alike: dict[Text | str, list[Sym]] = {}
        for number, row in enumerate(rows, _FIRST):
            self._row(number, row, formula, inputs, alike.setdefault(row.subject, []))
        for level, look in ((f"$D{_FIRST}>1", BAD), (f"$D{_FIRST}=1", DOUBTFUL)):
            self.colour(
                self.area(_FIRST, _SHOWN, len(rows)),
                {"type": "formula", "criteria": f'=AND($E{_FIRST}<>"",{level})'},
                look,
            )
        self.document.define(CHECKS, self.area(_FIRST, _INPUT, len(rows), _SHOWN - _INPUT + 1))

    def _summary(self, inputs: int, count: int) -> None:
        """An error that only follows from an earlier one must not raise the level."""
        of_inputs, others = (
            self.leaf(self.area(_FIRST, _LEVEL, inputs)),
            self.leaf(self.area(_FIRST + inputs, _LEVEL, count - inputs)),
        )
        first = apply(
            "MIN",
            *(
                Sym("IFERROR", apply("MATCH", level, others, 0), float(count))
                for level in (ERROR, IMPOSSIBLE, UNREADABLE)
            ),
        )
        later = apply("IF", self._first_error < count, apply("INDEX", others, self._first_error), Sym("MAX", others))
        stopped = apply("IF", self.worst == IMPOSSIBLE, Sym("error", NUM.code), Sym("error", VALUE.code))
        lines = (
            (_("The results can be calculated"), apply("IF", self.worst < IMPOSSIBLE, True, stopped)),
            (_("Highest level"), apply("IF", self._worst_input > 0, self._worst_input, later)),
            (
                _("The first error, among the checks after the inputs"),
                first,
            ),
            (_("Highest level among the inputs"), Sym("MAX", of_inputs)),
            (_("Number of messages"), self.cell(_FIRST + count - 1, _COUNT)),
        )
        for row, (label, value) in enumerate(lines, _SUMMARY):
            self.write(row, 1, label, "label")
            self.write(row, 2, value, "value")
        self.document.define(VALIDITY, self.area(_SUMMARY, 2))

    def _row(self, number: int, row: Row, formula: Callable[[Num], Num], inputs: int, alike: list[Sym]) -> None:
        """A warning that the rows `alike` have already given is not repeated."""
        is_plain = isinstance(row.subject, str)
        subject = self.write(
            number,
            _SUBJECT,
            str(row.subject).split(". ")[0].split("{")[0][:60] if is_plain else row.subject,
            "label",
            text_wrap=False,
            shrink=True,
        )
        self.write(number, _INPUT, row.input_name, "note", text_wrap=False)
        found = self.write(number, _FOUND, formula(row.message), "note", text_wrap=False)
        self.write(number, _LEVEL, apply("IF", found == "", 0.0, formula(row.level)), "small")
        if row.input_name:
            text = apply("IF", found == "", "", joined(subject, ": ", found))
        elif row.level == WARNING:
            text = apply("IF", apply("AND", self.worst < ERROR, *(other == "" for other in alike)), found, "")
        else:
            text = apply(
                "IF", (self._worst_input == 0) & (self._first_error == number - _FIRST - inputs + 1), found, ""
            )
        shown = self.write(number, _SHOWN, text, "note", text_wrap=False)
        before = self.cell(number - 1, _COUNT) if number > _FIRST else 0.0
        self.write(number, _COUNT, before + apply("IF", shown == "", 0.0, 1.0), "small")
        alike.append(found)
