"""From the cells that the user fills in to the inputs of a rating, each with its row on the sheet of checks."""

from __future__ import annotations

from xlheat import quantities as q
from xlheat.errors import NUM, VALUE
from xlheat.functions.flows import BASES
from xlheat.functions.units import conversion
from xlheat.sheets.datasheets import checks, sizes
from xlheat.sheets.datasheets.lists import Lists
from xlheat.sheets.datasheets.units import is_picked
from xlheat.symbolic import Num, Number, Option, step
from xlheat.symbolic.declared import Input
from xlheat.symbolic.operand import Sym, apply, constant, leaf
from xlheat.text import _
from xlheat.workbook.named import UNIT_SUFFIX

_BLANK = _("it is blank. Fill it in.")
_NOT_NUMBER = _("it is not a number. Retype it as a plain number, and pick its unit beside it.")
_NOT_SIZE = _("it can't be read. Type a number or the likes of 3/4 in. A diameter may be 25x2, and tube_wall 14 BWG.")
_TWICE = _("tube_od gives the wall too. Clear this one.")
_NOT_UNIT = _("its unit is not in the list. Pick one.")
_NOT_WORD = _("it is not in the list. Pick one.")
_NOT_TEXT = _("it holds an error. Enter a name.")


class Reading:
    def __init__(self, sheet: checks.Checks, lists: Lists) -> None:
        self._sheet, self._lists, self._say = sheet, lists, sheet.document.say
        self.rows: list[checks.Row] = []
        self._wall: Num = ""
        """The one that is typed beside the tube's diameter."""

    def __call__(self, entry: Input) -> Num:
        """The input's step: its value in SI, or an error."""
        kind, raw = entry.kind, leaf(entry.name)
        if entry.name in BASES.values():
            basis = self._lists.flows().value(leaf(entry.name.removesuffix("_basis") + UNIT_SUFFIX), 3)
            return step(entry.full_label, "", None, Sym("IFERROR", basis, entry.default))
        found, text = self._sheet.found(len(self.rows)), Sym("TRIM", raw)
        if_blank = self._say(_BLANK) if entry.required else ""
        error: Num = Sym("error", VALUE.code)
        level: Num = checks.UNREADABLE
        quantity: q.Quantity | None = None
        if isinstance(kind, Number):
            quantity, (is_number, number, has_unit) = kind.quantity, self._number(entry, kind)
            impossible = self._say(_("it ") + kind.domain.demand + ".")
            message = apply(
                "IF", has_unit, apply("IF", kind.domain.holds(number), "", impossible), self._say(_NOT_UNIT)
            )
            unreadable = self._say(_NOT_SIZE if entry.name in sizes.TYPED else _NOT_NUMBER)
            message = apply(
                "IF", is_number, message, apply("IF", Sym("IFERROR", text == "", False), if_blank, unreadable)
            )
            default = self._wall if entry.name == "tube_wall" else constant(entry.default)
            value = number if entry.required else apply("IF", is_number, number, default)
            if entry.name == "tube_wall":
                message = apply("IF", is_number & (self._wall != ""), self._say(_TWICE), message)
            level = apply("IF", is_number & has_unit, checks.IMPOSSIBLE, level)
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
        """Whether the cell holds one, that in SI, and whether its unit can be read."""
        raw, unit = leaf(entry.name), leaf(entry.name + UNIT_SUFFIX)
        is_number = Sym("ISNUMBER", raw)
        if entry.name in BASES:
            return is_number, raw * self._lists.flows().value(unit), self._lists.flows().has(unit)
        if not is_picked(kind.quantity):
            return is_number, raw * conversion(entry.unit, kind.quantity).scale, True
        units = self._lists.units(kind.quantity)
        number = self._lists.to_si(raw, unit, kind.quantity)
        if entry.name not in sizes.TYPED:
            return is_number, number, units.has(unit)
        size, wall = sizes.read(entry.name, raw, units.value(unit))
        self._wall = wall if entry.name == "tube_od" else self._wall
        return is_number | Sym("ISNUMBER", size), apply("IF", is_number, number, size), units.has(unit)
