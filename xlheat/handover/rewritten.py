"""All that the rewriting of one formula gives, and the same for another formula that differs only in its cells."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from xlheat.errors import Value
from xlheat.handover.extra_sheet import Entry, ExtraSheet
from xlheat.text import Text
from xlheat.workbook import nodes as n
from xlheat.workbook import patterns
from xlheat.workbook.parser import parse


class Replacement(NamedTuple):
    """An outermost call and the text that took its place, for checking one against the other."""

    call: str
    text: str
    reached: str
    """A formula that is TRUE where the user's own IFs lead to the call."""
    is_fitted: bool
    may_lapse: bool
    """It may turn to #N/A when inputs change."""
    is_whole: bool
    """It is all that its cell holds, so the cell itself can be checked."""
    rated: float | None = None
    """For a result of a whole rating: the least size against which a difference is measured."""


class Limit(NamedTuple):
    """The band that an argument must stay in."""

    argument: str
    band: Text
    holds: str
    """A formula that is FALSE where the argument has left it."""


@dataclass
class Rewritten:
    """Each string in it that stands for a formula names its sheets, but for `text` and those of `rows`."""

    text: str = ""
    rows: list[list[Entry]] = field(default_factory=list)
    """Those that it adds to the working sheet."""
    live: int = 0
    replacements: list[Replacement] = field(default_factory=list)
    pinned: list[tuple[str, str, Value]] = field(default_factory=list)
    """An argument's formula, its name, and the value that it must keep."""
    options: list[tuple[str, list[str]]] = field(default_factory=list)
    """A cell that chooses a method, and the words that it may hold."""
    limits: list[Limit] = field(default_factory=list)


class Model:
    """Serves the formulas of the pattern that `made` came from, if their arguments have values of the same kinds."""

    def __init__(self, made: Rewritten, addresses: list[str], working: ExtraSheet, tables: ExtraSheet) -> None:
        """`addresses` fill that pattern, and the rows of `made` are the last of `working`."""
        self._made, self._working, self._tables = made, working, tables.name
        self._holes = {code: i for i, code in enumerate(patterns.corners(addresses) or ())}
        self._first_row = len(working.rows) - len(made.rows) + 1
        self._forms: dict[tuple[str, bool], str] = {}

    def _form(self, text: str, on_working: bool) -> str:
        """The text for `str.format`, which takes the addresses as `a` and the numbers of the new rows as `r`."""
        refs: list[n.Ref] = []
        pattern, addresses = patterns.split(text)
        parse(patterns.filled(pattern, [f"A{i}" for i in range(1, len(addresses) + 1)]), refs)
        sheets = {row: ref.sheet for ref in refs if patterns.is_hole(ref) for row in (ref.top, ref.bottom)}
        fields = []
        for i, (address, code) in enumerate(zip(addresses, patterns.corners(addresses) or (), strict=True), 1):
            sheet = sheets[i] or (self._working.name if on_working else "")
            if sheet == self._working.name:
                row = (code >> patterns.COLUMN_BITS) - self._first_row
                fields.append(address.rstrip("0123456789") + f"{{r[{row}]}}")
            else:
                fields.append(address if sheet == self._tables else f"{{a[{self._holes[code]}]}}")
        return patterns.filled(pattern.replace("{", "{{").replace("}", "}}"), fields)

    def _mover(self, addresses: list[str]) -> Callable[..., str]:
        first = len(self._working.rows) + 1
        numbers = range(first, first + len(self._made.rows))

        def moved(text: str, on_working: bool = False) -> str:
            if (text, on_working) not in self._forms:
                self._forms[text, on_working] = self._form(text, on_working)
            return self._forms[text, on_working].format(a=addresses, r=numbers)

        return moved

    def applied(self, where: str, addresses: list[str]) -> Rewritten:
        """The same for the formula at `where`. Its rows are yet to be added to the working sheet."""
        made, moved = self._made, self._mover(addresses)
        return replace(
            made,
            text=moved(made.text),
            rows=[
                [
                    row[0]._replace(value=where),
                    *[Entry(None, moved(e.formula, True), e.look, e.as_array) if e.formula else e for e in row[1:]],
                ]
                for row in made.rows
            ],
            replacements=[
                Replacement(moved(r.call), moved(r.text), moved(r.reached), *r[3:]) for r in made.replacements
            ],
            pinned=[(moved(text), name, value) for text, name, value in made.pinned],
            options=[(moved(text), words) for text, words in made.options],
            limits=[Limit(moved(limit.argument), limit.band, moved(limit.holds)) for limit in made.limits],
        )
