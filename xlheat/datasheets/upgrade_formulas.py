"""The user's formulas, re-pointed from an old datasheet to the new one."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import count

from xlheat.errors import REF, CellError, Refusal, Value
from xlheat.handover.cleanup import is_settings_sheet
from xlheat.handover.copy import recorded_settings
from xlheat.text import Text, _
from xlheat.workbook import datasheet, named
from xlheat.workbook import nodes as n
from xlheat.workbook.binding import function_name
from xlheat.workbook.book import Book, Cell, DefinedName, Formula
from xlheat.workbook.calc import Calculation
from xlheat.workbook.values import as_text

_OF_HANDOVER = re.compile(r"xlheat \w+( \d+)?")
_GONE = _("{what} has no counterpart in the new datasheet")


class Stuck(Refusal):
    """Why a formula can't be carried over."""


class Linked(Stuck):
    """It reads another workbook, so the value last read serves as well as before."""


def spelt(value: Value) -> str:
    return value.code if isinstance(value, CellError) else f'"{value}"' if isinstance(value, str) else as_text(value)


class Mover:
    """Where each thing of the old workbook goes, and the account of it."""

    def __init__(self, before: Calculation, blank: Book, new: Book, ours: Collection[str]) -> None:
        """`blank` is the old one as it was issued, and `ours` are the sheets that the old one still has of it."""
        self.before, self.old, self.new, self._blank = before, before.book, new, blank
        self.carried: list[Text] = []
        self.left: list[Text] = []
        old, is_handed_over = self.old, recorded_settings(self.old) is not None
        self.copies = datasheet.copies(old)
        self.sheets: dict[str, str] = {}
        """The user's own, with their names in the new workbook."""
        for name in (sheet.name for sheet in old.sheets.values()):
            is_added = is_settings_sheet(name) or (is_handed_over and _OF_HANDOVER.fullmatch(name))
            if not (name in ours or name in self.copies or is_added):
                others = (f"{name} ({number})" for number in count(2))
                is_taken = name.lower() in new.sheets
                self.sheets[name] = next(s for s in others if s.lower() not in old.sheets) if is_taken else name
        self._places: dict[Cell, Cell] = {}
        for (scope, key), defined in blank.names.items():
            areas = [book.area_of(book.names.get((None, key))) for book in (old, new)]
            if scope is None and self._stays(defined) and areas[0] and areas[1]:
                self._places.update(zip(named.cells_of(areas[0]), named.cells_of(areas[1]), strict=False))

    def _stays(self, defined: DefinedName) -> bool:
        key = defined.name.lower()
        return (None, key) in self.new.names and (key == named.VALIDITY or not key.startswith("xlheat_"))

    def is_users(self, defined: DefinedName) -> bool:
        key = defined.name.lower()
        if defined.sheet in self.sheets:
            return not key.startswith("_xlnm._")
        is_ours = (None, key) in self._blank.names or key.startswith(("_xl", "xlheat_"))
        return not is_ours and defined.sheet not in self.copies

    def of_input(self, formula: Formula, sheet: str, home: str) -> str:
        """As it must be written on the new sheet `home`."""
        if formula.area and formula.area.shape != (1, 1):
            raise Stuck(_("it fills several cells"))
        node = self.of_cell(formula, sheet)
        if any(map(n.is_hx, n.nodes(node))):
            raise Stuck(_("a datasheet must work without HX_ functions"))
        return n.to_text(node, home)

    def of_cell(self, formula: Formula, sheet: str) -> n.Node:
        if formula.node is None:
            raise Stuck(formula.problem)
        return self._moved(formula.node, sheet, ())

    def of_name(self, defined: DefinedName, within: tuple[DefinedName, ...] = ()) -> n.Node:
        if defined.sheet is None and self.new.find_name(defined.name):
            raise Stuck(_("the new datasheet has its own {name}").format(name=defined.name))
        if defined.node is None or defined in within or defined.sheet not in (None, *self.sheets):
            raise Stuck(_GONE.format(what=named.full_name(defined)))
        return self._moved(defined.node, defined.sheet, (*within, defined))

    def _moved(self, node: n.Node, sheet: str | None, within: tuple[DefinedName, ...]) -> n.Node:
        """`within` has the names whose meaning this is."""

        def move(part: n.Node) -> n.Node:
            if isinstance(part, n.Ref | n.Name) and "[" in (part.sheet or ""):
                raise Linked(_("it reads another workbook"))
            if isinstance(part, n.Ref):
                return self._reference(part, sheet, is_in_name=bool(within))
            if isinstance(part, n.Name):
                return self._name(part, sheet, within)
            if isinstance(part, n.TableRef) or (isinstance(part, n.Call) and self._reads_by_place(part)):
                raise Stuck(_GONE.format(what=n.to_text(part)))
            return part

        return n.transform(node, move)

    def _reads_by_place(self, call: n.Call) -> bool:
        """It may reach cells of the datasheet that it doesn't name."""
        name = function_name(call)
        if name == "OFFSET" and call.args and isinstance(start := call.args[0], n.Ref):
            return (start.sheet or "").lower() in self.new.sheets
        return name in ("OFFSET", "INDIRECT")

    def _name(self, name: n.Name, sheet: str | None, within: tuple[DefinedName, ...]) -> n.Node:
        scope = self.old.sheets.get((name.sheet or sheet or "").lower())
        defined = self.old.find_name(name.name, scope.name if scope else None)
        if defined is None or name.name.lower().startswith("_xl"):
            return name
        if self.is_users(defined):
            self.of_name(defined, within)
        elif defined.sheet or not self._stays(defined):
            raise Stuck(_GONE.format(what=named.full_name(defined)))
        return n.Name(name.name, self.sheets[defined.sheet] if defined.sheet and name.sheet else None)

    def _reference(self, ref: n.Ref, sheet: str | None, is_in_name: bool) -> n.Ref:
        found = self.old.sheets.get((ref.sheet or sheet or "").lower())
        if found and found.name in self.sheets:
            return replace(ref, sheet=self.sheets[found.name])
        name = found.name if found else ""
        first = self._places.get((name, (ref.top, ref.left)))
        if first and (all(ref.fixed) or not is_in_name):
            rows, columns = first[1][0] - ref.top, first[1][1] - ref.left
            if all(self._places.get((name, (r, c))) == (first[0], (r + rows, c + columns)) for r, c in ref.positions()):
                return n.Ref(first[0], *first[1], ref.bottom + rows, ref.right + columns, ref.fixed)
        raise Stuck(_GONE.format(what=n.to_text(replace(ref, sheet=ref.sheet or sheet))))

    def leave(self, cell: Cell, formula: Formula, why: Stuck, value: Value = REF) -> None:
        message = _("{cell}: the formula ={formula}, as {why}. The cell now holds {value}.")
        self.left.append(message.format(cell=n.address(*cell), formula=formula.text, why=why.text, value=spelt(value)))
