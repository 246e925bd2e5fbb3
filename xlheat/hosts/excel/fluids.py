"""The work behind "Update fluids": from a copy of the open datasheet, the blocks of cells that the VBA is to write."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from xlheat import cache
from xlheat.errors import NUM, CellError, FileError, Refusal, Value
from xlheat.files import read_file, write_file
from xlheat.fluids.coolprop import prefer_quick_start
from xlheat.text import Text, _
from xlheat.workbook.book import Book, Cell
from xlheat.workbook.nodes import Ref, to_text
from xlheat.workbook.reader import read_book

Entries = list[list[float | str | bool]]


class Block(NamedTuple):
    sheet: str
    address: str
    new: Entries
    old: Entries
    """To put back if Excel refuses another block."""


def _entry(value: Value) -> float | str | bool:
    """Excel reads what VBA gives a cell as if it were typed: "" clears it, and an apostrophe keeps text as text.

    >>> [_entry(value) for value in (None, "=1", 2.0, NUM)]
    ['', "'=1", 2.0, '#NUM!']
    """
    if isinstance(value, str):
        return "'" + value
    if isinstance(value, CellError):
        return value.code
    if value is None or isinstance(value, bool):
        return "" if value is None else value
    return float(value) if math.isfinite(value) else NUM.code


def _rectangles(cells: Iterable[Cell]) -> list[Ref]:
    """They cover these cells and no others."""
    remaining, found = set(cells), []
    for sheet, (top, left) in sorted(remaining):
        if (sheet, (top, left)) not in remaining:
            continue
        bottom, right = top, left
        while (sheet, (top, right + 1)) in remaining:
            right += 1
        while all((sheet, (bottom + 1, column)) in remaining for column in range(left, right + 1)):
            bottom += 1
        found.append(Ref(sheet, top, left, bottom, right))
        remaining -= {(sheet, at) for at in found[-1].positions()}
    return found


def _blocks(book: Book, values: Mapping[Cell, Value]) -> list[Block]:
    blocks = []
    for area in _rectangles(values):
        name, sheet = area.sheet or "", book.sheet(area.sheet)
        if at := next((at for at in area.positions() if at in sheet.calculated), None):
            raise FileError(
                _(
                    "{cell} holds a formula where a fluid's table belongs. Move it elsewhere, and try again. "
                    "Nothing was changed."
                ).format(cell=to_text(Ref(sheet.name, *at, *at)))
            )
        rows = [[(r, c) for c in range(area.left, area.right + 1)] for r in range(area.top, area.bottom + 1)]
        new = [[_entry(values[name, at]) for at in row] for row in rows]
        old = [[_entry(sheet.values.get(at)) for at in row] for row in rows]
        if new != old:
            blocks.append(Block(sheet.name, to_text(area, area.sheet), new, old))
    return blocks


def _answer_file(copy: Path) -> Path:
    return copy.with_suffix(".json")


def read_blocks(copy: Path) -> list[Block]:
    return [Block(*block) for block in json.loads(read_file(_answer_file(copy)))]


def work_out(copy: Path) -> Text:
    """Leaves the blocks beside the copy, and returns what to tell the user once they are written."""
    from xlheat.datasheets.fluids import updates

    book = read_book(read_file(copy), copy.name)
    blocks = _blocks(book, updates(book))
    write_file(_answer_file(copy), json.dumps(blocks).encode())
    if not blocks:
        return _("The datasheet has all the fluid properties that it needs. Nothing was changed.")
    return _("The fluids' properties are updated, on the sheet {sheets}. Save the workbook to keep them.").format(
        sheets=", ".join(dict.fromkeys(block.sheet for block in blocks))
    )


def main(copy: str, language: str) -> int:
    prefer_quick_start()
    cache.enable()
    try:
        print(work_out(Path(copy))[language])
    except Refusal as error:
        print(error.text[language])
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
