"""The cells of a text file or a workbook, in each way that it might be read."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache, partial
from itertools import islice
from pathlib import Path

from xlheat.errors import FileError, Value
from xlheat.files import read_file
from xlheat.text import Text, _
from xlheat.workbook.book import Book, Sheet
from xlheat.workbook.engine import Engine
from xlheat.workbook.nodes import Ref
from xlheat.workbook.reader import epoch, merged_areas, read_book

MAX_ROWS, MAX_COLUMNS, MAX_CELLS = 1_000_000, 1000, 10_000_000
HEAD_ROWS = 60
"""The headers must be within this many filled rows of the top."""
DASHES = ("-", "–", "—")
"""What people write for a blank."""
_DELIMITERS = ";\t,|"
_WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods")


class Percent(float):
    """A number that a workbook shows with a per cent sign; 0.25 for 25 %."""


Cell = Value | datetime
Line = tuple[int, list[Cell]]
"""A row's number in its file, and its cells."""


@dataclass(frozen=True)
class Reading:
    """One sheet of a workbook, or a text file parted at one delimiter."""

    lines: Callable[[], Iterator[Line]]
    """Those that are not empty."""
    sheet: str = ""
    delimiter: str = ""
    notes: list[Text] = field(default_factory=list)
    merged: Sequence[Ref] = ()

    def head(self) -> list[Line]:
        lines: list[Line] = []
        with suppress(_Unparted):  # it may be the wrong delimiter; if not, reading the rest will say so
            lines.extend(islice(self.lines(), HEAD_ROWS))
        return lines


class _Unparted(FileError):
    pass


def readings(path: Path, sheet: str | None = None) -> list[Reading]:
    data = read_file(path)
    if (
        data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
        or not data
        or (path.suffix.lower() in _WORKBOOKS and path.suffix.lower() != ".xls")
    ):
        return _sheets(read_book(data, str(path)), path, sheet)
    if sheet is not None:
        raise FileError(_("--sheet {sheet}: {path} is a text file, and has no sheets.").format(sheet=sheet, path=path))
    if (
        max(data.count(b"\n"), data.count(b"\r")) > MAX_ROWS + HEAD_ROWS
        or max(map(data.count, _DELIMITERS[:2].encode())) > MAX_CELLS
    ):
        raise _too_large(path)
    text = _decoded(data, path)
    announced = re.match(r'"?sep=(.)"?\r?\n', text, re.I)
    return [Reading(partial(_parted, text, d, path), delimiter=d) for d in (announced[1] if announced else _DELIMITERS)]


def text_in(path: Path) -> str:
    return _decoded(read_file(path), path)


def _too_large(path: Path) -> FileError:
    return FileError(
        _(
            "{path} is beyond the limit of {max_rows} rows, {max_columns} columns or {max_cells} cells. Split it."
        ).format(path=path, max_rows=MAX_ROWS, max_columns=MAX_COLUMNS, max_cells=MAX_CELLS)
    )


def _decoded(data: bytes, path: Path) -> str:
    start = data[:4000]
    wide = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else None
    if not wide and start.count(0) > len(start) / 8:
        wide = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(wide or "utf-8-sig")
    except UnicodeDecodeError as error:
        if (
            wide
            or data.startswith(b"\xef\xbb\xbf")
            or (error.start >= len(data) - 3 and not data[: error.start].isascii())
        ):
            raise FileError(
                _("{path} is cut short or damaged at byte {start}. Export it again.").format(
                    path=path, start=error.start
                )
            ) from None
        text = data.decode("utf-8", "replace")
        if text.count("\ufffd") * 4 > len(re.findall(r"[^\x00-\x7f]", text)):  # else it is UTF-8 with a stray byte
            text = data.decode(_code_page(data), "replace")
    if re.search(r"[\x00-\x08\x0e-\x19]", text[:4000]) or text.lstrip()[:1] == "<":
        raise FileError(
            _(
                "{path} is neither a table in plain text nor an .xlsx workbook. Open it in Excel and save it as "
                ".xlsx or CSV."
            ).format(path=path)
        )
    return text.rstrip("\x1a")


def _code_page(data: bytes) -> str:
    """Russian has runs of letters beyond ASCII; Western text has them singly, as in m² or °C."""
    words = b" ".join(re.findall(rb"[\x80-\xff]{2,}", data[:200_000])[:2000])
    if not words:  # then a unit tells: a degree sign, or a letter that stands alone
        if re.search(rb"\xf8[CF]\b|[\[(] ?[\x8a\xac] ?[\])]|\xe2/\xe7", data[:200_000]):
            return "cp866"
        if not re.search(rb"[\xc0-\xff]/|/[\xc0-\xff]|[\[(,] ?[\xca\xec]\d? ?[\]);\t\r\n]", data[:200_000]):
            return "cp1252"
    return max(("cp1251", "cp866"), key=lambda page: len(re.findall("[а-яА-Я]", words.decode(page, "replace"))))


