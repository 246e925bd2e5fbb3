"""Check a copy against its original, at the present inputs and at changed ones, before it is written."""

from __future__ import annotations

import random
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from xlheat.errors import NA, CellError, FileError, Value
from xlheat.functions.cells import as_grid
from xlheat.handover.operands import ASK_AGAIN
from xlheat.handover.rewrite import Tally
from xlheat.handover.rewritten import Replacement
from xlheat.text import _
from xlheat.workbook import nodes as n
from xlheat.workbook.binding import Binder
from xlheat.workbook.book import Book, Cell
from xlheat.workbook.engine import Engine
from xlheat.workbook.named import LISTS
from xlheat.workbook.parser import parse
from xlheat.workbook.values import as_text

EXACT, FITTED, RATED = 1e-9, 1e-3, 5e-3
_CHANCE = re.compile(r"\b(RAND|RANDBETWEEN|NOW)\(", re.I)


def _agree(ours: Value, theirs: Value, tolerance: float, scale: float = 0.0) -> bool:
    if isinstance(ours, float) and isinstance(theirs, float):
        return abs(ours - theirs) <= tolerance * max(abs(ours), abs(theirs), scale)
    return ours == theirs or (isinstance(ours, CellError) and isinstance(theirs, CellError))


def _trials(book: Book, options: Mapping[str, list[str]]) -> Iterator[dict[Cell, Value]]:
    """Small changes to every number. Whole numbers stay whole, as they may be counts."""
    numbers = {(s.name, at): v for s in book.sheets.values() for at, v in s.constants().items() if isinstance(v, float)}
    if lists := book.area_of(book.find_name(LISTS)):
        numbers = {cell: value for cell, value in numbers.items() if cell[0] != lists.sheet}
    choose = random.Random(0)

    def nudged(value: float, whole_from: float) -> float:
        if not value.is_integer():
            return value * choose.uniform(0.97, 1.03)
        return value + choose.choice((-1, 1)) * max(1, round(abs(value) / 100)) if abs(value) >= whole_from else value

    yield {cell: nudged(value, 10) for cell, value in numbers.items()}
    binder = partial(Binder, book, (next(iter(book.sheets.values())).name, (1, 1)))
    refs = ((n.bare(binder().bind(parse(text))), words) for text, words in options.items())
    cells = {(ref.sheet or "", (ref.top, ref.left)): words for ref, words in refs if isinstance(ref, n.Ref)}
    words = {
        cell: choose.choice(words) for cell, words in cells.items() if cell[1] not in book.sheet(cell[0]).calculated
    }
    yield {**{cell: nudged(value, 3) if choose.random() < 0.3 else value for cell, value in numbers.items()}, **words}


@dataclass
class Checks:
    """What is known of the differences between an original and its copy."""

    tally: Tally
    replacements: Mapping[str, list[Replacement]]
    """By the cell or name that they stand in."""
    columns: list[tuple[str, Cell, Replacement]]
    """Those in tables' column formulas, each with the cell to try it in."""


def verify(original: Engine, copy: Engine, checks: Checks) -> int:
    """Raise a `FileError` if they disagree. Returns the number of input sets tried; both engines are left changed."""
    if copy.call_count:
        raise FileError(
            _("The copy was not written: an HX_ call is left in it. Please report this, with the workbook.")
        )
    _compare(original, copy, checks, perturbed=False)
    count = 1
    for inputs in _trials(original.book, checks.tally.option_cells):
        inputs = {cell: value for cell, value in inputs.items() if cell[0].lower() in copy.book.sheets}
        original.change(inputs, in_bulk=True)
        copy.change(inputs)
        _compare(original, copy, checks, perturbed=True)
        count += 1
    return count


def _compare(original: Engine, copy: Engine, checks: Checks, perturbed: bool) -> None:
    """A fit's small error may grow on its way through the user's formulas, or tip a rounding. So where the two
    differ, the cause is sought: each call is tried beside its replacement, on the copy's own values.
    """
    differing: dict[str, tuple[Cell, Value, Value]] = {}
    for cell, ours in original.results().items():
        if cell[0].lower() in copy.book.sheets and not _agree(ours, theirs := copy.value(cell), EXACT):
            origin = (cell[0], original.book.sheet(cell[0]).calculated[cell[1]])
            differing.setdefault(n.address(*origin), (origin, ours, theirs))
    home = (next(iter(copy.book.sheets.values())).name, (1, 1))
    suspects = checks.columns + [
        (where, differing[where][0] if where in differing else home, r)
        for where, made in checks.replacements.items()
        if where in differing or (differing and "!" not in where)
        for r in made
    ]
    values = copy.evaluate(
        [(cell, text) for where, cell, r in suspects for text in (r.reached, r.call, where if r.is_whole else r.text)]
    )
    scale = 0.0
    for i, (where, __, replacement) in enumerate(suspects):
        reached, ours_grid, theirs_grid = values[3 * i : 3 * i + 3]
        if reached is not True:
            continue
        for ours_row, theirs_row in zip(as_grid(ours_grid), as_grid(theirs_grid), strict=False):
            for ours, theirs in zip(ours_row, theirs_row, strict=False):
                if not _replaces(replacement, ours, theirs, perturbed):
                    raise _refusal(where, ours, theirs, perturbed)
                scale = max(scale, abs(ours)) if isinstance(ours, float) else scale
    may_lapse = any(r.may_lapse for made in checks.replacements.values() for r in made)
    if differing and not (may_lapse or (perturbed and checks.tally.resizing) or _uses_chance(original.book)):
        for where, (__, ours, theirs) in differing.items():  # with exact formulas only, nothing excuses a difference
            if isinstance(ours, float) and not _agree(ours, theirs, 1e-6, max(scale, 1.0)):
                raise _refusal(where, ours, theirs, perturbed)


def _replaces(replacement: Replacement, ours: Value, theirs: Value, perturbed: bool) -> bool:
    if replacement.rated is None:
        if _agree(ours, theirs, FITTED if replacement.is_fitted else EXACT):
            return True
    elif isinstance(ours, str) and isinstance(theirs, str):  # a copy rounds the figures in a message its own way
        if (ours == "OK") == (theirs == "OK"):
            return True
    elif _agree(ours, theirs, RATED, replacement.rated):
        return True
    lapsed = theirs == NA or (isinstance(theirs, str) and theirs.endswith((ASK_AGAIN.en, ASK_AGAIN.ru)))
    return perturbed and replacement.may_lapse and lapsed


def _uses_chance(book: Book) -> bool:
    return any(_CHANCE.search(f.text) for s in book.sheets.values() for f in s.formulas.values())


def _refusal(where: str, ours: Value, theirs: Value, perturbed: bool) -> FileError:
    inputs = _("slightly changed inputs") if perturbed else _("the present inputs")
    return FileError(
        _(
            "The copy was not written: at {inputs}, {where} gives {theirs} in it but {ours} in the original. Put "
            "the HX_ call in a cell of its own, with plain cells as its arguments, or use --values."
        ).format(inputs=inputs, where=where, theirs=as_text(theirs), ours=as_text(ours))
    )
