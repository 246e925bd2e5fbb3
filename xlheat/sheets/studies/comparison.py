"""The table that sets our values beside a paper's, and the words that all the studies share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from xlheat.sheets.page import FIRST_VALUE, Page, Row, Unit, unit_text
from xlheat.sheets.styles import BAD, DOUBTFUL, GOOD
from xlheat.symbolic.operand import Num, Sym
from xlheat.text import Text, _
from xlheat.workbook.named import COMPARISON

STUDY, WORKING = _("Study"), _("Working")
INPUTS = _("Inputs")
ASSUMPTIONS = _("Our assumptions")
INCONSISTENCIES = _("Inconsistencies in the paper")
ASSUMED = _("Assumed: the paper doesn't print it.")
PAPER, OURS = _("Paper"), _("Ours")
LEGEND = _(
    "Yellow cells are inputs; all else is calculated. Status: reproduced = follows from the inputs; calibrated = "
    "used to fix an input that the paper omits, so it proves nothing; given = taken as an input; inconsistent = "
    "contradicts the paper's own equations or physics."
)

REPRODUCED, DIFFERS = _("reproduced"), _("differs")
CALIBRATED, GIVEN, INCONSISTENT = (
    _("calibrated"),
    _("given"),
    _("inconsistent"),
)

NO_STATUS = Text("", "")

Status = Text | Callable[[Num, Num], Num]
"""A fixed word, or the test by which ours and the published value count as reproduced."""


def within(share: float) -> Status:
    return lambda ours, published: abs(ours / published - 1) <= share


def apart(difference: float) -> Status:
    return lambda ours, published: abs(ours - published) <= difference


@dataclass(frozen=True)
class Figure:
    """One published number; `published` is None where the paper prints none."""

    case: Text | str
    ours: Num
    published: float | None = None
    status: Status = NO_STATUS
    note: Text | str = ""


class Comparison:
    def __init__(self, page: Page) -> None:
        self.page = page
        headings = [OURS, PAPER, _("Deviation"), _("Status")]
        self._top = page.section(_("Our values beside the published ones"), headings)

    def add(
        self,
        label: Text | str,
        symbol: str,
        unit: Unit,
        digits: str,
        *figures: Figure,
        name: str = "",
        absolute: bool = False,
    ) -> Row:
        """With `absolute`, the deviation is a difference, not a share: for temperatures and margins."""
        page, top = self.page, self.page.row
        cells = [self._figure(label, symbol, unit, digits, figure, absolute) for figure in figures]
        area = page.area(top, FIRST_VALUE, len(figures))
        if name:
            page.document.define(name, area, page.area(top, 3))
        return Row(cells, area)

    def _figure(self, label: Text | str, symbol: str, unit: Unit, digits: str, figure: Figure, absolute: bool) -> Sym:
        page, say = self.page, self.page.document.say
        row = page.next_row()
        page.frame(
            row, say(label) + (", " + say(figure.case) if figure.case else ""), symbol, unit_text(unit), 4, figure.note
        )
        ours = page.write(row, FIRST_VALUE, figure.ours, "result", num_format=digits)
        published = page.write(
            row, FIRST_VALUE + 1, figure.published, "value", num_format=digits if "%" in digits else "General"
        )
        deviation = None if figure.published is None else ours - published if absolute else ours / published - 1
        shown = digits if absolute else "0.0%"
        page.write(row, FIRST_VALUE + 2, deviation, "value", num_format=f"+{shown};-{shown};{shown}")
        status = figure.status
        word = status if isinstance(status, Text) else np.where(status(ours, published), say(REPRODUCED), say(DIFFERS))
        page.write(row, FIRST_VALUE + 3, word, "status", shrink=True)
        return ours

    def published(self, row: Row) -> Row:
        area = self.page.area(row.area.top, FIRST_VALUE + 1, len(row.cells))
        return Row([self.page.leaf(area.cell(i, 0)) for i in range(len(row.cells))], area)

    def finish(self) -> None:
        page = self.page
        rows = page.row - self._top
        page.document.define(COMPARISON, page.area(self._top, 1, rows, FIRST_VALUE + 3))
        for word, look in ((REPRODUCED, GOOD), (CALIBRATED, DOUBTFUL), (DIFFERS, DOUBTFUL), (INCONSISTENT, BAD)):
            rule = {"type": "cell", "criteria": "==", "value": f'"{page.document.say(word)}"'}
            page.colour(page.area(self._top + 1, FIRST_VALUE + 3, rows - 1), rule, look)


def figures(
    cases: Sequence[Text | str],
    ours: Sequence[Num],
    published: Sequence[float],
    status: Status | Sequence[Status],
    note: Text | str = "",
) -> list[Figure]:
    """One figure for each case. The note stands at the first."""
    statuses = status if isinstance(status, Sequence) else [status] * len(cases)
    rows = zip(cases, ours, published, statuses, strict=True)
    return [Figure(*row, note if i == 0 else "") for i, row in enumerate(rows)]


def see(number: int) -> Text:
    return _("See inconsistency {number}.").format(number=number)
