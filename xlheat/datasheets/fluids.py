"""The cells to write so that a datasheet has data on its fluids."""

from __future__ import annotations

from collections.abc import Mapping

from xlheat.errors import FileError, Value
from xlheat.sheets.fluids import update
from xlheat.text import _
from xlheat.workbook import datasheet
from xlheat.workbook.book import Book, Cell


def updates(book: Book, changes: Mapping[Cell, Value] | None = None) -> dict[Cell, Value]:
    """With `changes` made to its inputs. Empty if it has what it needs. An unknown fluid is an `InputError`."""
    found = datasheet.format_of(book)
    if found is None or found == 1:
        raise FileError(
            _(
                "This workbook holds no fluids of its own. Open a datasheet from `xlheat new`, or move an older "
                "one with `xlheat upgrade`."
            )
        )
    return update.updates(book, datasheet.reader(book, changes))
