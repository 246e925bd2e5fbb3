"""From the cells that the user fills in to the inputs of a rating, each with its row on the sheet of checks."""

from __future__ import annotations

from xlheat import quantities as q
from xlheat.errors import NUM, VALUE
from xlheat.sheets.datasheets import checks
from xlheat.sheets.datasheets.lists import Lists
from xlheat.sheets.datasheets.units import is_picked
from xlheat.symbolic import Num, Number, Option, step
from xlheat.symbolic.declared import Input
from xlheat.symbolic.operand import Sym, apply, constant, leaf
from xlheat.text import _
from xlheat.workbook.named import UNIT_SUFFIX

_BLANK = _("it is blank. Fill it in.")
_NOT_NUMBER = _("it is not a number. Retype it as a plain number, and pick its unit beside it.")
_NOT_UNIT = _("its unit is not in the list. Pick one.")
_NOT_WORD = _("it is not in the list. Pick one.")
_NOT_TEXT = _("it holds an error. Enter a name.")


class Reading:
    def __init__(self, sheet: checks.Checks, lists: Lists) -> None:
        self._sheet, self._lists, self._say = sheet, lists, sheet.document.say
        self.rows: list[checks.Row] = []

    def __call__(self, entry: Input) -> Num:
        """The input's step: its value in SI, or an error."""
        kind, raw = entry.kind, leaf(entry.name)
        found, text = self._sheet.found(len(self.rows)), Sym("TRIM", raw)
        if_blank = self._say(_BLANK) if entry.required else ""
        error: Num = Sym("error", VALUE.code)
        level: Num = checks.UNREADABLE
        quantity: q.Quantity | None = None
        if isinstance(kind, Number):
            quantity, is_number = kind.quantity, Sym("ISNUMBER", raw)
            number, message, usable = self._number(entry, kind)
            message = apply(
                "IF",
                is_number,
                message,
                apply("IF", Sym("IFERROR", text == "", False), if_blank, self._say(_NOT_NUMBER)),
            )
            value = number if entry.required else apply("IF", is_number, number, constant(entry.default))
            level = apply("IF", is_number & usable, checks.IMPOSSIBLE, level)
            error = apply("IF", is_number, Sym("error", NUM.code), error)
        elif isinstance(kind, Option):
            words, unknown = self._lists.words(kind), self._say(_NOT_WORD)
            message = Sym(
                "IFERROR", apply("IF", text == "", if_blank, apply("IF", words.has(text), "", unknown)), unknown
            )
            value = words.value(text) if entry.required else apply("IF", text == "", entry.default, words.value(text))
        else:
            message, value = Sym("IFERROR", apply("IF", text == "", if_blank, ""), self._say(_NOT_TEXT)), text
        self.rows.append(checks.Row(entry.full_label, entry.name, message, level))
        return step(entry.full_label, entry.name, quantity, apply("IF", found == "", value, error))

    def _number(self, entry: Input, kind: Number) -> tuple[Num, Num, Num]:
        """In SI, with what is wrong with it, and whether its unit can be read."""
        raw, unit = leaf(entry.name), leaf(entry.name + UNIT_SUFFIX)
        impossible = self._say(_("it ") + kind.domain.demand + ".")
        if not is_picked(kind.quantity):
            number = raw / 100 if entry.unit == "%" else raw
            return number, apply("IF", kind.domain.holds(number), "", impossible), True
        number, has_unit = self._lists.to_si(raw, unit, kind.quantity), self._lists.units(kind.quantity).has(unit)
        return (
            number,
            apply("IF", has_unit, apply("IF", kind.domain.holds(number), "", impossible), self._say(_NOT_UNIT)),
            has_unit,
        )
