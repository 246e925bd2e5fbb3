"""Sheets that are laid out as a datasheet's are, and then added to someone else's workbook."""

from __future__ import annotations

from xlheat.handover.extra_sheet import Entry, ExtraSheet
from xlheat.sheets.document import Document
from xlheat.text import Text
from xlheat.workbook.book import Book
from xlheat.workbook.nodes import Ref
from xlheat.workbook.reader import read_book

_NOTHING = Entry(None, None, "", False)


class Drafts(Document):
    """Its sheets take names that are free in the book, and it defines no name, as that might be the user's."""

    def __init__(self, book: Book, language: str) -> None:
        super().__init__(language)
        self._host = book
        self._sheets: list[ExtraSheet] = []

    def sheet_name(self, title: Text) -> str:
        title, ours = Text(title.en.lower(), title.ru.lower()), [sheet.name for sheet in self._sheets]
        self._sheets.append(ExtraSheet.named(self._host, title, self.language, (60, 14), ours))
        return self._sheets[-1].name

    def define(self, name: str, area: Ref, unit: Ref | None = None) -> None:
        pass

    def sheets(self) -> list[ExtraSheet]:
        """Ends the drafting. They keep their contents, but not their looks."""
        drafted = read_book(self.close())
        for sheet in self._sheets:
            draft = drafted.sheet(sheet.name)
            sheet.hidden = bool(self.book.get_worksheet_by_name(sheet.name).hidden)
            entries = {
                at: Entry(value, None, "text" if isinstance(value, str) and not sheet.hidden else "value", False)
                for at, value in draft.constants().items()
            }
            entries |= {at: Entry(None, formula.text, "value", False) for at, formula in draft.formulas.items()}
            for (row, column), entry in sorted(entries.items()):
                sheet.rows += [[] for __ in range(row - len(sheet.rows))]
                sheet.rows[-1] += [*[_NOTHING] * (column - 1 - len(sheet.rows[-1])), entry]
        return self._sheets