def _parted(text: str, delimiter: str, path: Path) -> Iterator[Line]:
    stream = io.StringIO(text, newline="")
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=False)
    cells, width, end, lines = 0, 0, 0, 0
    try:
        for number, row in enumerate(reader, 1):
            cells += len(row)
            if cells > MAX_CELLS or (len(row) > MAX_COLUMNS and any(row[MAX_COLUMNS:])):
                raise _too_large(path)
            start, end, before, lines = end, stream.tell(), lines, reader.line_num
            if lines > before + 1 and _swallows(text[start:end], row, delimiter, width):
                raise _Unparted(
                    _(
                        "{path}: a quotation mark in row {number} is not closed, and swallows the rows after it. "
                        "Remove or close it."
                    ).format(path=path, number=number)
                )
            line: list[Cell] = [cell.strip() or None for cell in row[:MAX_COLUMNS]]
            if any(cell.strip(" -–—=_") for cell in row):  # a ruled line is as good as empty
                width = len(row)
                yield number, line
    except csv.Error:
        raise _Unparted(
            _("{path}: line {line_num} has an endless cell. Look for a quotation mark that is not closed.").format(
                path=path, line_num=reader.line_num
            )
        ) from None


def _swallows(record: str, row: list[str], delimiter: str, width: int) -> bool:
    """Whether a record of several lines comes of a stray quotation mark, and not of a cell with a line break."""
    inner = [part.split(delimiter) for cell in row for part in cell.rstrip().splitlines()[1:]]
    try:
        list(csv.reader([record], delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=True))
    except csv.Error:
        return bool(inner)
    return width > 1 and any(
        len(parts) == width and any(re.fullmatch(r"-?\d+([.,]\d+)?", part.strip()) for part in parts) for parts in inner
    )


def _sheets(book: Book, path: Path, chosen: str | None) -> list[Reading]:
    if chosen is not None and chosen.lower() not in book.sheets:
        raise FileError(
            _("--sheet {chosen}: {path} has these sheets: {sheets}.").format(
                chosen=chosen, path=path, sheets=", ".join(s.name for s in book.sheets.values())
            )
        )
    notes = _calculate(book) if any(sheet.formulas for sheet in book.sheets.values()) else []
    sheets = [book.sheet(chosen)] if chosen else [s for s in book.sheets.values() if not s.hidden]
    return [
        Reading(partial(_rows, book, sheet, path), sheet.name, notes=notes, merged=merged_areas(book, sheet))
        for sheet in sheets
    ]


def _calculate(book: Book) -> list[Text]:
    """A stored value may be stale, so it is kept only for a formula that we lack, such as a historian's."""
    engine = Engine(book)
    kept = [(name, at) for name, at in engine.unsupported if at in book.sheet(name).values]
    for name, at in kept:
        del book.sheet(name).formulas[at]
        vars(book.sheet(name)).pop("calculated", None)
    for (name, at), value in (Engine(book) if kept else engine).results().items():
        book.sheet(name).values[at] = value
    note = _("{count} formulas can't be calculated here, and the values stored beside them are used.")
    return [note.format(count=len(kept))] if kept else []


@cache
def _kind(number_format: str) -> str:
    plain = re.sub(r'"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|General', "", number_format, flags=re.I).lower()
    return "percent" if "%" in plain else "date" if re.search("[dmyhs]", plain) else ""


def _rows(book: Book, sheet: Sheet, path: Path) -> Iterator[Line]:
    line: list[Cell] = []
    number = 0
    for at in sorted(sheet.values):
        value: Cell = sheet.values[at]
        value = value.strip() or None if isinstance(value, str) else value
        if value is None:
            continue
        if at[1] > MAX_COLUMNS:
            raise _too_large(path)
        if at[0] != number:
            if line:
                yield number, line
            number, line = at[0], []
        if isinstance(value, float) and (kind := _kind(book.number_format((sheet.name, at)))):
            if kind == "percent":
                value = Percent(value)
            elif 0 <= value < 2_900_000:
                value = epoch(book.date_1904) + timedelta(seconds=round(value * 86400))
        line += [None] * (at[1] - 1 - len(line))
        line.append(value)
    if line:
        yield number, line
